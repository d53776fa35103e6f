"""A declaration as a row of questions: which field comes next, and what the answers write."""

from collections import Counter
from collections.abc import Generator, Sequence
from dataclasses import dataclass, field
from typing import Any

from halokey.bulletins.grammar.checksums import CHECKSUM
from halokey.bulletins.grammar.code import Code
from halokey.bulletins.grammar.fields import Choice, Field
from halokey.bulletins.grammar.groups import Group, Place
from halokey.bulletins.grammar.parts import Line, Maybe, NewLine, OneOf, Part, Repeat, When, children, walk

SKIP = ""
"""The answer that leaves an optional part out, or ends a repeated one."""


@dataclass(frozen=True)
class Question:
    """For a field's figures, or for the number of one of `alternatives`, from 1."""

    section: str
    field: Field[Any] | None = None
    width: int = 1
    letters: str = ""
    alternatives: Sequence[str] = ()
    optional: str = ""
    """The name of the part that begins here, if it may be left out."""
    is_round: bool = False
    """Whether that part is one more of a repeated block."""


@dataclass
class Blank:
    """A field's place in the text that is written."""

    field: Field[Any]
    columns: list[int]
    answer: int | None
    """The number of the answer that fills it; None if it is filled in unasked."""


@dataclass
class _Optional:
    name: str
    is_round: bool


class _SkippedError(Exception):
    pass


Asking = Generator[Question, str, None]


@dataclass
class Interview:
    """Send `questions()` an answer to each. Then `text` is the message, but for its checksums and totals."""

    code: Code
    characters: list[str] = field(default_factory=list)
    blanks: list[Blank] = field(default_factory=list)
    _answered: int = 0
    _rounds: Counter[tuple[str, str]] = field(default_factory=Counter)
    """A block may be repeated in two places, and is numbered through."""
    _optional: _Optional | None = None

    @property
    def text(self) -> str:
        return "".join(self.characters).rstrip()

    def raw(self, blank: Blank) -> str:
        return "".join(self.characters[column] for column in blank.columns)

    def questions(self) -> Asking:
        self.characters += f"{self.code.name} "
        yield from self._ask(self.code.forms[0], "")

    def _ask(self, part: Part, section: str) -> Asking:
        if isinstance(part, Group):
            yield from self._ask_group(part, section)
        elif isinstance(part, Repeat):
            yield from self._ask_rounds(part, section)
        elif isinstance(part, OneOf):
            yield from self._ask_one_of(part, section)
        elif isinstance(part, Maybe):
            names = (place.field.name for place in _places(part))
            yield from self._offer(part.parts, section, _Optional(next(names, ""), is_round=False))
        else:
            self._break_line(part)
            for child in children(part):
                yield from self._ask(child, section)
            self._break_line(part)

    def _break_line(self, part: Part) -> None:
        if isinstance(part, Line):
            self.characters[-1] = "\n"

    def _put(self, section: str, **question: Any) -> Generator[Question, str, str]:
        optional, self._optional = self._optional, None
        if optional:
            question |= {"optional": optional.name, "is_round": optional.is_round}
        answer = yield Question(section, **question)
        self._answered += 1
        if answer == SKIP:
            raise _SkippedError
        return answer

    def _offer(self, part: Part, section: str, optional: _Optional) -> Generator[Question, str, bool]:
        """Ask for a part that its first answer may leave out. True if it is there."""
        if self._optional:
            # The part around this one begins with the same question, and goes with it.
            yield from self._ask(part, section)
            return True
        characters, blanks, self._optional = list(self.characters), len(self.blanks), optional
        try:
            yield from self._ask(part, section)
        except _SkippedError:
            self.characters, self.blanks = characters, self.blanks[:blanks]
            return False
        self._optional = None
        return True

    def _ask_group(self, group: Group, section: str) -> Asking:
        start = len(self.characters)
        self.characters += f"{group.blank if group.places else group.picture} "
        for place in group.places:
            raw, number = self._unasked(place), None
            if raw is None:
                number = self._answered
                raw = yield from self._put(
                    section, field=place.field, width=len(place.columns), letters=place.letters
                )
            self.blanks.append(Blank(place.field, [start + column for column in place.columns], number))
            self._fill(self.blanks[-1], raw)

    def _fill(self, blank: Blank, raw: str) -> None:
        for column, character in zip(blank.columns, raw, strict=True):
            self.characters[column] = character

    def _unasked(self, place: Place) -> str | None:
        """An indicator's figures, or slashes for what is counted or summed afterwards."""
        width, counts = len(place.columns), [repeat.count for repeat in self.code.layouts[0].counted]
        if place.field in (CHECKSUM, *counts, *self.code.totals):
            return "/" * width
        if isinstance(place.field, Choice) and len(place.field.table) == 1:
            return place.field.legend(width)[0][0]
        return None

    def _ask_rounds(self, repeat: Repeat, outer: str) -> Asking:
        count = self._latest(repeat.count)
        most = 10 ** len(count.columns) - 1 if count else None
        rounds = 0
        while rounds != most:
            section = ", ".join(
                filter(None, (outer, f"{repeat.name} {self._rounds[outer, repeat.name] + 1}"))
            )
            parts = _round_of(repeat, rounds)
            if not rounds and not repeat.optional:
                yield from self._ask(parts, section)
            elif not (yield from self._offer(parts, section, _Optional(repeat.name, is_round=True))):
                break
            rounds += 1
            self._rounds[outer, repeat.name] += 1
        if count:
            self._fill(count, str(rounds).zfill(len(count.columns)))

    def _latest(self, wanted: Field[Any] | None) -> Blank | None:
        return next((blank for blank in reversed(self.blanks) if blank.field is wanted), None)

    def _ask_one_of(self, choice: OneOf, section: str) -> Asking:
        options = [option for option in choice.parts if self._is_open(option)]
        # Two spellings of the same fields are no choice worth asking for.
        if len({tuple(place.field for place in _places(option)) for option in options}) == 1:
            yield from self._ask(options[0], section)
        else:
            answer = yield from self._put(section, alternatives=[_label(option) for option in options])
            yield from self._ask(options[int(answer) - 1], section)

    def _is_open(self, option: Part) -> bool:
        if not (isinstance(option, When) and (blank := self._latest(option.field))):
            return True
        return option.field.explain(self.raw(blank))[0] in (*option.values, None)


def _round_of(repeat: Repeat, number: int) -> tuple[Part, ...]:
    first, *rest = repeat.parts
    if not isinstance(first, NewLine):
        return repeat.parts
    return (Line(), first.indicator, *rest) if first.before_round(number) else tuple(rest)


def _places(part: Part) -> list[Place]:
    return [place for group in walk(part) if isinstance(group, Group) for place in group.places]


def _label(option: Part) -> str:
    """Its first groups, and what tells it from the others."""
    groups = [group for group in walk(option) if isinstance(group, Group)]
    opening = groups[: 1 if groups[0].places else 2]
    words = []
    for place in _places(tuple(opening)):
        legend = place.field.legend(len(place.columns))
        if 0 < len(legend) <= 2:
            words.append(" or ".join(dict.fromkeys(meaning.partition(":")[0] for _key, meaning in legend)))
        else:
            words.append(place.field.name + (" (negative)" if getattr(place.field, "scale", 1) < 0 else ""))
    return f"{' '.join(group.picture for group in opening)}: {', '.join(dict.fromkeys(words))}"
