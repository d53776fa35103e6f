"""Records and sites that both sides have changed differently."""

from functools import partial

from textual.binding import Binding
from textual.content import Content

from halokey.halo.observation import Observation
from halokey.halo.words import headline
from halokey.i18n import N_, _
from halokey.months.clashes import Choice, OpenClash, open_clashes, settle
from halokey.months.wording import version_in_words, whose_month
from halokey_tui import keys
from halokey_tui.dialogs.changing import change_if_confirmed
from halokey_tui.dialogs.menu import choose
from halokey_tui.screens.months.lists import RoundScreen
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.records import comparison
from halokey_tui.widgets.text import lines, text


class ClashesScreen(RoundScreen[OpenClash]):
    BINDINGS = [Binding(keys.OPEN, "choose", N_("Choose"))]

    def __init__(self, observer: int | None = None) -> None:
        super().__init__(_("Conflicts"))
        self.rows.empty = _("No conflict waits for a choice.")
        self._observer = self.session.store.actor.observer or observer

    def on_mount(self) -> None:
        self.store_changed()

    def store_changed(self) -> None:
        self.rows.show(open_clashes(self.session.store, self._observer), self.rows.cursor)
        advice = _("Changed differently on both sides. Yours stands until you choose.")
        self.rows.border_title = text(advice if self.rows.items else "")

    def row(self, item: OpenClash, width: int) -> str:
        record = next(choice for choice in item.choices if choice)
        if isinstance(record, Observation):
            return headline(record)
        return whose_month(item.observer, None, self.session.store.observers())

    def spelled_out(self, item: OpenClash, width: int) -> Content:
        ours, *others = item.choices
        observers, titles = self.session.store.observers(), (_("Here"), _("There"))
        return lines(comparison(ours, other, titles, observers, width) for other in others)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "choose" or bool(self.rows.items)

    def action_choose(self) -> None:
        if clash := self.rows.current:
            items = [
                Item(
                    _("Here") if choice == clash.own else _("There"),
                    partial(self._ask, clash, choice),
                    version_in_words(choice),
                )
                for choice in clash.choices
            ]
            choose(self.app, _("Which version is right?"), items, partial(self.spelled_out, clash))

    def _ask(self, clash: OpenClash, choice: Choice) -> None:
        said = _("Settled. The other side learns of it with your next mail about this month.")
        question = lines([_("This version stands, on both sides:"), text(version_in_words(choice), "bold")])
        work = partial(settle, self.session.store, clash, choice)
        change_if_confirmed(self.app, _("Conflicts"), question, _("Take it"), work, said)
