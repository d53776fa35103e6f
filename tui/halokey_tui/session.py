"""One user's stay in the program: their store, their settings, and where they sit."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from msgspec.structs import replace

from halokey.halo.calendar import Month, now_cet
from halokey.halo.rules import Context
from halokey.halo.words import observer_in_words
from halokey.i18n import set_language
from halokey.settings import Settings
from halokey.store import Archive, Store

if TYPE_CHECKING:
    from halokey.entry.desk import Desk

_SETTINGS = "settings"


class Session:
    def __init__(self, store: Store, *, remote: bool = False, demo: bool = False) -> None:
        self.store = store
        self.archive = Archive(store)
        self.remote = remote
        """Logged in over SSH: no file path may be shown or taken."""
        self.demo = demo
        self.last_folder: Path | None = None
        self.settings = store.personal(_SETTINGS, Settings)
        set_language(self.settings.chosen_language())

    def change_settings(self, **changes: Any) -> None:
        """Store them. Settings that `override_settings` set stay as they are."""
        self.store.update_personal(_SETTINGS, Settings, lambda stored: replace(stored, **changes))
        self.override_settings(**changes)

    def reload_settings(self) -> None:
        """After a restore has replaced them."""
        self.settings = self.store.personal(_SETTINGS, Settings)
        self.override_settings()

    def override_settings(self, **changes: Any) -> None:
        """For this run only, as the command line's flags do."""
        self.settings = replace(self.settings, **changes)
        set_language(self.settings.chosen_language())

    @property
    def fixed_observer(self) -> int | None:
        return self.store.actor.observer or self.settings.observer

    @property
    def fixed_month(self) -> Month | None:
        return self.settings.fixed_month()

    def fixed_in_words(self) -> str:
        observer, month = self.fixed_observer, self.fixed_month
        parts = (observer and observer_in_words(observer, self.store.observers()), month and month.in_words())
        return " · ".join(part for part in parts if part)

    @property
    def is_strict(self) -> bool:
        return self.settings.rules == "strict"

    def rules_context(self) -> Context:
        return Context(self.store.observers(), self.is_strict, now_cet())

    @cached_property
    def desk(self) -> "Desk":
        """It outlasts the entry page, so that the lines saved so far are still listed after the menu."""
        from halokey.entry.desk import Desk

        return Desk(self.store, self.rules_context)

    @property
    def _has_desk(self) -> bool:
        return "desk" in vars(self)

    def parked_count(self) -> int:
        """With those that wait for a busy store. Safe on any thread."""
        from halokey.entry.kept import stored_lines

        if not self._has_desk:
            return len(stored_lines(self.store).parked)
        lines = self.desk.typed_lines
        return len(lines.keeper.lines.parked) + len(lines.pending_lines)

    def back_up_if_due(self) -> str | None:
        """After the day's first change. Gives a warning, if any. Call it from a thread, or last."""
        if self.demo or not self.store.has_changed:
            return None
        self.store.has_changed = False
        from halokey.exchange.automatic_backups import back_up_today

        return back_up_today(self.store)

    def drain(self) -> bool:
        """Wait until all typed lines are on the disk. False if the store is busy."""
        return not self._has_desk or self.desk.drain()

    def wait_for_lines(self) -> bool:
        """The same for a job's thread, which must leave the desk itself to the screen's."""
        return not self._has_desk or self.desk.writer.wait()

    def close(self) -> list[str]:
        """The program is ending. Gives the typed lines that could not be stored."""
        return self.desk.close() if self._has_desk else []
