"""Finding key lines in any text, such as a mail. They are read by position: blanks may be spaces."""

import re
from collections.abc import Callable, Collection, Sequence
from typing import Literal

from halokey.formats import cells, observation_rows, plain_text, surroundings
from halokey.formats.contents import Contents, Source, UnreadableError
from halokey.formats.quoting import quoted_lines
from halokey.halo import fields
from halokey.halo.halo_types import RINGS
from halokey.halo.keyline import COLUMNS, RULER
from halokey.halo.observation import Observation
from halokey.halo.sectors import SECTORS_LENGTH, is_well_formed, sector_set
from halokey.i18n import _

Note = Callable[[str, str], None]
Blanks = Literal["kept", "collapsed", "unknown"]
"""What has become of a text's runs of blanks. It tells if a short fzzGG has lost a blank or a figure."""

_KEY_FIELDS = fields.CODED_FIELDS[: fields.CODED_FIELDS.index(fields.UPPER_PILLAR)]
_SPACES = str.maketrans("\u00a0\u2002\u2003\u2007\u2009\u202f", " " * 6, "\u200b\u200e\u200f\u2060\ufeff")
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
_COLLAPSED = re.compile(
    r"(?<![\w/])(?P<groups>[0-9A-Fa-f][0-9]{4} [0-9]{5} (?:[0-9/]{5} ){3})"
    r"(?:(?P<front>[0-9/])(?= |[0-9/]{4} ) ?)?(?P<precipitation>[0-9]{2}|//)?(?P<region>[0-9]{2}) "
    r"(?P<pillar>/////|8(?:[0-9]{2}|//){1,2}|8 //)(?!\S)"
)
_KEPT_BLANKS = re.compile(r"[0-9/]{5}\s\s+[0-9/]{2,4}\s8|\s8[0-9/]{4}\s[a-h/-]*\s\s+[\w*]")
_CONTACT = re.compile(r"\b(?:tel|telefon|phone|fax|mobile?|handy|iban|konto|blz)\b", re.IGNORECASE)
_MARKER = re.compile(r"k[AE]\b|[^a-zäöü]")
_ELSEWHERE = re.compile(r"g +(?!k[AE]|U[BH])[0-9A-ZÄÖÜ]")
"""Some observers begin a place with the letter of its field, which is no sector then."""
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
    called = name or _("pasted text")
    lines = plain_text.split_lines(surroundings.without_html(text, called) or text, called)
    contents = read_lines(lines, name)
    contents.mark_quoted(quoted_lines(lines))
    return contents.without_corrected_quotes()


def read_lines(lines: Sequence[str], name: str) -> Contents:
    contents, source = Contents(name, _("key lines")), Source(name)
    lines = surroundings.without_closing_tags(surroundings.without_backslashes(lines))
    candidates = set(filter(_FIVE_FIGURES.search, lines))
    blanks, in_signature = _blanks_in(candidates), False
    for number, line in enumerate(lines, 1):
        in_signature = in_signature or line.strip("> ") == "--"
        may_be_key = line in candidates and not _is_contact(line, in_signature)
        is_prose = not (may_be_key and read_line(line, number, source, contents, blanks))
        follows_record = contents.observations and contents.observations[-1].line == number - 1
        if is_prose and follows_record and not in_signature and _may_go_on(lines[number - 2], line):
            kind = _("The remark may go on in the next line, which was left out.")
            contents.note(kind, cells.found(line), number - 1, lines[number - 2], source)
    return contents


def _is_contact(line: str, in_signature: bool) -> bool:
    """Telephone and account numbers come in groups of figures too."""
    is_key = holds_key(line) or _LIKELY_START.search(line)
    return not is_key and (in_signature or _CONTACT.search(line) is not None)


def _blanks_in(lines: Collection[str]) -> Blanks:
    if any(map(_KEPT_BLANKS.search, lines)):
        return "kept"
    matches = filter(None, map(_COLLAPSED.search, lines))
    return "collapsed" if any(not match["precipitation"] for match in matches) else "unknown"


def _may_go_on(key_line: str, next_line: str) -> bool:
    """Whether a mail program would have had to wrap the line before the next word."""
    is_ruled = not any(map(str.isalnum, next_line)) or next_line.startswith("---")
    if is_ruled or surroundings.is_framed(key_line):
        return False
    words = next_line.lstrip("> ").split()
    end = max(len(key_line.rstrip()), COLUMNS[fields.REMARK] - 1)
    return end + 1 + len(words[0]) > _NARROWEST_MAIL


def read_line(line: str, number: int, source: Source, contents: Contents, blanks: Blanks = "kept") -> bool:
    """Add the line to `contents` if it is a key line or looks like one, and say so."""
    if not _FIVE_FIGURES.search(line):
        return False

    def note(kind: str, particulars: str) -> None:
        contents.note(kind, particulars, number, line, source)

    waiting, is_key_line = [line], False
    while waiting:
        piece, *beside = surroundings.pieces_of(waiting.pop(0))
        waiting[:0] = beside
        try:
            record = _read(piece, note, blanks)
        except UnreadableError as error:
            contents.reject(error, number, line, source)
            is_key_line = True
            continue
        if record:
            contents.add(record, number, source)
            is_key_line = True
        elif is_key_line and any(map(str.isalnum, piece)):
            note(_("Text beside the key line was left out."), cells.found(piece))
    return is_key_line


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


def _read(original: str, note: Note, blanks: Blanks) -> Observation | None:
    plain = original.translate(_SPACES) if _ODD_SPACE.search(original) else original
    if not _FIVE_FIGURES.search(plain):
        return None
    if (collapsed := _COLLAPSED.search(plain)) and "  " not in plain[collapsed.start() :].rstrip():
        plain = original = _with_blanks_restored(collapsed, note, blanks)
    elif "\t" in plain and not holds_key(plain) and holds_key(plain.expandtabs()):
        plain = original = plain.expandtabs()  # An editor has put tabs for runs of blanks.
    key = _first_key(plain)
    if key is None or (key.start() and _looks_like_key(plain[: key.start()])):
        if key or _looks_like_key(plain):
            raise _misshapen()
        return None
    pillar = _PILLAR.match(plain, key.end())
    if not pillar and (_FIGURES_NEXT.match(plain, key.end()) or _FIGURES_BEFORE.search(plain[: key.start()])):
        raise _misshapen()
    end = pillar.end() if pillar else key.end()
    # No-break spaces in a remark are the writer's own, unless the mail program put them in the key too.
    is_ring = int(key[5][:2]) in RINGS
    sectors, remark = _split_rest(plain[end:], note, gap=0 if key.re is _PACKED else 1, is_ring=is_ring)
    start = len(plain) - len(remark)
    if original[:start] == plain[:start]:
        remark = original[start:]
    if surroundings.may_be_escaped(remark):
        note(_("A backslash was kept in the remark, but may be Markdown's."), cells.found(remark))
    row = [*_figures_by_field("".join(key.groups())), pillar[1] if pillar else "", sectors, remark]
    return observation_rows.read_row(row)


def _first_key(text: str) -> re.Match[str] | None:
    if usual := _SPACED.match(text):
        return usual
    matches = [match for pattern in (_SPACED, _PACKED, _LOOSE) if (match := pattern.search(text))]
    return min(matches, key=lambda match: match.start(), default=None)


def _with_blanks_restored(line: re.Match[str], note: Note, blanks: Blanks) -> str:
    """A browser or chat program shows a run of blanks as one. In fzzGG, their place can still be told."""
    front, precipitation = line["front"] or "", line["precipitation"] or ""
    if precipitation.isdigit() and not front and blanks != "collapsed":
        if blanks == "kept":
            raise _misshapen()
        note(_("fzzGG has four figures. f was read as unknown."), cells.found(precipitation + line["region"]))
    weather = f"{front:1}{precipitation:2}{line['region']}"
    pillar = line["pillar"].replace(" ", "  ").ljust(len(cells.NO_PILLAR))
    return f"{line.string[: line.start()]}{line['groups']}{weather} {pillar}{line.string[line.end() :]}"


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


def _split_rest(rest: str, note: Note, *, gap: int, is_ring: bool) -> tuple[str, str]:
    """Sectors and remark: by position if they stand there, else as typed without the padding."""
    end = gap + SECTORS_LENGTH
    place = rest[gap:end]
    is_padded = len(rest) > end + gap and rest[end - 2 : end + gap].isspace() and not rest[:gap].strip()
    if is_padded and (len(place.split()) < 2 or is_well_formed("/".join(place.split()))):
        return place, rest[end + gap :]
    if (is_well_formed(place.rstrip()) or _FULL_OF_SECTORS.fullmatch(place)) and not (
        rest[:gap] + rest[end : end + gap]
    ).strip():
        return place, rest[end + gap :]
    return _split_words(rest.lstrip(), note, is_ring=is_ring)


def _split_words(text: str, note: Note, *, is_ring: bool) -> tuple[str, str]:
    """Without the padding, a blank may be a gap in the ring or the end of the sectors."""
    sectors, remark = _first_word(text)
    if not (is_well_formed(sectors) or _SECTOR_LIKE.fullmatch(sectors) or sectors == cells.NO_PILLAR):
        return "", text
    if (len(sectors) == 1 and not is_ring) or _ELSEWHERE.match(text):
        return "", text
    last = sectors
    while remark and not _ELSEWHERE.match(remark):
        word, rest = _first_word(remark)
        if not is_well_formed(f"{sectors}/{word}") or sector_set(word) & sector_set(sectors):
            break
        sectors, last, remark = f"{sectors}/{word}", word, rest
    if len(last) == 1 and remark and not _MARKER.match(remark):
        note(
            _("A single letter was read as a sector, but may begin the remark."),
            cells.found(f"{last} {remark}"),
        )
    return sectors, remark


def _first_word(text: str) -> tuple[str, str]:
    words = text.split(maxsplit=1)
    return (words[0], words[1]) if len(words) > 1 else (text.strip(), "")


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
