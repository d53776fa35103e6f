"""A code: one declaration that reads, explains, checks and writes it."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any

from halokey.bulletins.grammar.checksums import Sums, check_sums, fill_sums, gives_checksum
from halokey.bulletins.grammar.fields import Field
from halokey.bulletins.grammar.groups import write_field
from halokey.bulletins.grammar.layout import Layout
from halokey.bulletins.grammar.message import Message
from halokey.bulletins.grammar.parts import Part
from halokey.bulletins.grammar.reader import read_groups
from halokey.bulletins.grammar.source import Source
from halokey.bulletins.grammar.tokens import BLANK, MOST_GROUPS, Token, mend, read_tokens
from halokey.bulletins.grammar.writer import Values, write_parts
from halokey.errors import HalokeyError
from halokey.reading import Report

Rule = Callable[[Message], None]
_LONGEST_HEADING = 120
_SOUND_GROUP = re.compile(r"[0-9/X]{5}")


class Heading:
    """An optional line before the code word. `pattern` has a named group for each of `fields`.

    `template` writes it, from the fields' figures under those names.
    """

    def __init__(self, picture: str, pattern: str, template: str, **fields: Field[Any]) -> None:
        self.picture = picture
        self.template = template
        self.fields = fields
        self._pattern = re.compile(rf"(?<![A-Z0-9])(?:{pattern})[{BLANK}]+\Z", re.IGNORECASE)

    def before(self, source: Source, start: int) -> re.Match[str] | None:
        return self._pattern.search(source.text, max(source.floor, start - _LONGEST_HEADING), start)

    def write(self, given: dict[str, Any]) -> str:
        """The line, from its fields' values by their letters, or nothing if one is lacking."""
        if None in given.values():
            return ""
        raw = {key: write_field(field, given[key], len(key)) for key, field in self.fields.items()}
        return self.template.format(**raw) + "\n"

    def read(self, message: Message) -> None:
        """Extend the message back over its heading, if it has one."""
        if match := self.before(message.source, message.start):
            message.start = match.start()
            for name, field in self.fields.items():
                if match[name]:
                    message.add(message, field, *match.span(name))


class Code:
    """`Code("UFLAE", "Flares", STATION, DATE, FLARES, rules=[...], summary=...)`.

    - `rules` run on each message that was read: they set times, derive readings and warn.
    - `summary` gives the one line that a list shows.
    - `checksums` says what each should hold: a wrong one warns, and writing fills them in.
    - `totals` says what other fields should hold that follow from the rest, so that nobody need type them.
    - `other_forms` are tried if `parts` leave problems, and the form with the fewest is taken.
    - `prepare` completes or converts the values before they are written.
    - `common_word`: the name also occurs in prose, so more must follow it to make a message.
    - `notes` and an `example` go on the reference page.

    A code that is not made of groups overrides `read_message` and `write`.
    """

    def __init__(
        self,
        name: str,
        title: str,
        *parts: Part,
        rules: Sequence[Rule] = (),
        summary: Callable[[Message], str] | None = None,
        checksums: Sums | None = None,
        totals: Mapping[Field[Any], Callable[[Message], int | None]] | None = None,
        heading: Heading | None = None,
        other_forms: Sequence[tuple[Part, ...]] = (),
        prepare: Callable[[dict[str, Any]], None] | None = None,
        common_word: bool = False,
        notes: Sequence[str] = (),
        example: str = "",
    ) -> None:
        self.name = name
        self.title = title
        self.forms = (parts, *other_forms)
        self.rules = rules
        self.summary = summary
        self.checksums = checksums
        self.totals = dict(totals or {})
        self.heading = heading
        self.prepare = prepare
        self.common_word = common_word
        self.notes = notes
        self.example = example

    @cached_property
    def layouts(self) -> list[Layout]:
        return [Layout(form) for form in self.forms]

    def read_at(self, source: Source, start: int) -> Report | None:
        """The report whose code word stands at `start`, or None if that is only a look-alike."""
        message = self._checked_message(source, start)
        if not message:
            return None
        return message.report(self.name, (self.summary and self.summary(message)) or self.title)

    def read_message(self, source: Source, start: int) -> Message | None:
        """The message's fields and the problems of its groups, before any rule has seen it."""
        after_word = start + len(self.name)
        keywords = self.layouts[0].keywords
        tokens, end = self.tokens(source, after_word)
        if not self._begins_a_message(tokens):
            return None
        too_long = tokens.pop() if len(tokens) > MOST_GROUPS else None
        if max(self.layouts[0].widths) == 5:
            tokens = mend(tokens, 5, keywords)
        messages = []
        for layout in self.layouts_for(tokens):
            messages.append(Message(source, start, after_word))
            read_groups(messages[-1], layout, tokens)
            if not messages[-1].problems:
                break
        message = min(messages, key=lambda message: (len(message.problems), message.damaged))
        if len(message.tokens) == len(tokens):
            message.end = end
            if too_long:
                message.problems = [problem for problem in message.problems if problem.start < tokens[-1].end]
                message.fault(too_long.start, too_long.end, f"the end: only {MOST_GROUPS} groups are read")
        return message

    def tokens(self, source: Source, position: int) -> tuple[list[Token], int]:
        """The groups that may belong to the message, and where the last of them ends."""
        return read_tokens(source.text, position, self.layouts[0].keywords)

    def layouts_for(self, tokens: list[Token]) -> list[Layout]:
        """The forms that are worth trying."""
        return self.layouts

    def _begins_a_message(self, tokens: list[Token]) -> bool:
        sound = [bool(_SOUND_GROUP.fullmatch(token.text)) for token in tokens[:4]]
        if self.common_word:
            return sum(sound) >= 2 and len(tokens[0].text) >= 3 and any(sound[:2])
        return any(sound[:3])

    def _checked_message(self, source: Source, start: int) -> Message | None:
        message = self.read_message(source, start)
        if message:
            if self.heading:
                self.heading.read(message)
            message.settle_date()
            if self.checksums:
                check_sums(message, self.checksums)
            for rule in self.rules:
                rule(message)
        return message

    def values(self, text: str, year: int | None = None) -> dict[str, Any]:
        """The values of the first message of this code in `text`, in the form that `write` takes."""
        source = Source(text, year)
        for word in re.finditer(self.name, text, re.IGNORECASE):
            if message := self._checked_message(source, word.start()):
                return message.values()
        raise HalokeyError(f"The text holds no {self.name} message")

    def write(self, values: Values) -> str:
        """A message with these values. What is not given is slashed, or left out where it may be."""
        own = dict(values)
        if self.prepare:
            try:
                self.prepare(own)
            except (TypeError, AttributeError, ValueError) as error:
                raise HalokeyError(f"{self.name}: a value is of the wrong kind ({error})") from error
        heading = ""
        if self.heading:
            given = {key: own.pop(field.name, None) for key, field in self.heading.fields.items()}
            heading = self.heading.write(given)
        bodies, errors = [], []
        for form in self.forms:
            try:
                bodies.append(write_parts(form, own))
            except HalokeyError as error:
                errors.append(error)
        if not bodies:
            raise HalokeyError(f"{self.name}: {errors[0]}")
        # The shortest has the fewest groups that nobody asked for.
        body = min(bodies, key=len)
        text = self.name + (body if body.startswith("\n") else f" {body}")
        return heading + (text if gives_checksum(own) else self._with_checksums(text))

    def completed(self, text: str) -> str:
        """A message whose totals and checksums are slashed, with those filled in."""
        if self.totals and (message := self.read_message(Source(text), 0)):
            for field, total in self.totals.items():
                for entry in message.every(field):
                    figures = write_field(field, total(message), entry.end - entry.start)
                    text = text[: entry.start] + figures + text[entry.end :]
        return self._with_checksums(text)

    def _with_checksums(self, text: str) -> str:
        message = self.checksums and self.read_message(Source(text), 0)
        return fill_sums(message, self.checksums) if message and self.checksums else text
