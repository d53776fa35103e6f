"""The states of a month or a year as a table."""

from collections import Counter
from collections.abc import Iterable

from halokey.halo.calendar import MONTH_NAMES, Month
from halokey.halo.fields import OBSERVER
from halokey.halo.observer import Observers
from halokey.i18n import _
from halokey.months.states import STATE_NAMES, Standing, State
from halokey.output.model import Column, Document, Row, Table, json_table

MARKS: dict[State, str] = {
    "missing": "-",
    "started": "..",
    "received": "+",
    "nothing": "0",
    "queried": "?",
    "closed": "#",
}


def legend() -> list[str]:
    return [f"{mark} {_(STATE_NAMES[state])}" for state, mark in MARKS.items()]


def tally(standings: Iterable[Standing]) -> str:
    counts = Counter(standing.state for standing in standings)
    return ", ".join(f"{counts[state]} {_(name)}" for state, name in STATE_NAMES.items() if counts[state])


def status_document(period: Month | int, standings: list[Standing], observers: Observers) -> Document:
    """Readers get a year as a grid. Programs get a row for each observer and month."""
    columns = [Column("observer", OBSERVER.letters, "02"), Column("name", _("Name"))]
    rows: list[Row]
    if isinstance(period, Month):
        columns += [Column("state", _("State")), Column("records", _("Observations"))]
        rows = [
            (one.observer, observers.name_of(one.observer), _(STATE_NAMES[one.state]), one.records)
            for one in standings
        ]
        name, notes = period.in_words(), [tally(standings)]
    else:
        columns += [Column(str(number), _(name)[:3], right=True) for number, name in MONTH_NAMES.items()]
        marks = {(one.observer, one.month.month): MARKS[one.state] for one in standings}
        rows = [
            (number, observers.name_of(number), *(marks.get((number, month)) for month in MONTH_NAMES))
            for number in dict.fromkeys(one.observer for one in standings)
        ]
        name, notes = str(period), [", ".join(legend())]
    for_programs = json_table(
        ("observer", "state", "month", "name", "records", "queries"),
        (
            (
                one.observer,
                one.state,
                str(one.month),
                observers.name_of(one.observer),
                one.records,
                one.queries,
            )
            for one in standings
        ),
    )
    nobody = _("No observer is active in {period}.").format(period=name)
    table = Table(
        "status",
        "",
        columns,
        rows,
        notes=notes if rows else (),
        empty=nobody,
        keys=2,
        json={"status": for_programs},
    )
    return Document(
        _("Monthly reports, {period}").format(period=name), [table], nothing="" if rows else nobody
    )
