"""Finding key lines in any text, such as a mail. They are read by position: blanks may be spaces."""

import re
from collections.abc import Sequence

from halokey.formats import cells, observation_rows, plain_text
from halokey.formats.contents import Contents, Source, UnreadableError
from halokey.halo import fields
from halokey.halo.keyline import COLUMNS, RULER
from halokey.halo.observation import Observation
from halokey.halo.sectors import SECTORS_LENGTH, is_well_formed
from halokey.i18n import _

_KEY_FIELDS = fields.CODED_FIELDS[: fields.CODED_FIELDS.index(fields.UPPER_PILLAR)]
_SPACES = str.maketrans("\u00a0\u2002\u2003\u2007\u2009\u202f", " " * 6, "\u200b\u2060\ufeff")
_ODD_SPACE = re.compile(f"[{''.join(map(chr, _SPACES))}]")


def _key_pattern(gap: str, figure: str) -> re.Pattern[str]:
    groups = ("[0-9A-Fa-f][0-9]{4}", "[0-9]{5}", "?{5}", "?{5}", "[0-9]{2}?{3}", "?{3}[0-9]{2}")
    return re.compile(r"(?<![\w/])" + gap.join(f"({group.replace('?', figure)})" for group in groups))


# With group spaces, without them, and with any gaps, which only a line without blank spaces can afford.
_SPACED, _PACKED, _LOOSE = (
    _key_pattern("[ \t]", "[0-9/ ]"),
    _key_pattern("", "[0-9/ ]"),
    _key_pattern("[ \t]{0,8}", "[0-9/]"),
)
_PILLAR = re.compile(r"[ \t]*(/////|8(?:[0-9]{2}|//|  | ?$){2})(?![0-9/])")
_FIGURES_NEXT = re.compile(r"[0-9/]|\s+(?:[0-9/]{4,}|8\S?/\S*)(?:\s|$)")
_FIGURES_BEFORE = re.compile(r"(?<!\S)\w?[0-9/]{3,}\w?\s+$")
_SECTOR_LIKE = re.compile(r"[a-h](?:[-/][a-z]?)+")
_FULL_OF_SECTORS = re.compile(f"[a-h/-]{{{SECTORS_LENGTH - 2},}} *")
_FIVE_FIGURES = re.compile(r"[0-9/]{5}")
_LIKELY_START = re.compile(r"(?<![\w/])[0-9A-Fa-f][0-9][1-5][0-9]{2}\s?(?:0[1-9]|1[0-2])[0-3][0-9][0-2]")
_LEAST_LINES_TO_JUDGE = 4
_NARROWEST_MAIL = 68


def read_key_lines(text: str, name: str = "") -> Contents:
    """Every key line in the text, and as unreadable whatever only looks like one. Prose is passed over."""
    return read_lines(plain_text.split_lines(text, name or _("pasted text")), name)


def read_lines(lines: Sequence[str], name: str) -> Contents:
    contents, source = Contents(name, _("key lines")), Source(name)
    for number, line in enumerate(lines, 1):
        is_prose = not read_line(line, number, source, contents)
        follows_record = contents.observations and contents.observations[-1].line == number - 1
        if is_prose and follows_record and _may_go_on(lines[number - 2], line):
            kind = _("The remark may go on in the next line, which was left out.")
            contents.note(kind, cells.found(line), number - 1, lines[number - 2], source)
    return contents


def _may_go_on(key_line: str, next_line: str) -> bool:
    """Whether a mail program would have had to wrap the line before the next word."""
    words = next_line.lstrip("> ").split() if any(map(str.isalnum, next_line)) else []  # Not a ruled line.
    end = max(len(key_line.rstrip()), COLUMNS[fields.REMARK] - 1)
    return bool(words) and end + 1 + len(words[0]) > _NARROWEST_MAIL


def read_line(line: str, number: int, source: Source, contents: Contents) -> bool:
    """Add the line to `contents` if it is a key line or looks like one, and say so."""
    plain = line.translate(_SPACES) if _ODD_SPACE.search(line) else line
    if not _FIVE_FIGURES.search(plain):
        return False
    try:
        record = _read(plain, line)
    except UnreadableError as error:
        contents.reject(error, number, line, source)
        return True
    if record:
        contents.add(record, number, source)
    return record is not None


def holds_key(text: str) -> bool:
    return _SPACED.search(text) is not None


def begins_with_key(text: str) -> bool:
    return _SPACED.match(text.lstrip()) is not None


def is_another_code(contents: Contents) -> bool:
    """Telegrams have groups of five figures too, but theirs seldom begin with an observer and a date."""
    total = len(contents.observations) + len(contents.unreadable)
    likely = sum(has_likely_start(found.record) for found in contents.observations)
    likely += sum(
        bool(_LIKELY_START.search(fault.text[:20].translate(_SPACES))) for fault in contents.unreadable
    )
    return total >= _LEAST_LINES_TO_JUDGE and 4 * likely < total


def has_likely_start(record: Observation) -> bool:
    return all(
        field.of(record) in field.values for field in (fields.SOURCE, fields.MONTH, fields.DAY, fields.SITE)
    )


def _read(plain: str, original: str) -> Observation | None:
    matches = [match for pattern in (_SPACED, _PACKED, _LOOSE) if (match := pattern.search(plain))]
    key = min(matches, key=lambda match: match.start(), default=None)
    if key is None or _looks_like_key(plain[: key.start()]):
        if key or _looks_like_key(plain):
            raise _misshapen()
        return None
    pillar = _PILLAR.match(plain, key.end())
    if not pillar and (_FIGURES_NEXT.match(plain, key.end()) or _FIGURES_BEFORE.search(plain[: key.start()])):
        raise _misshapen()
    end = pillar.end() if pillar else key.end()
    # No-break spaces in a remark are the writer's own, unless the mail program put them in the key too.
    sectors, remark = _split_rest(plain[end:], gap=0 if key.re is _PACKED else 1)
    start = len(plain) - len(remark)
    if original[:start] == plain[:start]:
        remark = original[start:]
    row = [*_figures_by_field("".join(key.groups())), pillar[1] if pillar else "", sectors, remark]
    return observation_rows.read_row(row)


def _misshapen() -> UnreadableError:
    hint = _("Wanted: {ruler}, with / or a space for each unknown figure.").format(ruler=RULER)
    return UnreadableError(_("It looks like a key line, but its groups do not fit."), hint)


def _figures_by_field(figures: str) -> list[str]:
    found, start = [], 0
    for field in _KEY_FIELDS:
        part = figures[start : start + field.width]
        if part.strip(" /") and not part.isalnum():
            message = _("{letters} ({field}) is not a whole number.")
            raise UnreadableError(
                message.format(letters=field.letters, field=_(field.title)), cells.found(part)
            )
        found.append(part)
        start += field.width
    return found


def _split_rest(rest: str, gap: int) -> tuple[str, str]:
    """Sectors and remark: by position if they stand there, else as typed without the padding."""
    end = gap + SECTORS_LENGTH
    place, words = rest[gap:end], rest.split(maxsplit=1)
    is_padded = len(rest) > end + gap and rest[end - 2 : end + gap].isspace() and not rest[:gap].strip()
    if is_padded and (len(place.split()) < 2 or is_well_formed("/".join(place.split()))):
        return place, rest[end + gap :]
    if (is_well_formed(place.rstrip()) or _FULL_OF_SECTORS.fullmatch(place)) and not (
        rest[:gap] + rest[end : end + gap]
    ).strip():
        return place, rest[end + gap :]
    if words and (
        is_well_formed(words[0]) or _SECTOR_LIKE.fullmatch(words[0]) or words[0] == cells.NO_PILLAR
    ):
        return words[0], words[1] if len(words) > 1 else ""
    return "", rest.lstrip()


def _strays(word: str) -> int:
    return sum(character not in "0123456789/" for character in word)


def _looks_like_key(text: str) -> bool:
    words = text.replace(">", " ").split()
    groups = [word for word in words if 4 <= len(word) <= 7 and _strays(word) <= 1 and word[-1] not in ".,:;"]
    if len(groups) >= 3 and sum(len(group) == 5 for group in groups) >= 2:
        return True
    if any(
        len(word) >= 18 and _strays(word[:18]) <= 1 and word[0].isalnum() and "@" not in word
        for word in words
    ):
        return True
    start = _LIKELY_START.search(text)
    return bool(
        start and (len(text[start.start() :]) - _strays(text[start.start() :]) > 12 or groups == words)
    )
