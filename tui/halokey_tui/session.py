"""One user's stay in the program: their store, their settings, and where they sit."""

from pathlib import Path
from typing import Any

from msgspec.structs import replace

from halokey.halo.calendar import Month, now_cet
from halokey.halo.rules import Context
from halokey.i18n import set_language
from halokey.settings import Settings
from halokey.store import Archive, Store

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

    def rules_context(self) -> Context:
        return Context(self.store.observers(), self.settings.rules == "strict", now_cet())
