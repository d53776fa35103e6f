"""The free text that may follow a message's data."""

import re
from collections.abc import Iterable
from typing import Any

from halokey.bulletins.grammar import Code, Entry, Message, Source, Text, Values
from halokey.bulletins.grammar.tokens import BLANK, TELEGRAM_EDGE

PLAIN_TEXT = Text("Plain text")
_PLAIN = re.compile(rf"[{BLANK}]*+PLAIN(?![^{BLANK}])", re.IGNORECASE)
_PLAIN_END = re.compile(
    rf"[{TELEGRAM_EDGE}]|(?<![^{BLANK}])(?:(?P<own>BT|NNNN)(?![A-Z0-9])|GEOALERT\s++[A-Z]{{3}}\d{{3}}\b"
    rf"|(?P<word>[A-Z]{{5,8}})(?=[{BLANK}]++\d{{5}}(?!\d)))"
    r"|(?<=[\r\n])[ >]*+(?P<lone>99999)(?=[ =]*+(?:[\r\n\x03]|\Z))",
    re.IGNORECASE,
)


class CodeWithText(Code):
    """A code whose data may be followed by `PLAIN`, free text and `BT`."""

    def __init__(self, *arguments: Any, notes: Iterable[str] = (), **options: Any) -> None:
        super().__init__(
            *arguments, notes=[*notes, "PLAIN, free text and BT may follow the data."], **options
        )

    def read_message(self, source: Source, start: int) -> Message | None:
        message = super().read_message(source, start)
        opening = message and _PLAIN.match(source.text, message.end)
        if message and opening:
            ends = _PLAIN_END.finditer(source.text, opening.end())
            closing = next(
                (end for end in ends if not end["word"] or end["word"].upper() in source.code_words), None
            )
            body = source.text[opening.end() : closing.start() if closing else None]
            first, last = opening.end() + len(body) - len(body.lstrip()), opening.end() + len(body.rstrip())
            if first < last:
                text = "\n".join(line.rstrip() for line in body.strip().splitlines())
                message.entries.append(Entry(PLAIN_TEXT, first, last, text, " ".join(text.split())))
            message.end = closing.end() if closing and (closing["own"] or closing["lone"]) else last
        return message

    def write(self, values: Values) -> str:
        data = dict(values)
        text = data.pop(PLAIN_TEXT.name, None)
        return super().write(data) + (f"\nPLAIN\n{text}\nBT" if text else "")
