"""Who works on the store, and what they may change."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from msgspec import Struct

from halokey.halo.calendar import Month
from halokey.halo.fields import OBSERVER
from halokey.i18n import _
from halokey.store.changes import LOCAL, Edits
from halokey.store.errors import NotAllowedError, StoreError
from halokey.store.tables import Table

_NAME = re.compile(r"[A-Za-z0-9-]{1,40}")


class ClosedMonth(Struct, frozen=True):
    year: int
    month: int


CLOSED = Table("closed", ClosedMonth, lambda closed: (0, closed.year, str(closed.month)))


@dataclass(frozen=True)
class Actor:
    name: str = LOCAL
    """Stands in the journal, and names the folder of their settings: letters, digits and hyphens."""
    observer: int | None = None
    """If set, they may change only this observer's records and sites."""
    still_admitted: Callable[[], bool] | None = None
    """Asked before every write, so that a withdrawn key stops working at once."""

    def __post_init__(self) -> None:
        if not _NAME.fullmatch(self.name):
            message = _('"{name}" is not a name for the history: use up to 40 letters, digits and hyphens.')
            raise StoreError(message.format(name=self.name[:80]))

    @property
    def is_login(self) -> bool:
        """Whether they came in by a key, and so are told no path of this computer."""
        return self.still_admitted is not None

    def require_admission(self) -> None:
        if self.still_admitted and not self.still_admitted():
            raise NotAllowedError(_("Your access has been withdrawn; ask the keeper."))

    def require_ownership(self, edits: Edits) -> None:
        if self.observer is not None:
            rows = (row for edit in edits.rows for row in (edit.before, edit.after) if row)
            if any(row.keeper_only or not row.observer for row in rows):
                raise NotAllowedError(_("Only the keeper may change this."))
            records = (record for edit in edits.all() for record in (edit.before, edit.after))
            self.require_own(*{record.observer for record in records if record is not None})

    def require_open_months(self, edits: Edits, closed_in: Callable[[set[int]], list[ClosedMonth]]) -> None:
        """`closed_in` gives the closed months of those years."""
        if self.observer is None:
            return
        records = (record for edit in edits.observations for record in (edit.before, edit.after) if record)
        months = {record.year_month for record in records}
        for closed in closed_in({month.year for month in months}):
            if (month := Month(closed.year, closed.month)) in months:
                message = _("{month} is closed. Only the keeper can change it, or open it again.")
                raise NotAllowedError(message.format(month=month.in_words()))

    def require_own(self, *owners: int) -> None:
        if self.observer is not None and (others := set(owners) - {self.observer}):
            message = _("You may change only the records of observer {own}, not those of {other}.")
            own, other = OBSERVER.figures(self.observer), OBSERVER.figures(min(others))
            raise NotAllowedError(message.format(own=own, other=other))
