"""Writing a telegram as one types a halo: a key turns a draft into the next, or is refused with a reason."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from math import isclose
from typing import Any, NamedTuple

from halokey.bulletins import CODES, declaration
from halokey.bulletins.grammar import Choice, Code, Date, Field, Label, Source, Station
from halokey.bulletins.grammar.groups import write_field
from halokey.bulletins.grammar.questions import SKIP, Blank, Interview, Question
from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey.reading import Problem, Reading, Report

NOT_TYPED = {
    "BXOUT": N_("Cannot be typed: a table of decimals and letters"),
    "AKNOW": N_("Cannot be typed: its definition is lost"),
    "PLAIN": N_("Cannot be typed: free text"),
}
TYPED_CODES = tuple(name for name in CODES if name not in NOT_TYPED)
ENTER, ERASE, IN_UNIT, SLASH = "\n", "-", "+", "/"
_LONGEST_VALUE = 16
_MOST_ANSWERS = 600


class Written(NamedTuple):
    """A field that has been typed."""

    name: str
    raw: str
    meaning: str
    section: str
    columns: list[int]


@dataclass(frozen=True)
class Telegram:
    """What has been typed. All else follows from it and from the code's declaration."""

    code: str
    today: date
    stations: Mapping[str, str] = field(default_factory=dict)
    """The station that was last written, by code; the latest comes last."""
    answers: tuple[str, ...] = ()
    typed: str = ""
    """The current field so far. If it begins with `IN_UNIT`, it is a value that Enter will end."""

    @property
    def declaration(self) -> Code:
        return declaration(self.code)

    @cached_property
    def _interview(self) -> tuple[Interview, list[Question]]:
        """With the rest answered as briefly as can be, so that there is always a whole message to read."""
        interview, asked = Interview(self.declaration), []
        questions = interview.questions()
        try:
            asked.append(next(questions))
            while True:
                given = self.answers[len(asked) - 1 :]
                asked.append(questions.send(given[0] if given else _briefest_answer(asked[-1])))
        except StopIteration:
            return interview, asked

    @property
    def question(self) -> Question | None:
        """None once the message is complete."""
        return next(iter(self._interview[1][len(self.answers) :]), None)

    @cached_property
    def text(self) -> str:
        """What is still to be typed is slashed."""
        return self.declaration.completed(self._interview[0].text)

    @cached_property
    def report(self) -> Report | None:
        # A year is sent as one figure, and a telegram is written about the last few years.
        source = Source(self.text, self.today.year - 4)
        source.note_date(self.today, 0)
        return self.declaration.read_at(source, 0)

    @property
    def station(self) -> str:
        return self.report.station if self.report else ""

    def remembering_station(self) -> "Telegram":
        others = {code: station for code, station in self.stations.items() if code != self.code}
        return replace(self, stations={**others, self.code: self.station})

    def _typed_blanks(self) -> Iterator[tuple[Blank, Question]]:
        interview, asked = self._interview
        for blank in interview.blanks:
            if blank.answer is not None and blank.answer < len(self.answers):
                yield blank, asked[blank.answer]

    @cached_property
    def _readings(self) -> dict[tuple[int, str], Reading]:
        readings = reversed(self.report.readings) if self.report else ()
        return {(reading.start, reading.name): reading for reading in readings}

    def _reading_of(self, blank: Blank) -> Reading | None:
        return self._readings.get((blank.columns[0], blank.field.name))

    @property
    def written(self) -> list[Written]:
        """Each with the meaning that a reader will find in it."""
        fields = []
        for blank, question in self._typed_blanks():
            raw, reading = self._interview[0].raw(blank), self._reading_of(blank)
            meaning = reading.meaning if reading else blank.field.explain(raw)[1]
            fields.append(Written(blank.field.name, raw, meaning, question.section, blank.columns))
        return fields

    @property
    def warnings(self) -> list[Problem]:
        """Of what has been typed, such as an end before its start."""
        typed = {column for blank, _question in self._typed_blanks() for column in blank.columns}
        problems = self.report.problems if self.report else ()
        return [each for each in problems if not self.question or (each.warning and each.start in typed)]

    @property
    def objection(self) -> str:
        """Why the finished text would not be read as it was typed; slashes can hide which group is which."""
        if self.report is None:
            return _("Too little is given for a reader to know the message.")
        for blank, question in self._typed_blanks():
            reading, raw = self._reading_of(blank), self._interview[0].raw(blank)
            if raw.strip(SLASH) and (reading is None or reading.section != question.section):
                message = _("A reader would take {figures} for something other than {name}.")
                return message.format(figures=raw, name=blank.field.name)
        errors = (problem.expected for problem in self.report.problems if not problem.warning)
        return next((_("A reader would miss this: {expected}").format(expected=each) for each in errors), "")

    @property
    def cursor(self) -> tuple[str, list[int]]:
        """The text up to the current field's group, and that field's columns in it."""
        if not self.question:
            return self.text, []
        number = len(self.answers)
        ahead = replace(self, answers=(*self.answers, _blank_answer(self.question)))
        blanks = [blank for blank in ahead._interview[0].blanks if blank.answer == number]
        if not blanks:
            last = max((each.columns[-1] for each in self.written), default=len(self.code) - 1)
            return _through_group(self.text, last), []
        return _through_group(ahead._interview[0].text, blanks[0].columns[-1]), blanks[0].columns

    @property
    def field_so_far(self) -> str:
        """The figures typed, and then the rest of the field's letters in the code book."""
        figures = "" if self.typed.startswith(IN_UNIT) else self.typed
        return figures + (self.question.letters[len(figures) :] if self.question else "")

    @property
    def options(self) -> list[tuple[str, str]]:
        """What to type for each choice, with its meaning."""
        question = self.question
        if question is None:
            return []
        if question.field is None:
            return [(str(number), label) for number, label in enumerate(question.alternatives, 1)]
        legend = question.field.legend(question.width)
        if lettered := _numbered_letters(question):
            return [(number, f"{key}: {dict(legend)[key]}") for number, key in lettered.items()]
        return legend

    @property
    def suggestion(self) -> str:
        """The figures that Enter alone takes."""
        question = self.question
        if question is None or question.optional:
            return ""
        if isinstance(question.field, Date):
            return question.field.write(self.today, question.width)
        if not isinstance(question.field, Station):
            return ""
        # The two families of codes number their stations differently.
        kin = [code for code in self.stations if code in CODES and _has(declaration(code), question.field)]
        kin = [code for code in kin if self.stations[code]]
        return self.stations[self.code if self.code in kin else kin[-1]] if kin else ""

    def press(self, key: str) -> "Telegram":
        """Raises `HalokeyError` with the reason if the key does not fit."""
        question = self.question
        if key == ERASE and not self.typed.lower().endswith("e"):
            return self.erase()
        if question is None:
            raise HalokeyError(_("The message is complete."))
        if key == ENTER:
            return self._enter(question)
        typed = self.typed + key.upper().replace(",", ".")
        if question.field and (typed.startswith(IN_UNIT) or (key in ".,:" and self.typed)):
            typed = IN_UNIT + typed.removeprefix(IN_UNIT).replace(IN_UNIT, "-")
            return replace(self, typed=typed[:_LONGEST_VALUE])
        if question.field and typed == SLASH:
            return self._answer(SLASH * question.width)
        if not (key.isascii() and (key.isalnum() or key == SLASH)):
            raise self._misfit(question, typed)
        lettered = _numbered_letters(question) if typed.isdigit() else {}
        if len(typed) < (len(next(iter(lettered))) if lettered else question.width):
            return replace(self, typed=typed)
        return self._answer(self._checked(question, lettered.get(typed, typed)))

    def erase(self) -> "Telegram":
        """The last key, or else the last field."""
        if self.typed:
            return replace(self, typed=self.typed[:-1])
        return replace(self, answers=self.answers[:-1])

    def _answer(self, answer: str) -> "Telegram":
        if len(self.answers) >= _MOST_ANSWERS and self.question and self.question.is_round and answer != SKIP:
            raise HalokeyError(_("The message is long enough. Enter ends it."))
        return replace(self, answers=(*self.answers, answer), typed="")

    def _enter(self, question: Question) -> "Telegram":
        if not self.typed and (question.optional or self.suggestion):
            return self._answer(self.suggestion or SKIP)
        if not self.typed or question.field is None:
            raise HalokeyError(_("This cannot be left out. / says that it is not available."))
        if self.typed.isdigit() and isinstance(question.field, Choice) and not question.field.unit:
            lettered = {number.lstrip("0"): key for number, key in _numbered_letters(question).items()}
            return self._answer(
                self._checked(question, lettered.get(self.typed, self.typed.zfill(question.width)))
            )
        return self._take_value(question, question.field, self.typed.removeprefix(IN_UNIT))

    def _checked(self, question: Question, raw: str) -> str:
        if question.field is None:
            if raw not in dict(self.options):
                raise self._misfit(question, raw)
            return raw
        try:
            value = question.field.explain(raw)[0]
        except ValueError:
            raise self._misfit(question, raw) from None
        if len(raw) != question.width or (value is None and SLASH in raw and raw.strip(SLASH)):
            raise self._misfit(question, raw)
        return raw

    def _misfit(self, question: Question, typed: str) -> HalokeyError:
        fits = question.field.fits(question.width) if question.field else ""
        if not fits or _numbered_letters(question):
            fits = f"{self.options[0][0]}-{self.options[-1][0]}"
        return HalokeyError(_("{text} does not fit. Expected: {expected}").format(text=typed, expected=fits))

    def _take_value(self, question: Question, kind: Field[Any], typed: str) -> "Telegram":
        """A value in its unit. Where an earlier field changes the step, the reader's own rules tell how."""
        try:
            number = float(typed)
        except ValueError:
            number = None
        is_quantity = number is not None and bool(kind.measured or kind.unit or isinstance(kind, Label))
        try:
            if number is None or not is_quantity:
                return self._answer(write_field(kind, typed, question.width))
            factor = self._factor(kind, question.width)
            sent = number / factor
            raw = write_field(kind, int(sent) if sent.is_integer() else sent, question.width)
        except (HalokeyError, ZeroDivisionError):
            raise self._misfit(question, typed) from None
        after, meant = self._answer(raw), kind.explain(raw)[0]
        if not isinstance(meant, int | float) or not isclose(after._last_number(meant), meant * factor):
            raise self._misfit(question, typed)
        return after

    def _factor(self, kind: Field[Any], width: int) -> float:
        """What the code's rules multiply this field's value by. It is 0 if a later field decides."""
        probe = "1".zfill(width)
        try:
            plain = kind.explain(probe)[0]
        except ValueError:
            return 1
        if not plain or not isinstance(plain, int | float):
            return 1
        return self._answer(probe)._last_number(plain) / plain

    def _last_number(self, otherwise: float) -> float:
        blank, _question = list(self._typed_blanks())[-1]
        reading = self._reading_of(blank)
        if reading is None:
            return otherwise
        return reading.value if isinstance(reading.value, int | float) else 0


def _blank_answer(question: Question) -> str:
    return SLASH * question.width if question.field else "1"


def _briefest_answer(question: Question) -> str:
    return SKIP if question.optional else _blank_answer(question)


def _numbered_letters(question: Question) -> dict[str, str]:
    """The keypad has no letters, so a table of letters is chosen from by number."""
    if not isinstance(question.field, Choice) or not all(key[0].isalpha() for key in question.field.table):
        return {}
    width = len(str(len(question.field.table)))
    return {str(number).zfill(width): key for number, key in enumerate(question.field.table, 1)}


def _has(code: Code, wanted: Field[Any]) -> bool:
    return any(place.field is wanted for group in code.layouts[0].groups for place in group.places)


def _through_group(text: str, column: int) -> str:
    return text[:column] + text[column:].split(maxsplit=1)[0]
