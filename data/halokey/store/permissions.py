"""Who works on the store, and what they may change."""

from collections.abc import Callable
from dataclasses import dataclass

from halokey.halo.fields import OBSERVER
from halokey.i18n import _
from halokey.store.changes import Edits
from halokey.store.errors import NotAllowedError


@dataclass(frozen=True)
class Actor:
    name: str = "local"
    """Stands in the journal, and names the folder of their settings: letters, digits and hyphens."""
    observer: int | None = None
    """If set, they may change only this observer's records and sites."""
    still_admitted: Callable[[], bool] | None = None
    """Asked before every write, so that a withdrawn key stops working at once."""

    def require_admission(self) -> None:
        if self.still_admitted and not self.still_admitted():
            raise NotAllowedError(_("Your access has been withdrawn. Nothing was saved; ask the keeper."))

    def require_ownership(self, edits: Edits) -> None:
        if self.observer is None:
            return
        owners = {
            record.observer
            for group in (edits.observations, edits.observers)
            for edit in group
            for record in (edit.before, edit.after)
            if record is not None
        }
        if others := owners - {self.observer}:
            message = _("You may change only the records of observer {own}, not those of {other}.")
            own, other = OBSERVER.figures(self.observer), OBSERVER.figures(min(others))
            raise NotAllowedError(message.format(own=own, other=other))
