"""A numbered choice."""

from collections.abc import Sequence

from textual.app import ComposeResult

from halokey.i18n import _
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.dialog import Dialog
from halokey_tui.widgets.menu import MOST_ITEMS, Item, Menu
from halokey_tui.widgets.text import FittedText, TextForWidth


class MenuDialog(Dialog[Item]):
    """It dismisses with the chosen item; with `stays`, it runs the item and is there again afterwards."""

    def __init__(
        self, title: str, items: Sequence[Item], intro: TextForWidth = "", *, stays: bool = False
    ) -> None:
        super().__init__(title)
        if len(items) > MOST_ITEMS:
            rest = items[MOST_ITEMS - 1 :]
            items = [*items[: MOST_ITEMS - 1], Item(_("More") + " …", lambda: choose(self.app, title, rest))]
        self._menu = Menu(items)
        # A question has no answer ready, so that a stray Enter never gives one.
        self._menu.highlighted = 0 if stays else None
        self._intro = intro
        self._stays = stays

    def compose(self) -> ComposeResult:
        with self.box():
            if self._intro:
                yield FittedText(self._intro, id="intro")
            yield self._menu
        yield from super().compose()

    def on_menu_chosen(self, event: Menu.Chosen) -> None:
        if not self._stays:
            event.prevent_default()
            self.dismiss(event.item)


def choose(app: BaseApp, title: str, items: Sequence[Item], intro: TextForWidth = "") -> None:
    """Offer the items once, and run the chosen one."""

    def chosen(item: Item | None) -> None:
        if item:
            app.call_later(item.run)

    app.push_screen(MenuDialog(title, items, intro), chosen)
