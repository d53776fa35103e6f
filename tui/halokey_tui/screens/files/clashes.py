"""Settling an import's conflicts, one by one or all at once. Nothing is stored here."""

from collections.abc import Sequence
from typing import Any

from textual.binding import Binding
from textual.content import Content

from halokey.exchange.plan import Clash
from halokey.formats.contents import record_line
from halokey.halo.observation import Observation
from halokey.halo.words import headline
from halokey.i18n import N_, _, pgettext
from halokey_tui import keys
from halokey_tui.screens.browser.list_screen import ListScreen
from halokey_tui.themes import DIM, GOOD, WARN
from halokey_tui.widgets.clash import clash_view
from halokey_tui.widgets.text import fit, joined, lines, text

_STATE_WIDTH = 16


class ClashesScreen(ListScreen[Clash[Any]]):
    BINDINGS = [
        Binding(keys.ADD, "settle(True)", N_("Take new")),
        Binding(keys.REMOVE, "settle(False)", N_("Keep old")),
        Binding(keys.OPEN, "in_full", N_("Show"), show=False),
    ]
    DEFAULT_CSS = "ClashesScreen .stacked > .panel.detail { height: 62%; }"
    MAY_SPLIT = False
    MORE_ACTIONS = [
        ("settle_all(True)", N_("Take the new version of all")),
        ("settle_all(False)", N_("Keep the old version of all")),
        ("take_rest", N_("Take the new version of those still open")),
    ]

    def __init__(self, clashes: Sequence[Clash[Any]]) -> None:
        super().__init__(_("In conflict"), clashes)
        self._observers = self.session.store.observers()

    def row(self, item: Clash[Any], width: int) -> Content:
        if item.take is None:
            state = text("? " + pgettext("conflict", "open"), WARN)
        else:
            state = text("+ " + _("take new"), GOOD) if item.take else text("- " + _("keep old"), DIM)
        record = item.incoming.record
        return joined(
            fit(state, _STATE_WIDTH),
            headline(record) if isinstance(record, Observation) else record_line(record),
        )

    def spelled_out(self, item: Clash[Any], width: int) -> Content:
        return lines([text(item.incoming.place, DIM), clash_view(item, self._observers, width)])

    def _unsettled(self) -> list[Clash[Any]]:
        return [clash for clash in self.rows.items if clash.take is None]

    def on_long_list_highlighted(self) -> None:
        self.sub_title = _("{count} open").format(count=len(self._unsettled()))

    def explanation(self) -> str:
        return _("Choose a version for each record, or with * for all. It counts once you import.")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "take_rest" or 0 < len(self._unsettled()) < len(self.rows.items)

    def _settle(self, clashes: Sequence[Clash[Any]], take: bool) -> None:
        for clash in clashes:
            clash.take = take
        self.rows.move_to(self.rows.cursor + 1)
        self.rows.refresh()
        if not self._unsettled():
            self.app.say(_("All conflicts are settled. 0 goes back to the import."))

    def action_settle(self, take: bool) -> None:
        self._settle([self.rows.items[self.rows.cursor]], take)

    def action_settle_all(self, take: bool) -> None:
        self._settle(self.rows.items, take)

    def action_take_rest(self) -> None:
        self._settle(self._unsettled(), take=True)
