"""Checking a month by typing it a second time, without seeing what is stored."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from halokey.entry.desk import Desk
from halokey.entry.line import keys
from halokey.entry.line.draft import Refusal, Surroundings, Values, values_of
from halokey.entry.line.group_keys import spelling
from halokey.entry.line.in_hand import LineInHand
from halokey.entry.line.settling import field_name
from halokey.entry.signals import Answer, Outcome, Question, Signal
from halokey.halo.fields import CODED_FIELDS, REMARK, SECTORS, Field, differing_fields
from halokey.halo.findings import blocking_faults
from halokey.halo.observation import Observation
from halokey.halo.sectors import sector_set
from halokey.halo.words import value_in_words
from halokey.i18n import _

_MOST_DIFFERENCES = 4
"""Beyond that, two lines with different starts are taken for two halos."""


def differences(stored: Observation, typed: Observation) -> list[Field]:
    """The spelling of the sectors does not count, nor does a remark that was not retyped."""
    same: set[Field] = set() if typed.remark else {REMARK}
    if sector_set(stored.sectors) == sector_set(typed.sectors):
        same.add(SECTORS)
    return [field for field in differing_fields(stored, typed) if field not in same]


class Pair(NamedTuple):
    typed: Observation
    stored: Observation | None

    @property
    def fields(self) -> list[Field]:
        return differences(self.stored, self.typed) if self.stored else []

    @property
    def agrees(self) -> bool:
        return self.stored is not None and not self.fields

    @property
    def note(self) -> Signal:
        if self.agrees:
            return Signal(Outcome.SAVED)
        if self.stored is None:
            return Signal(Outcome.DOUBTED, _("No such line is stored."))
        names = ", ".join(map(field_name, self.fields))
        return Signal(Outcome.DOUBTED, _("It differs in {fields}.").format(fields=names))


def paired(typed: Sequence[Observation], stored: Sequence[Observation]) -> list[Pair]:
    """Each typed line with the stored one that it most likely repeats; the closest pairs are made first."""
    by_identity = {record.identity: record for record in stored}
    partners = {place: by_identity.get(line.identity) for place, line in enumerate(typed)}
    taken = set(partners.values())
    free = {number: record for number, record in enumerate(stored) if record not in taken}
    candidates = sorted(
        (len(differences(record, line)), place, number)
        for place, line in enumerate(typed)
        if partners[place] is None
        for number, record in free.items()
    )
    for distance, place, number in candidates:
        if partners[place] is None and number in free:
            same_start = typed[place].start is not None and typed[place].start == free[number].start
            if distance <= _MOST_DIFFERENCES or same_start:
                partners[place] = free.pop(number)
    return [Pair(line, partners[place]) for place, line in enumerate(typed)]


def _shown(field: Field, record: Observation) -> str:
    value = field.of(record)
    if field not in CODED_FIELDS:
        return value or _("(empty)")
    return f"{value_in_words(field, value)} ({field.letters} {spelling(field, value)})"


class Retyping:
    """Typing never waits: a difference rings and is listed, and is decided when the typist opens it."""

    def __init__(self, desk: Desk, month: Values, *, skip_low_clouds: bool = False) -> None:
        """`month` holds the observer, the year and the month."""
        self.month = month
        self.question: Question | None = None
        self.pairs: list[Pair] = []
        self._desk = desk
        self._skip_low_clouds = skip_low_clouds
        self._previous: Values = {}
        self.line = self._empty_line()

    def _empty_line(self) -> LineInHand:
        # It copies only from what was retyped: a copy from the store would repeat its slips.
        around = Surroundings(self._desk.context(), self.month, skip_low_clouds=self._skip_low_clouds)
        return LineInHand(around, previous=lambda values: self._previous)

    @property
    def stored(self) -> list[Observation]:
        return self._desk.known.month_of(self.month)

    @property
    def undecided(self) -> list[Pair]:
        return [pair for pair in self.pairs if not pair.agrees]

    @property
    def not_retyped(self) -> list[Observation]:
        met = {pair.stored for pair in self.pairs}
        return [record for record in self.stored if record not in met]

    def _pair_up(self, *, without: Observation | None = None, adding: Observation | None = None) -> None:
        """A line that is typed once more replaces the earlier try."""
        gone = {line.identity for line in (without, adding) if line}
        typed = [pair.typed for pair in self.pairs if pair.typed.identity not in gone]
        self.pairs = paired([*typed, adding] if adding else typed, self.stored)

    def refresh(self) -> None:
        self._pair_up()

    def would_overwrite(self, key: str) -> bool:
        answer = self.question.answers.get(key) if self.question else None
        return answer is not None and answer.is_final

    def press(self, key: str) -> Signal | None:
        if self.question:
            return self._answer(self.question, key)
        if self.line.is_untouched and key in keys.OPEN_EARLIER:
            self.line = self._empty_line()
            return None if self.ask() else Signal(Outcome.NOTED, _("There is no difference to decide."))
        return self._end_line() if key == keys.ENTER else self.line.press(key)

    def _answer(self, question: Question, key: str) -> Signal | None:
        if key in keys.TAKE_BACK:
            self.question = None
            return None
        if key not in question.answers:
            return Signal(Outcome.REFUSED, _("Choose by number."))
        self.question = None
        return question.answers[key].run()

    def _end_line(self) -> Signal | None:
        if (signal := self.line.ends_with_zeros()) or self.line.is_untouched:
            return signal
        record, self.line = self.line.finished(), self._empty_line()
        if isinstance(record, Refusal):
            return Signal(Outcome.PARKED, f"{record.message} " + _("Type the line again."))
        if any(field.of(record) != value for field, value in self.month.items()):
            return Signal(Outcome.PARKED, _("It is not of the fixed observer and month."))
        self._previous = values_of(record)
        self._pair_up(adding=record)
        note = self.pairs[-1].note
        return Signal(note.outcome, f"{note.message} " + _("/ decides.") if note.message else _("The same."))

    def ask(self) -> bool:
        """Open the latest line that differs, if there is one."""
        if not self.undecided:
            return False
        pair = self.undecided[-1]
        if pair.stored:
            self._ask_field(pair, pair.stored, pair.fields)
        else:
            add = Answer(
                _("Save"), partial(self._decide, pair, pair.typed, None), _("your line as a new record")
            )
            drop = Answer(_("Drop"), partial(self._pair_up, without=pair.typed), _("your line"))
            self.question = Question(pair.note.message, {"1": add, "2": drop}, pair.typed)
        return True

    def _ask_field(self, pair: Pair, chosen: Observation, fields: list[Field]) -> Signal | None:
        assert pair.stored
        if not fields:
            return self._decide(pair, chosen, pair.stored)
        field, *rest = fields
        retyped = replace(chosen, **{field.name: field.of(pair.typed)})
        answers = {
            "1": Answer(
                _("Stored"), partial(self._ask_field, pair, chosen, rest), _shown(field, pair.stored)
            ),
            "2": Answer(
                _("Retyped"), partial(self._ask_field, pair, retyped, rest), _shown(field, pair.typed)
            ),
        }
        for key, outcome in (("1", chosen), ("2", retyped)):
            answers[key] = answers[key]._replace(is_final=not rest and outcome != pair.stored)
        if pair.typed.identity != pair.stored.identity:
            both = partial(self._decide, pair, pair.typed, None)
            answers["3"] = Answer(_("Both"), both, _("they are two halos; save the retyped one too"))
        text = _("Which is right for {field}?").format(field=field_name(field))
        self.question = Question(text, answers, pair.typed, [pair.stored])
        return None

    def _decide(self, pair: Pair, record: Observation, original: Observation | None) -> Signal | None:
        if faults := blocking_faults(record, self._desk.context(), original):
            return Signal(Outcome.REFUSED, f"{faults[0].message} " + _("Nothing was changed."))
        # Also when nothing changes: that clears a mark on the line, which has been checked.
        signal = self._desk.saving.save(record, original)
        self._pair_up(without=pair.typed, adding=record)
        return signal
