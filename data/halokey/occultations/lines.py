"""Finding the lines of reports in a file or a mail, among prose and behind quotation marks."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum, auto
from itertools import chain, pairwise

from halokey.occultations import layout


class Kind(StrEnum):
    HEADER = auto()
    SITE = auto()
    OBSERVER = auto()
    EVENT = auto()
    COMMENT = auto()
    OTHER = auto()


@dataclass(frozen=True, slots=True)
class Line:
    number: int
    start: int
    """The offset of `text` in the source."""
    text: str
    """Without quotation marks, indentation and trailing blanks."""
    quotes: int
    indent: int
    kind: Kind = Kind.OTHER

    @property
    def end(self) -> int:
        return self.start + len(self.text)


HEADER_WORD = re.compile(
    "(?:{})(?![^ \t:]):?[ \t]*".format("|".join(f"({column.name})" for column in layout.HEADER)),
    re.IGNORECASE | re.ASCII,
)
_LINE = re.compile(r"([^\r\n]*)(?:\r{0,2}\n|\r|\Z)")
_COLOUR = r"\x1b\[[0-9;]{0,20}m"
_LAST_COLOUR = re.compile(_COLOUR + "$")
_PADDING = " \t\x1a\x00"
_MARGIN = re.compile(rf"(?:[\ufeff\f>| \t]|{_COLOUR})*+")
_FIXED_SPACES = str.maketrans("\u00a0\u2007\u202f", "   ")
_QUOTED_PRINTABLE = re.compile("Content-Transfer-Encoding: *quoted-printable", re.IGNORECASE)

# These shapes are loose enough to hold for a damaged line, and tight enough to leave prose out.
_SITE = re.compile(r"T.?[ \t].{0,30}?[0-9][ 0-9]{0,8}[.,]?[0-9]{0,2}[ \t]+[-+NS]?[ 0-9]{5}[0-9]")
_EVENT = re.compile(
    r"[12][0-9]{3}(?:[ 0-9][0-9]){5}(?:[.,][0-9]| *[RSXAPU][ 0-9]{6})"
    r"|[0-9]{2}[ 0-9]{5}.{5,22}[DRBFMSE][DBU][G ].{0,5}[SABUEX][A-Z].{8,30}[A-Za-z]{2}$"
)
_WORDS = re.compile("[a-z]{3}")
_OBSERVER = re.compile(r"O\S  \S")
_ILOC_HEADER = re.compile("(?:Address|Reported to)  ", re.IGNORECASE)
_ILOC_SITE = re.compile(r"T.{15,40}[0-9. ][EW] [ 0-9.]{6,14}[NS]")
_ILOC_EVENT = re.compile(r"[0-9]{6}[ 0-9]{6}.{57,70}\S$")


def _split(source: str) -> Iterator[Line]:
    """The lines that hold something."""
    encoded = _QUOTED_PRINTABLE.search(source) is not None
    for number, match in enumerate(_LINE.finditer(source), 1):
        padded = match[1].translate(_FIXED_SPACES)
        whole = _LAST_COLOUR.sub("", padded.rstrip(_PADDING)).rstrip(_PADDING)
        if encoded:
            whole = whole.removesuffix("=").removesuffix("=0D").removesuffix("=20").rstrip()
        margin = _MARGIN.match(whole)[0]  # type: ignore[index]  # it matches the empty string too
        if text := whole[len(margin) :]:
            shown = re.sub(_COLOUR, "", margin)
            indent = shown[len(shown.rstrip(" \t")) :].expandtabs(len(layout.COMMENT_MARK))
            quotes = margin.count(">") + margin.count("|")
            yield Line(number, match.start() + len(margin), text, quotes, len(indent))


def _data_kind(line: Line) -> Kind:
    """What a line is, if its shape alone leaves no doubt."""
    if _EVENT.match(line.text) or _ILOC_EVENT.match(line.text):
        return Kind.OTHER if _WORDS.search(line.text, 0, 59) else Kind.EVENT
    if _SITE.match(line.text) or _ILOC_SITE.match(line.text):
        return Kind.OTHER if _WORDS.search(line.text, 2, 53) else Kind.SITE
    return Kind.OTHER


def _is_comment(line: Line, event: Line) -> bool:
    # Mail programs take a blank from, or add one to, a line that begins with blanks.
    return line.quotes == event.quotes and line.indent - event.indent >= len(layout.COMMENT_MARK) - 1


def _opens_report(line: Line, following: Line | None) -> bool:
    word = HEADER_WORD.match(line.text)
    if not word or not word[1]:
        return False
    return word.end() == layout.PLACE.first - 1 or bool(following and HEADER_WORD.match(following.text))


class _Collector:
    """Gathers one report. A doubtful line waits: it is prose unless more of the report follows it."""

    def __init__(self) -> None:
        self.lines: list[Line] = []
        self._waiting: list[Line] = []
        self._event: Line | None = None
        self._in_body = False

    def add(self, line: Line) -> None:
        if self._event and not self._waiting and _is_comment(line, self._event):
            self.lines.append(replace(line, kind=Kind.COMMENT))
        elif (kind := _data_kind(line)) is not Kind.OTHER:
            self._take_waiting(line.quotes)
            self._take(line, kind)
        elif not self._in_body and self._is_header(line):
            self.lines += [waiting for waiting in self._waiting if waiting.quotes == line.quotes]
            self._waiting.clear()
            self.lines.append(replace(line, kind=Kind.HEADER))
        elif self.lines or _OBSERVER.match(line.text):
            self._waiting.append(line)

    def _is_header(self, line: Line) -> bool:
        word = HEADER_WORD.match(line.text)
        return bool(word and (self.lines or word[1] or word.end() == layout.PLACE.first - 1))

    def _take(self, line: Line, kind: Kind) -> None:
        self.lines.append(replace(line, kind=kind))
        if kind is not Kind.COMMENT:
            self._event = line if kind is Kind.EVENT else None
        self._in_body = self._in_body or kind is not Kind.OTHER

    def _take_waiting(self, quotes: int) -> None:
        """Lines amid a report are told by how they start. At another depth of quoting they are a reply."""
        for line in self._waiting:
            if line.quotes == quotes and (not self.lines or self.lines[-1].quotes == quotes):
                self._take(line, self._kind_by_start(line))
        self._waiting.clear()

    def _kind_by_start(self, line: Line) -> Kind:
        if self._event and _is_comment(line, self._event):
            return Kind.COMMENT
        if re.match(r"O.?\s", line.text):
            return Kind.OBSERVER
        if _WORDS.search(line.text):
            return Kind.OTHER
        if line.text[0].isdigit():
            return Kind.EVENT
        return Kind.SITE if line.text[0] == layout.SITE_MARK else Kind.OTHER

    def finish(self) -> list[Line]:
        """The report's lines, or none if there was no report."""
        for line in self._waiting if self.lines else ():
            if not self._ends_report(line):
                break
            self._take(line, self._kind_by_start(line))
        named = {line.text[:5].lower() for line in self.lines if line.kind is Kind.HEADER}
        return self.lines if self._in_body or len(named) > 1 else []

    def _ends_report(self, line: Line) -> bool:
        """Whether a doubtful line directly after the last sure one still belongs to the report."""
        last = self.lines[-1]
        if _OBSERVER.match(line.text):
            return not self._event or "@" in line.text or line.text[1] == self._event.text[-1]
        if self._event and _is_comment(line, self._event):
            return True
        figures = sum(map(str.isdigit, line.text[:18]))
        adjacent = line.number == last.number + 1 or last.kind is Kind.OBSERVER
        return adjacent and figures >= 6 and self._kind_by_start(line) is Kind.EVENT

    def is_before_place(self, line: Line) -> bool:
        """Whether `line`, a place name, continues a header that began with its other lines."""
        if self._in_body or self._waiting or not self.lines:
            return False
        return self.lines[-1].number + 1 == line.number and not any(
            held.text.lower().startswith(layout.PLACE.name.lower()) for held in self.lines
        )

    def takes_as_comment(self, line: Line) -> bool:
        return bool(
            self._event and self.lines[-1].number + 1 == line.number and _is_comment(line, self._event)
        )


def find_reports(source: str) -> Iterator[list[Line]]:
    """The lines of each report in `source`. A line amid a report that is of no known kind is `OTHER`."""
    collector = _Collector()
    for line, following in pairwise(chain(_split(source), [None])):
        assert line is not None
        opens = _opens_report(line, following)
        if opens and not collector.is_before_place(line) and not collector.takes_as_comment(line):
            if lines := collector.finish():
                yield lines
            collector = _Collector()
        collector.add(line)
    if lines := collector.finish():
        yield lines


def is_iloc(lines: list[Line]) -> bool:
    """Whether this is the older ILOC report, which looks alike but has other columns."""
    events = [line for line in lines if line.kind is Kind.EVENT]
    return (
        any(_ILOC_HEADER.match(line.text) for line in lines if line.kind is Kind.OTHER)
        or any(_ILOC_SITE.match(line.text) for line in lines if line.kind is Kind.SITE)
        or (bool(events) and all(len(line.text) >= 70 for line in events))
    )
