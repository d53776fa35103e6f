"""What all Air Force group codes do: a heading, a count of their lines, and 99999 after the last group."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property
from typing import Any

from halokey.bulletins.grammar import (
    END_OF_DATA,
    Block,
    Code,
    Entry,
    Label,
    Line,
    Message,
    Part,
    Rule,
    Source,
    Values,
)
from halokey.bulletins.grammar.parts import walk
from halokey.bulletins.grammar.tokens import Token
from halokey.bulletins.usaf.heading import HEADING
from halokey.bulletins.usaf.tokens import has_end, mend_mixed_widths, read_to_the_end

LINE_COUNT = Label("Data lines")
MADE_UP = "The example is made up: no real message of this code was available."
_END = END_OF_DATA.picture
_INDICATORS = {figure * 5 for figure in "123456"}


def lines_by_indicator(message: Message) -> int:
    """Counts 11111, 22222 and so on where they are not data, so that wrapping makes no difference."""
    held = {entry.start for entry in _entries(message)}
    return sum(token.text in _INDICATORS and token.start not in held for token in message.tokens)


def _entries(block: Block) -> Iterator[Entry]:
    yield from block.entries
    for inner in block.blocks:
        yield from _entries(inner)


class AirForceCode(Code):
    """A `Code` whose `parts` leave out the closing 99999.

    - `lines` counts what `LINE_COUNT` announces, or gives None where that cannot be told.
    - `title_lines` are those after the header that it does not count.
    - `words` are groups of letters, which would otherwise be taken for prose.
    - `end_apart`: 99999 is written on a line of its own.
    - `in_prose`: the name is a common word, so a message needs a heading or a fairly sound opening.
    """

    def __init__(
        self,
        name: str,
        title: str,
        *parts: Part,
        lines: Callable[[Message], int | None] | None = None,
        title_lines: int = 0,
        words: Collection[str] = (),
        end_apart: bool = False,
        in_prose: bool = False,
        rules: Sequence[Rule] = (),
        other_forms: Sequence[tuple[Part, ...]] = (),
        notes: Sequence[str] = (),
        **options: Any,
    ) -> None:
        end = Line(END_OF_DATA)
        super().__init__(
            name,
            title,
            *parts,
            end,
            heading=HEADING,
            rules=[*rules, self._check_line_count, _withdraw_deleted],
            other_forms=[(*form, end) for form in other_forms],
            notes=[*notes, MADE_UP],
            **options,
        )
        self.totals[LINE_COUNT] = lambda message: self._data_lines(message.source.text)
        self._lines = lines
        self._title_lines = title_lines
        self._words = words
        self._end_apart = end_apart
        self._in_prose = in_prose

    @cached_property
    def _keywords(self) -> set[str]:
        return {*self.layouts[0].keywords, *self._words}

    def tokens(self, source: Source, position: int) -> tuple[list[Token], int]:
        layout = self.layouts[0]
        tokens, end = read_to_the_end(source, position, self._keywords, titled=self._title_lines > 0)
        return mend_mixed_widths(tokens, layout) if max(layout.widths) > 5 else tokens, end

    def read_message(self, source: Source, start: int) -> Message | None:
        message = super().read_message(source, start)
        if message and self._in_prose and _is_prose(message) and not HEADING.before(source, start):
            return None
        return message

    def _check_line_count(self, message: Message) -> None:
        for entry in message.every(LINE_COUNT):
            # It follows from how the lines are broken, which writing decides anew.
            entry.derived = True
            found = self._lines(message) if self._lines and not message.damaged else None
            if found is not None and entry.value not in (found, None):
                message.warn(entry, f"{LINE_COUNT.name}: {found}, as many as follow")

    def write(self, values: Values) -> str:
        own = {name: value for name, value in values.items() if name != LINE_COUNT.name}
        text = super().write(own)
        places = (place for part in walk(self.forms) for place in getattr(part, "places", ()))
        if any(place.field is LINE_COUNT for place in places):
            text = super().write(own | {LINE_COUNT.name: self._data_lines(text)})
        return self._with_end_in_place(text)

    def completed(self, text: str) -> str:
        return self._with_end_in_place(super().completed(text))

    def _data_lines(self, text: str) -> int:
        """Of a message whose 99999 still stands on a line of its own."""
        lines = text.splitlines()
        return len(lines[lines.index(self.name) + 2 : -1]) - self._title_lines

    def _with_end_in_place(self, text: str) -> str:
        return text if self._end_apart else f"{text.removesuffix(_END).rstrip()} {_END}"


def keep_off_charts(block: Block) -> None:
    for entry in _entries(block):
        if entry.field.measured:
            entry.held_at(None)


def _withdraw_deleted(message: Message) -> None:
    """A deletion repeats the values that it takes back. They are shown, but never held."""
    for block in (message, *message.blocks):
        if any(entry.value == "deletion" for entry in block.entries):
            keep_off_charts(block)


def _is_prose(message: Message) -> bool:
    """True for a word such as FLARE that only happens to stand before some numbers."""
    if len(message.tokens) < 3:
        return True
    opening = message.tokens[:5][-1].end
    slips = sum(problem.start <= opening and not problem.warning for problem in message.problems)
    surplus = any(problem.start <= opening and problem.found.count(" ") > 1 for problem in message.problems)
    return slips + surplus > 1 + has_end(message.tokens)
