"""The clashes that wait in the store, and settling one."""

from typing import Any, NamedTuple

from halokey.errors import HalokeyError
from halokey.halo.calendar import Month
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.i18n import _
from halokey.months.lineage import Clash
from halokey.months.past import note_for
from halokey.months.side import Side, month_side, site_side
from halokey.months.states import require_open
from halokey.months.tables import MONTH_LOGS, SITE_LOGS, Log
from halokey.store import Change, Edits, Store

Choice = Observation | ObserverEntry | None


class OpenClash(NamedTuple):
    observer: int
    month: Month | None
    """`None` if it is about a site."""
    clash: Clash[Any]
    own: Choice
    """This store's version; `None` if it has none."""

    @property
    def choices(self) -> list[Choice]:
        """This store's first."""
        return sorted(self.clash.choices, key=lambda choice: choice != self.own)


def _side(store: Store, observer: int, month: Month | None) -> Side[Any]:
    return month_side(store, observer, month) if month else site_side(store, observer)


def open_clashes(store: Store, observer: int | None = None, year: int | None = None) -> list[OpenClash]:
    """Those of one observer and year, or all. Sites belong to every year."""
    observers, years = [observer] if observer else None, [year] if year else None
    logs: list[Log[Any]] = [
        *store.rows(SITE_LOGS, observers=observers),
        *store.rows(MONTH_LOGS, observers=observers, years=years),
    ]
    found = []
    for log in logs:
        if log.has_clashes:
            side = _side(store, log.observer, log.month)
            for clash in side.undecided():
                own = next((choice for choice in clash.choices if choice in side.held), None)
                found.append(OpenClash(log.observer, log.month, clash, own))
    return found


def settle(store: Store, clash: OpenClash, choice: Choice) -> Change:
    """The other side learns of the choice with the next mail."""
    with store.held():
        require_open(store, clash.month)
        side = _side(store, clash.observer, clash.month)
        if clash.clash not in side.undecided():
            raise HalokeyError(_("The month has changed meanwhile. Look at the report again."))
        side.lineage.settle(clash.clash, choice)
        rows = side.row_edits()
        edits = Edits(side.edits(), [], rows) if clash.month else Edits([], side.edits(), rows)
        return store.apply("month", edits, note_for(clash.observer, clash.month))
