"""Which lines are doubted, given all that the store knows of their observers."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from math import prod
from typing import NamedTuple

from halokey.doubt.confirmations import confirmed
from halokey.doubt.habits import EARLIER_YEARS, Habits, Notebook, count, others_of, recent_counts
from halokey.doubt.model import Model, shipped_model
from halokey.doubt.order import WITNESSES, breaks_order
from halokey.doubt.reasons import explain
from halokey.doubt.signs import SIGNS, Line, traits_of
from halokey.halo import fields
from halokey.halo.calendar import Month
from halokey.halo.fields import Field
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.words import date_in_words
from halokey.i18n import _
from halokey.store import Store

_NOTEBOOKS_KEPT = 3 * (EARLIER_YEARS + 1)

ByYear = dict[tuple[int, int], list[Observation]]
"""By observer and year."""


class Doubt(NamedTuple):
    record: Observation
    field: Field
    reason: str


def by_year(records: Sequence[Observation]) -> ByYear:
    groups: ByYear = defaultdict(list)
    for record in records:
        groups[record.observer, record.year].append(record)
    return groups


class Judge:
    """Reads only the recent years of the observers that it is asked about. For one thread."""

    def __init__(self, store: Store, observers: Observers | None = None, model: Model | None = None) -> None:
        self._store, self._observers, self._model = store, observers, model
        self._notebooks: dict[tuple[int, int], Notebook] = {}
        self._as_stored: set[tuple[int, int]] = set()
        """The notebooks that hold just what the store held at `_revision`."""
        self._revision = 0

    def doubts(
        self,
        records: Sequence[Observation],
        listed: Sequence[Observation] = (),
        progress: Callable[[int, int], None] | None = None,
    ) -> list[Doubt]:
        """Of those that are not confirmed, in their order. Each is stored, or else is in `listed`.

        `listed` are lines in the order of their typing, as in a file. They count as part of the store.
        """
        return self.unconfirmed(self.suspicions(records, listed, progress))

    def unconfirmed(self, doubts: Sequence[Doubt]) -> list[Doubt]:
        cleared = set(confirmed(self._store, [doubt.record for doubt in doubts]))
        return [doubt for doubt in doubts if doubt.record not in cleared]

    def suspicions(
        self,
        records: Sequence[Observation],
        listed: Sequence[Observation] = (),
        progress: Callable[[int, int], None] | None = None,
    ) -> list[Doubt]:
        """`doubts`, and those that a confirmation has cleared."""
        wanted, unstored = by_year(records), by_year(listed)
        observers = self._observers or self._store.observers()
        self._catch_up()
        found: dict[Observation, Doubt] = {}
        done = 0
        for observer, year in sorted(wanted):
            if progress:
                progress(done, len(records))
            years = [(observer, year - age) for age in range(EARLIER_YEARS + 1)]
            notebooks = [self._notebook(one, unstored.get(one, []), observers) for one in years]
            of_year = wanted[observer, year]
            doubts = _out_of_order(unstored.get((observer, year), []))
            doubts += _unusual(of_year, notebooks, self._model or shipped_model())
            found.update({doubt.record: doubt for doubt in doubts})
            done += len(of_year)
        return [found[record]._replace(record=record) for record in records if record in found]

    def _catch_up(self) -> None:
        """After one change, such as a typed line, only the years that it touched are read again."""
        before, self._revision = self._revision, self._store.revision()
        if self._revision != before:
            as_stored, self._as_stored = self._as_stored, set()
            if as_stored and self._revision == before + 1:
                change = self._store.change(self._revision)
                self._as_stored = {
                    year for year in as_stored if change.kind != "repair" and not change.may_touch(*year)
                }

    def _notebook(self, year: tuple[int, int], listed: list[Observation], observers: Observers) -> Notebook:
        """Counting is slow, and is done only for what has changed."""
        notebook = self._notebooks.pop(year, None)
        if notebook and year in self._as_stored and not listed:
            records = notebook.records
        else:
            replaced = {record.identity for record in listed}
            records = [one for one in self._store.year_of(*year) if one.identity not in replaced] + listed
        if listed:
            self._as_stored.discard(year)
        else:
            self._as_stored.add(year)
        if notebook is None or notebook.records != records or notebook.observers is not observers:
            notebook = Notebook(records, observers, notebook)
        self._notebooks[year] = notebook
        if len(self._notebooks) > _NOTEBOOKS_KEPT:
            del self._notebooks[next(iter(self._notebooks))]
        return notebook


def _unusual(records: list[Observation], notebooks: list[Notebook], model: Model) -> Iterator[Doubt]:
    notebook, recent, wanted = notebooks[0], recent_counts(notebooks), set(records)
    for date in notebook.days.keys() & {(record.month, record.day) for record in records}:
        day, habits = notebook.days[date], Habits(recent, count(notebook.traits[date]))
        for record, traits in zip(day, notebook.traits[date], strict=True):
            scores = model.scores(traits, habits)
            if sum(scores) > model.threshold and record in wanted:
                line = Line(record, others_of(record, day), notebook.observers)
                yield _explained(line, scores, habits, notebook.observers, model)


def _explained(line: Line, scores: list[float], habits: Habits, observers: Observers, model: Model) -> Doubt:
    def likelihood(record: Observation) -> float:
        traits = traits_of(Line(record, line.others, observers))
        if sum(model.scores(traits, habits)) > model.threshold:
            return 0
        return prod(model.chances(trait, habits)[0] for trait in traits)

    return Doubt(line.record, *explain(SIGNS[scores.index(max(scores))], line, likelihood))


def _out_of_order(listed: list[Observation]) -> list[Doubt]:
    doubts = []
    for place, record in enumerate(listed):
        before = listed[max(0, place - WITNESSES) : place]
        if breaks_order(record, before, listed[place + 1 : place + 1 + WITNESSES]):
            reason = _("{date}? That breaks the order of the list: the line before is of {other}.").format(
                date=date_in_words(record.year, record.month, record.day),
                other=date_in_words(before[-1].year, before[-1].month, before[-1].day),
            )
            doubts.append(Doubt(record, fields.DAY, reason))
    return doubts


def doubts_of_month(store: Store, observer: int, month: Month) -> list[Doubt]:
    """Of the observer's stored lines."""
    records = [record for record in store.year_of(observer, month.year) if record.month == month.month]
    return Judge(store).doubts(records)
