"""Which records and observers the statistics use, and shares of them."""

from collections.abc import Iterable

from halokey.halo.calendar import Month
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry, Observers
from halokey.halo.remarks import PHOTOGRAPHIC


def seen_by_eye(records: Iterable[Observation]) -> list[Observation]:
    """All but the photographic records, which only the monthly report shows."""
    return [record for record in records if PHOTOGRAPHIC not in record.remark]


def entries_in_force(observers: Observers, month: Month) -> dict[int, ObserverEntry]:
    """By observer number, rising."""
    entries = (observers.in_force(number, *month) for number in observers.numbers)
    return {entry.observer: entry for entry in entries if entry}


def of_active_observers(records: Iterable[Observation], observers: Observers) -> list[Observation]:
    """The records whose observer was active in the record's own month."""
    return [
        record
        for record in records
        if (entry := observers.in_force(record.observer, record.year, record.month)) and entry.active
    ]


def by_month(records: Iterable[Observation]) -> dict[Month, list[Observation]]:
    months: dict[tuple[int, int], list[Observation]] = {}
    for record in records:
        months.setdefault((record.year, record.month), []).append(record)
    return {Month(*month): found for month, found in months.items()}


def percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 0.0
