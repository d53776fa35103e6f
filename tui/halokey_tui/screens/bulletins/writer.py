"""What the writers of telegrams and of occultation reports share: nothing typed is lost."""

from collections.abc import Callable
from contextlib import suppress
from typing import Generic, TypeVar

from msgspec import Struct

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.menu import choose
from halokey_tui.screens.bulletins.saving import Files, saving_items
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.menu import Item

Book = TypeVar("Book", bound=Struct)


class WriterScreen(BaseScreen[None], Generic[Book]):
    """Its `notebook` is the user's personal document of this `name`. Leaving or quitting writes it."""

    def __init__(self, name: str, kind: type[Book]) -> None:
        super().__init__()
        self._document = name, kind
        self.notebook = self._stored = self.session.store.personal(name, kind)

    def _store(self) -> None:
        if self.notebook != self._stored:
            self._stored = self.session.store.update_personal(*self._document, lambda _old: self.notebook)

    def store_then(self, step: Callable[[], None]) -> None:
        self.app.run_job(self.title or "", lambda _progress: self._store(), lambda _nothing: step())

    def on_unmount(self) -> None:
        with suppress(HalokeyError):
            self._store()

    def unless_unsaved(self, is_saved: bool, step: Callable[[], None]) -> None:
        if is_saved:
            step()
        else:
            confirm(
                self.app, self.title or "", _("What you have typed is not saved yet."), _("Drop it"), step
            )

    def save_or_copy(
        self,
        whole: str,
        files: Files,
        saved: Callable[[], object],
        copied: Callable[[], object] = lambda: None,
    ) -> None:
        def copy() -> None:
            self.app.copy_to_clipboard(whole)
            self.app.say(_("Copied."))
            copied()

        title = _("Save or copy")
        choose(
            self.app, title, [Item(_("Copy the text"), copy), *saving_items(self.app, title, files, saved)]
        )
