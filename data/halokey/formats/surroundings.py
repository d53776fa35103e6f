"""Freeing a key line from what stands around it: a frame, a table's cells, quotation marks, its neighbour."""

import csv
import re
from collections.abc import Iterable, Sequence
from itertools import islice

from halokey.halo import fields
from halokey.halo.keyline import COLUMNS, PILLAR_MARK

INVISIBLE = "\v\f\x85\xa0\u200b\u200c\u2028\u2029\ufeff"
"""What web pages and word processors leave at the end of a line."""

_CELL_BORDER = "│"
_BORDERS = "│║┃┆┊╎▌▐▏▕█"
_PLAIN_BORDERS = "|¦"
_REMARK_COLUMN = COLUMNS[fields.REMARK]
_KEY_START = re.compile(
    rf"(?<![0-9A-Za-z/])[0-9A-Fa-f][0-9]{{4}}(?P<gap>\"?\s*[{_BORDERS}|;,]\s*\"?|\s{{0,8}})[0-9]{{5}}"
)
_NEXT_KEY = re.compile(
    r"(?<=[\s,;])[0-9A-F][0-9][1-5][0-9]{2} [01][0-9][0-3][0-9][0-2] [0-9/ ]{5} [0-9/ ]{5} "
    r"[0-9]{2}[0-9/ ]{3,9}[0-9]{2} 8[0-9/ ]{2}"
)
_ONLY_KEY = re.compile(r"[0-9A-Fa-f][0-9/\s]{28,40}\s*")
_SECTORS = re.compile(r"[a-h](?:[-/ ][a-h])*|/*")
_PILLAR = re.compile(r"8[0-9/ ]*|/*")
_SHORT_WEATHER = re.compile(r"(?:[0-9]{2}|//)?[0-9]{2}")
_RIGHT_BORDER = re.compile(rf"(?:[{_BORDERS}]|(?<=.{{{_REMARK_COLUMN}}}\s\s)[{_PLAIN_BORDERS}])\s*$")
_LEFT_MARK = re.compile(r"([^\s0-9A-Za-z>]{1,3})\s*$")
_CLOSING = {
    '"': '"',
    "'": "'",
    "„": '“”"',
    "“": "”",
    "‚": "‘’",
    "‘": "’",
    "»": "«",
    "«": "»",
    "(": ")",
    "[": "]",
    "{": "}",
    "<": ">",
}
_OPENING_TAG = re.compile(r"\[([A-Za-z]{1,6})(?:[= ][^\]]{0,100})?\]|<(fixed|nofill)>|```")
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_BULLETS = ("*", "#", "+", "-", "?")
_ESCAPE = re.compile(r"\\(?:([!-/:-@\[-`{-~])|\s*$)")
"""Markdown's backslash, before a sign or as a line break."""
_EMPHASIS = "*_`"
_TAG = (
    r"(?:html|head|meta|body|table|tbody|tr|td|div|p|pre|h[1-6]|ul|ol|li|span|font|code|tt|b|br|blockquote)"
)
_HTML_PAGE = re.compile(rf"\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|!--|{_TAG}[\s/>])", re.IGNORECASE)
_HTML_PIECE = re.compile(
    rf"<{_TAG}(?:\s[^<>\n]*|/)?> *[0-9A-F][0-9]{{4}}(?:\s|&nbsp;|<)|[0-9]{{5}}&nbsp;[0-9]{{5}}"
    r"|^[0-9A-F][0-9]{4} [0-9]{5} .{0,200}"
    r"(?:<br ?/?>\r?$|</(?:pre|p|div|td|li|body)>|&(?:[aou]uml|szlig|nbsp|#[0-9]{3});)",
    re.IGNORECASE | re.MULTILINE,
)
_GROUPS = 6
_MOST_TAGS = 20


def without_html(text: str, name: str) -> str | None:
    """`None` if it is neither a web page nor a text with tags around its key lines."""
    is_page = _HTML_PAGE.match(text) is not None
    if not is_page and not (("<" in text or "&" in text) and _HTML_PIECE.search(text[: 2**16])):
        return None
    from halokey.formats.html_text import text_of_html

    return text_of_html(text, name, keep_lines=not is_page)


def without_closing_tags(lines: Sequence[str]) -> Sequence[str]:
    """A forum's `[code]` or a chat's fence closes behind a remark. One that opens in a remark is text."""
    closings = set()
    for line in filter(_OPENING_TAG.search, lines):
        key = _KEY_START.search(line)
        for tag in _OPENING_TAG.finditer(line[: key.start()] if key else line):
            closings.add(f"{tag[0][0]}/{tag[1] or tag[2]}{tag[0][-1]}" if tag.lastindex else tag[0])
    if not closings:
        return lines
    closing = re.compile(
        rf"(?:{'|'.join(map(re.escape, islice(closings, _MOST_TAGS)))}){{1,{_MOST_TAGS}}} *$"
    )
    return [closing.sub("", line) for line in lines]


def without_backslashes(lines: Sequence[str]) -> Sequence[str]:
    """Markdown ends lines with one. So may a remark, but not most of them, and not before its column."""
    ended = [line.rstrip() for line in lines if "\\" in line and line.rstrip().endswith("\\")]
    lengths = [len(line) - key.start() for line in ended if (key := _KEY_START.search(line))]
    if not lengths:
        return lines
    if min(lengths) > _REMARK_COLUMN:
        is_whole_remark = max(lengths) == _REMARK_COLUMN + 1  # The archive has two such.
        keys = sum(1 for line in lines if _KEY_START.search(line))
        if len(lengths) < (3 if is_whole_remark else 2) or 2 * len(lengths) <= keys:
            return lines
    return [_ESCAPE.sub(r"\1", line) for line in lines]


def may_be_escaped(remark: str) -> bool:
    return "\\" in remark and remark != "\\" and _ESCAPE.search(remark) is not None


def as_table_row(cells: Iterable[str]) -> str:
    return _CELL_BORDER + "".join(f" {cell} {_CELL_BORDER}" for cell in cells)


def is_framed(line: str) -> bool:
    ends = line.strip("> ")
    return ends[0] in _BORDERS + _PLAIN_BORDERS and ends[-1] in _BORDERS + _PLAIN_BORDERS


def pieces_of(line: str) -> list[str]:
    """The line up to the end of its remark; then whatever stands beside it, which may be more key lines."""
    if "\x1b" in line[:_REMARK_COLUMN]:  # A terminal's colours; further on, it may be a remark's own.
        line = _COLOUR.sub("", line)
    if line.endswith(tuple(INVISIBLE)):
        line = line.rstrip(f"{INVISIBLE} ")
    start = _KEY_START.search(line)
    if start is None:
        return [line]
    before, text, gap = line[: start.start()], line[start.start() :], start["gap"]
    if gap.strip() or gap == "\t":
        return _from_groups(_cells(before[-1:] + text if '"' in gap else text, gap))
    first, *beside = _unwrapped(before, text)
    # At the very place of the remark it is one: some remarks are key lines typed by mistake.
    if (following := _NEXT_KEY.search(first)) and following.start() != _REMARK_COLUMN:
        beside.insert(0, first[following.start() :])
        first = first[: following.start()].rstrip().rstrip(" ,;")
    return [f"{before} {first}" if before else first, *beside]


def _unwrapped(before: str, text: str) -> list[str]:
    """`text` begins with the key. A mark behind it is no data if its twin stands before it."""
    left = _LEFT_MARK.search(before[-20:])
    mark = left[1] if left else ""
    if any(border in before for border in _BORDERS):
        key, *cells = re.split(f"[{_BORDERS}]", text)
        return _with_texts(key.strip(), cells) if _ONLY_KEY.fullmatch(key) else [key, *cells]
    if any(border in before for border in _PLAIN_BORDERS) and text.rstrip()[-1] in _PLAIN_BORDERS:
        inside = text.rstrip()[:-1]
        key, *cells = re.split(r"(?<=\s)[|¦](?=\s)", inside)
        return (
            _with_texts(key.strip(), cells)
            if _ONLY_KEY.fullmatch(key)
            else re.split(r"(?<=\s\s)[|¦]", inside)
        )
    if mark and before.endswith(mark) and (enclosed := _enclosed(mark, text)):
        return enclosed
    twin = next(filter(text.rstrip().endswith, (mark, *_CLOSING.get(mark, ""))), "")
    if twin:
        inside = text.rstrip().removesuffix(twin)
        # `*` and `#` mean something in a remark, and may begin the items of a list.
        is_padded = inside.endswith("  ") and len(inside) != _REMARK_COLUMN
        if is_padded or (before.strip("> ") == mark and mark not in _BULLETS):
            return [inside]
    if text.rstrip()[-1] in _BORDERS + _PLAIN_BORDERS and (right := _RIGHT_BORDER.search(text)):
        return [text[: right.start()]]  # The selection began inside the frame.
    return [text]


def _enclosed(mark: str, text: str) -> list[str] | None:
    if mark[-1] in _EMPHASIS:
        closing = mark[-1] * mark.count(mark[-1])
        return [text.rstrip().removesuffix(closing)] if text.rstrip().endswith(closing) else None
    end = max((text.rfind(closing) for closing in _CLOSING.get(mark[-1], "")), default=-1)
    if end < 0:
        return None
    inside = text[:end]
    # A spreadsheet doubles the quotation marks in a cell.
    return [inside.replace('""', '"') if mark[-1] == '"' else inside, text[end + 1 :]]


def _cells(text: str, gap: str) -> list[str]:
    separator = gap.strip(' "\xa0')[:1]
    if separator in ";,":
        return next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    if separator == "|" and gap != separator:
        return re.split(r"(?<=\s)\|(?=\s|$)", text)
    return text.split(separator)


def _from_groups(cells: list[str]) -> list[str]:
    """A table with a cell for each group. Cells lose their outer blanks."""
    groups, rest = [cell.strip() for cell in cells[:_GROUPS]], cells[_GROUPS:]
    if len(groups) == _GROUPS and _SHORT_WEATHER.fullmatch(groups[-1]):
        groups[-1] = groups[-1].rjust(5)
    if rest and _PILLAR.fullmatch(rest[0].strip()):
        groups.append((rest.pop(0).strip() or PILLAR_MARK).ljust(5))
    return _with_texts(" ".join(groups), rest)


def _with_texts(key: str, cells: list[str]) -> list[str]:
    """The cells after the key are the sectors and the remark, or both in one."""
    texts = [cell.strip() for cell in cells]
    if not texts or _KEY_START.match(texts[0]):
        return [key, *texts]
    if len(texts) > 1 and _SECTORS.fullmatch(texts[0]):
        return [f"{key} {texts[0]:{fields.SECTORS.width}} {texts[1]}", *texts[2:]]
    return [f"{key} {texts[0]}", *texts[1:]]
