"""What an export takes from the store, and what the user must know about its file."""

from collections.abc import Callable, Sequence

from halokey.formats.writers import Loss
from halokey.halo.fields import OBSERVER
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.halo.query import Query
from halokey.halo.words import headline
from halokey.i18n import N_, _
from halokey.store import Store

Record = Observation | ObserverEntry

_FIRST_YEAR = 1980
_HIGHEST_OBSERVER = 99


def select_stored(store: Store, query: Query) -> list[Observation]:
    """In the archive's order. Only the files that can hold some are read."""
    return query.select(store.observations(observers=query.observers, years=query.years), store.observers())


def nothing_selected(query: Query) -> str:
    return _("No observation fits.") if query else _("The store holds no observations yet.")


def export_warnings(records: Sequence[Record], format_name: str, losses: Sequence[Loss]) -> list[str]:
    if format_name == "halopy":
        return _halopy_warnings(records)
    message = _("{record}: this format cannot hold {characters} in the remark, and has ? there.")
    return [message.format(record=headline(record), characters=" ".join(lost)) for record, lost in losses]


def _is_too_early(record: Record) -> bool:
    return (record.year if isinstance(record, Observation) else record.since.year) < _FIRST_YEAR


def _has_line_break(record: Record) -> bool:
    if isinstance(record, Observation):
        text = record.remark
    else:
        text = record.first_name + record.last_name + record.primary.place + record.secondary.place
    return "\n" in text or "\r" in text


_TRAPS: dict[str, Callable[[Record], bool]] = {
    N_("HALOpy reads years before 1980 as 2050 to 2079."): _is_too_early,
    N_("HALOpy takes a line break in a text for the end of the record."): _has_line_break,
    N_("HALOpy misreads observer numbers from 100."): lambda record: record.observer > _HIGHEST_OBSERVER,
}


def _halopy_warnings(records: Sequence[Record]) -> list[str]:
    """What HALOpy would misread in a file that is right by the key's rules, each with its first record."""
    warnings = []
    for trap, concerns in _TRAPS.items():
        if concerned := [record for record in records if concerns(record)]:
            message = _("{trap} Records concerned: {count}. The first: {record}.")
            warnings.append(message.format(trap=_(trap), count=len(concerned), record=_called(concerned[0])))
    return warnings


def _called(record: Record) -> str:
    if isinstance(record, Observation):
        return headline(record)
    return f"{OBSERVER.letters} {OBSERVER.figures(record.observer)}, {record.since}"
