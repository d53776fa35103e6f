"""The two codes whose body is kept as text: PLAIN, and AKNOW, whose definition is lost."""

import re
from typing import Any

from halokey.bulletins.grammar import END_OF_DATA, Code, Entry, Group, Line, Message, Source, Text, Values
from halokey.bulletins.grammar.tokens import BLANK, TELEGRAM_EDGE
from halokey.bulletins.usaf.code import MADE_UP
from halokey.bulletins.usaf.heading import HEADING, HEADING_PATTERN, time_from_heading
from halokey.errors import HalokeyError
from halokey.i18n import N_

_END = END_OF_DATA.picture
_LONGEST_LINE = 69
_LONGEST_SUMMARY = 120
_WORD_START = rf"(?<![^{BLANK}])"
_LINE_END = r"[^\S\r\n]*+(?:[\r\n\x03\x07=]|\Z)"
_BEFORE_A_LINE = r"[\r\n\x01\x02\x07\ufeff]"
_MARGIN = r"[\t\xa0 >]{0,20}+"
_OWN_LINE = re.compile(rf"(?:^|{_BEFORE_A_LINE})({_MARGIN})\Z")
_APPENDED = re.compile(rf"{_END}[{BLANK}=]{{1,40}}")
_GROUPS = rf"(?:[{BLANK}]++[0-9/]{{5}}){{2}}"
# Where the text ends: at 99999 on its own line, or else at what begins or ends another telegram.
# Whatever may begin one of these messages is among them, which keeps the search linear.
_BOUNDARY = re.compile(
    rf"[{TELEGRAM_EDGE}]"
    rf"|(?<={_BEFORE_A_LINE}){_MARGIN}(?:(?P<own>{_END})|PLAIN|AKNOW|NNNN|ZCZC\b.{{0,20}}?)(?={_LINE_END})"
    rf"|(?={_APPENDED.pattern}(?:PLAIN|AKNOW))(?P<last>{_END})"
    rf"|{_WORD_START}(?:BT(?={_LINE_END})|{HEADING_PATTERN}[{BLANK}]++(?P<headed>[A-Z]{{5}})\b"
    rf"|(?P<word>[A-Z]{{5,8}})(?={_GROUPS}))",
    re.IGNORECASE,
)
_END_AMID_TEXT = re.compile(rf"{_WORD_START}{_END}(?![^{BLANK}=])")
_AFTER_WORD = re.compile(rf"(?P<alone>{_LINE_END})|(?P<groups>{_GROUPS})|[{BLANK}]")


class _TextCode(Code):
    """The code word, lines of text and 99999.

    Both words also occur in prose, so a message needs an Air Force heading, or else its closing 99999.
    """

    def __init__(self, name: str, title: str, body: Text, *, defined: bool, **options: Any) -> None:
        parts = Line(Group("text", text=body)), Line(END_OF_DATA)
        super().__init__(name, title, *parts, heading=HEADING, rules=[time_from_heading], **options)
        self._body = body
        self._defined = defined

    def read_message(self, source: Source, start: int) -> Message | None:
        text, after_word = source.text, start + len(self.name)
        follows = _AFTER_WORD.match(text, after_word)
        if not follows:
            return None
        heading = HEADING.before(source, start)
        margin = _OWN_LINE.search(text[max(0, start - 21) : start])
        sure = (heading and heading[0][0] in "Hh") or (not self._defined and follows["groups"])
        appended = source.floor and _APPENDED.fullmatch(text, source.floor - len(_END), start)
        if not (sure or appended or (margin and follows["alone"] is not None)):
            return None
        stop, end = _find_end(source, after_word)
        if not (end or sure):
            return None
        message = Message(source, start, end or after_word)
        self._enter_body(message, after_word, stop, margin[1] if margin else "")
        if not end and self._defined:
            message.fault(message.end, message.end, f"{_END} on a line of its own; the message stops early")
        return message

    def _enter_body(self, message: Message, start: int, stop: int, margin: str) -> None:
        """`margin` is the indentation or a mail's quotation marks, as they stand before the code word."""
        lines: list[tuple[int, str]] = []
        for match in re.compile(r"[^\r\n]+").finditer(message.source.text, start, stop):
            line = match[0].removeprefix(margin.rstrip()).strip()
            if line:
                lines.append((match.start() + len(match[0].rstrip()) - len(line), line))
        if not lines:
            return
        first, last = lines[0][0], lines[-1][0] + len(lines[-1][1])
        body = "\n".join(line for _, line in lines)
        message.entries.append(Entry(self._body, first, last, body, self._body.word(" ".join(body.split()))))
        message.end = max(message.end, last)
        # A text that begins on the code word's line was run together on its way.
        if self._defined and message.source.text[start:first].strip(" \t\xa0"):
            for at, line in [row for row in lines if len(row[1]) > _LONGEST_LINE][:1]:
                message.fault(at, at + len(line), f"at most {_LONGEST_LINE} characters a line", warning=True)

    def write(self, values: Values) -> str:
        own = dict(values)
        body = str(own.pop(self._body.name, None) or "")
        heading = HEADING.write({key: own.pop(field.name, None) for key, field in HEADING.fields.items()})
        if own:
            raise HalokeyError(f"{self.name}: There is no place for {', '.join(own)}")
        if self._defined and any(len(line) > _LONGEST_LINE for line in body.splitlines()):
            raise HalokeyError(f"{self.name}: A line of text takes at most {_LONGEST_LINE} characters")
        text = "\n".join(filter(None, (self.name, body, _END)))
        if (stop := _find_end(Source(text), len(self.name))[0]) < len(text) - len(_END):
            raise HalokeyError(f"{self.name}: The text would end at {text[stop:].split(maxsplit=1)[0]!r}")
        return heading + text


def _find_end(source: Source, start: int) -> tuple[int, int | None]:
    """Where the text stops, and where its 99999 ends if it has one."""
    stop = len(source.text)
    for match in _BOUNDARY.finditer(source.text, start):
        if match["own"] or match["last"]:
            return match.start(), match.end()
        word = match["word"] or match["headed"]
        if not word or word.upper() in source.code_words:
            stop = match.start()
            break
    amid = _END_AMID_TEXT.search(source.text, start, stop)
    return amid.span() if amid else (stop, None)


class _Undecoded(Text):
    def word(self, value: str) -> str:
        return f"{value} (not decoded: the definition of AKNOW is lost)"


def _opening_words(message: Message) -> str:
    return " ".join((message[PLAIN_TEXT] or "")[:_LONGEST_SUMMARY].split())


AKNOW = _TextCode(
    "AKNOW",
    N_("Acknowledgement of an event message"),
    _Undecoded("Undecoded text"),
    defined=False,
    summary=lambda message: "Acknowledgement, not decoded: the code's definition is lost",
    notes=[
        "The page of the pamphlet that defines AKNOW is lost, so the body is shown as it was sent.",
        "All that is known: it has a group TTTT, and acknowledges FLARE, DALAS, BURST, SWEEP and EVENT.",
        "The example is made up, and its body does not show the code's form.",
    ],
    example="HEIY1 LISS 210952\nAKNOW\nMADE-UP BODY\n99999",
)
PLAIN_TEXT = Text("Plain text", fits=f"lines of up to {_LONGEST_LINE} characters")
PLAIN = _TextCode(
    "PLAIN",
    N_("Plain language"),
    PLAIN_TEXT,
    defined=True,
    summary=_opening_words,
    notes=[
        "It may stand alone or follow another message. The PLAIN that ends with BT belongs to an IUWDS code.",
        MADE_UP,
    ],
    example="HOIY1 LISS 211040\nPLAIN\nMADE-UP MESSAGE. THE FLARE IN REGION 2371 HAS ENDED.\n"
    "CLOUDS EXPECTED AFTER 1200Z.\n99999",
)
