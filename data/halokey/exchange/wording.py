"""An import and an export in words that the screens and the commands share."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

from halokey.exchange.plan import ImportPlan
from halokey.formats.contents import Contents
from halokey.halo.fields import OBSERVER
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.i18n import _
from halokey.store.change_words import counts_in_words
from halokey.text import abridged

Value = TypeVar("Value")
_MOST_NAMED = 5


class Tally(NamedTuple):
    label: str
    number: int
    meaning: str
    """What happens to them; empty if there are none."""


class Tallies(NamedTuple):
    new: Tally
    identical: Tally
    clashes: Tally
    unreadable: Tally
    suspicious: Tally


def tallies(plan: ImportPlan) -> Tallies:
    def tally(label: str, number: int, meaning: str) -> Tally:
        return Tally(label, number, meaning if number else "")

    new = len(plan.observations.new), len(plan.observers.new)
    clashes = plan.clashes
    taken = sum(bool(clash.take) for clash in clashes)
    unsettled = sum(clash.take is None for clash in clashes)
    settled = _("{taken} replaced, {kept} left as before").format(taken=taken, kept=len(clashes) - taken)
    if unsettled:
        settled = _("{count} still to be settled").format(count=unsettled)
    return Tallies(
        tally(_("New"), sum(new), counts_in_words(*new) if all(new) else ""),
        tally(_("Identical"), len(plan.identical), _("already there")),
        tally(_("In conflict"), len(clashes), settled),
        tally(_("Unreadable"), len(plan.unreadable), _("left out")),
        tally(_("Suspicious"), len({problem.place for problem in plan.suspicious}), _("taken as they are")),
    )


def contents_in_words(contents: Contents) -> str:
    """With the observer and the month, if it is one observer's report."""
    parts = [contents.format, counts_in_words(len(contents.observations), len(contents.observers))]
    if (owner := _shared(found.record.observer for found in contents.observations)) is not None:
        month = _shared(found.record.year_month for found in contents.observations)
        parts += f"{OBSERVER.letters} {OBSERVER.figures(owner)}", month.in_words() if month else ""
    return ", ".join(filter(None, parts))


def _shared(values: Iterator[Value]) -> Value | None:
    first = next(values, None)
    return first if all(value == first for value in values) else None


def passed_over_in_words(plan: ImportPlan, *, in_full: bool = False) -> list[str]:
    """One line, or none."""
    names = plan.passed_over if in_full else abridged(plan.passed_over, _MOST_NAMED)
    return (
        [_("Passed over, as they hold no records: {names}").format(names=", ".join(names))] if names else []
    )


def file_stem(records: Sequence[Observation]) -> str:
    """After what all the records share: `halo-06-2024-01`."""
    parts = ["halo"]
    if (owner := _shared(record.observer for record in records)) is not None:
        parts.append(OBSERVER.figures(owner))
    if period := _shared(record.year_month for record in records) or _shared(
        record.year for record in records
    ):
        parts.append(str(period))
    return "-".join(parts)


def unknown_observers(plan: ImportPlan, observers: Observers) -> list[str]:
    """What to do next, if new records belong to someone who is not registered."""
    numbers = sorted({found.record.observer for found in plan.observations.new} - set(observers.numbers))
    named = ", ".join(abridged(numbers, _MOST_NAMED, OBSERVER.figures))
    advice = _("Name and site are missing for KK {numbers}: add them under Observers in the menu.")
    return [advice.format(numbers=named)] if numbers else []
