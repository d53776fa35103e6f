"""Textual's tabs, turned by a key of the screen, so that the focus stays with what they show."""

from collections.abc import Sequence

from textual.widgets import Tab, Tabs

from halokey_tui.widgets.text import text


class TabRow(Tabs, can_focus=False):
    """Handle `Tabs.TabActivated`, which a click sends too, and read `index`."""

    def __init__(self, labels: Sequence[str], index: int = 0) -> None:
        tabs = (Tab(text(label), id=f"tab-{place}") for place, label in enumerate(labels))
        super().__init__(*tabs, active=f"tab-{index}")
        self._count = len(labels)
        self._first_index = index

    @property
    def index(self) -> int:
        return int(self.active.removeprefix("tab-")) if self.active else self._first_index

    def turn_to(self, index: int) -> None:
        self.active = f"tab-{index % self._count}"

    def turn(self) -> None:
        self.turn_to(self.index + 1)
