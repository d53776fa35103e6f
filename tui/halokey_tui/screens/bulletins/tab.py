"""What the browser's views have in common."""

from typing import Any

from halokey.i18n import _
from halokey_tui.keys import Hint
from halokey_tui.page import Page
from halokey_tui.screens.bulletins.shelf import Shelf
from halokey_tui.widgets.lines import Line, block, fit, text
from halokey_tui.widgets.virtual_list import VirtualList


class Tab:
    """One view of the shelf: a list, and what Enter opens from it."""

    label: str
    """Marked with `N_`."""
    rows: VirtualList[Any]
    takes_text = False

    def __init__(self, shelf: Shelf) -> None:
        self.shelf = shelf

    def take_key(self, key: str) -> bool:
        return self.rows.take_key(key)

    def hints(self) -> list[Hint]:
        return self.rows.hints() if self.rows.items else []

    def draw(self, width: int, height: int) -> list[Line]:
        raise NotImplementedError

    def current_page(self) -> Page | None:
        """What Enter opens."""
        raise NotImplementedError

    def nothing(self, otherwise: str) -> str:
        """What an empty list says."""
        return (
            _("Nothing here passes the filter. / changes it, - clears it.")
            if self.shelf.wanted
            else otherwise
        )

    def under_titles(self, titles: str, width: int, height: int) -> list[Line]:
        if not self.rows.items:
            return self.rows.draw(width, height)
        return [fit(text(f"  {titles}", "dim"), width), *block(self.rows.draw(width, height - 1), height - 1)]


def cell(content: str, width: int) -> str:
    """A column of a list, with its gap."""
    return "".join(piece for piece, _role in fit(text(content), width)) + " " if width else ""
