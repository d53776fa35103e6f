"""Settling an import's conflicts, one by one or all at once. Nothing is stored here."""

from collections.abc import Sequence
from typing import Any

from halokey.exchange.plan import Clash
from halokey.exchange.wording import record_line
from halokey.halo.observation import Observation
from halokey.halo.words import headline
from halokey.i18n import N_, _, pgettext
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import action
from halokey_tui.screens.files.listings import ListingPage
from halokey_tui.views.clash import clash_view
from halokey_tui.widgets.lines import Line, Span, fit, text

_STATE_WIDTH = 16


def _state(take: bool | None) -> Span:
    if take is None:
        return "? " + pgettext("conflict", "open"), "warn"
    return ("+ " + _("take new"), "good") if take else ("- " + _("keep old"), "dim")


def _row(clash: Clash[Any], width: int) -> Line:
    record = clash.incoming.record
    name = headline(record) if isinstance(record, Observation) else record_line(record)
    return [*fit([_state(clash.take)], _STATE_WIDTH), *text(name)]


class ClashesPage(ListingPage[Clash[Any]]):
    def __init__(self, clashes: Sequence[Clash[Any]]) -> None:
        super().__init__(_("In conflict"), clashes, _row, lambda clash: clash.incoming.place, self._versions)

    def _versions(self, clash: Clash[Any], width: int) -> list[Line]:
        return clash_view(clash, self.session.store.observers(), width)

    def list_height(self, height: int) -> int:
        return height * 3 // 10

    def _unsettled(self) -> int:
        return sum(clash.take is None for clash in self.rows.items)

    def status(self) -> str:
        return f"{super().status()} · " + _("{count} open").format(count=self._unsettled())

    def explanation(self) -> list[str]:
        return [_("Choose a version for each record, or with * for all. It counts once you import.")]

    def hints(self) -> list[Hint]:
        """The key bar needs its room for the two choices."""
        return [hint._replace(in_bar=False) for hint in super().hints()]

    def _settle(self, clashes: Sequence[Clash[Any]], *, take: bool) -> None:
        for clash in clashes:
            clash.take = take
        self.rows.move_to(self.rows.cursor + 1)
        if not self._unsettled():
            self.say(_("All conflicts are settled. 0 goes back to the import."))

    @action(N_("Take new"), keys.ADD)
    def take_new(self) -> None:
        self._settle([self.rows.items[self.rows.cursor]], take=True)

    @action(N_("Keep old"), keys.REMOVE)
    def keep_old(self) -> None:
        self._settle([self.rows.items[self.rows.cursor]], take=False)

    @action(N_("Take the new version of all"))
    def take_all(self) -> None:
        self._settle(self.rows.items, take=True)

    @action(N_("Keep the old version of all"))
    def keep_all(self) -> None:
        self._settle(self.rows.items, take=False)

    @action(N_("Take the new version of those still open"), when=lambda page: page.is_partly_settled)
    def take_rest(self) -> None:
        self._settle([clash for clash in self.rows.items if clash.take is None], take=True)

    @property
    def is_partly_settled(self) -> bool:
        return 0 < self._unsettled() < len(self.rows.items)
