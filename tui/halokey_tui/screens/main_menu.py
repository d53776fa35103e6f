"""The first screen: the menu, and where you stand. Each screen is imported when it is chosen."""

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical

from halokey.i18n import N_, _, ngettext
from halokey_tui import keys
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.menu import MenuDialog
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.menu import Item, Menu
from halokey_tui.widgets.standing import Standing


class MainMenu(BaseScreen[None]):
    BINDINGS = [Binding(keys.BACK, "back", N_("Quit"), system=True)]
    DEFAULT_CSS = """
    MainMenu #menu { width: 46; }
    MainMenu.-wide #menu { width: 54; }
    MainMenu Menu { height: 1fr; }
    """

    def __init__(self) -> None:
        super().__init__()
        self._menu = Menu(self._items(), notes_below=True)
        self._menu.highlighted = 0
        self._standing = Standing(classes="panel")

    def compose(self) -> ComposeResult:
        yield from super().compose()
        with Horizontal():
            yield Vertical(self._menu, id="menu", classes="panel")
            yield self._standing

    def on_screen_resume(self) -> None:
        """The language, the fixed observer or the parked lines may have changed."""
        self.title, self.sub_title = _("Menu"), self.session.fixed_in_words()
        if [item.label for item in self._menu.items] != [item.label for item in self._items()]:
            self._menu.show(self._items())
        self.call_after_refresh(self._standing.renew)

    def store_changed(self) -> None:
        self._standing.renew()

    def explanation(self) -> str:
        return _("Ice halos, keyed in and kept. The keypad alone gets you everywhere.")

    def action_back(self) -> None:
        state = _("All that you entered is saved.")
        if count := self.session.parked_count():
            state = ngettext(
                "{count} line is parked and not yet an observation. It will be there next time.",
                "{count} lines are parked and not yet observations. They will be there next time.",
                count,
            ).format(count=count)
        confirm(self.app, _("Quit"), state, _("Quit halokey"), self.app.exit)

    def _items(self) -> list[Item]:
        return [
            Item(_("Enter observations"), self._enter, _("in figures, on the keypad")),
            Item(_("Guided entry"), self._guide, _("choosing from lists, in words")),
            Item(_("Observations"), self._browse, _("find, correct, delete")),
            Item(_("Observers"), self._observers, _("names and sites")),
            Item(_("Reports and statistics"), self._statistics, _("month, year, analysis")),
            Item(_("Files"), self._files, _("send my month, import, export, backup")),
            Item(_("Coded reports"), self._coded_reports, _("ursigrams, solar codes, occultations")),
            Item(_("Undo and history"), self._history, _("every change can be taken back")),
            Item(_("Settings"), self._settings, _("observer, month, language, theme")),
        ]

    def _submenu(self, title: str, items: list[Item]) -> None:
        self.app.push_screen(MenuDialog(title, items, stays=True))

    def _enter(self) -> None:
        from halokey_tui.screens.entry.screen import EntryScreen

        self.app.push_screen(EntryScreen())

    def _guide(self) -> None:
        from halokey_tui.screens.guided.screen import GuidedScreen

        self.app.push_screen(GuidedScreen())

    def _browse(self) -> None:
        from halokey_tui.screens.browser.screen import BrowserScreen

        self.app.push_screen(BrowserScreen())

    def _observers(self) -> None:
        from halokey_tui.screens.observers.screen import ObserversScreen

        self.app.push_screen(ObserversScreen())

    def _statistics(self) -> None:
        from halokey_tui.screens.statistics.menu import statistics_items

        self._submenu(_("Reports and statistics"), statistics_items(self.app))

    def _files(self) -> None:
        from halokey_tui.screens.files_menu import files_items

        self._submenu(_("Files"), files_items(self.app))

    def _coded_reports(self) -> None:
        from halokey_tui.screens.bulletins.start import open_coded_reports

        open_coded_reports(self.app)

    def _history(self) -> None:
        from halokey_tui.screens.history import HistoryScreen
        from halokey_tui.screens.undo import undo_last_change

        items = [
            Item(_("Undo my last change"), lambda: undo_last_change(self.app), _("shows it first")),
            Item(
                _("History"), lambda: self.app.push_screen(HistoryScreen()), _("who changed what, and when")
            ),
        ]
        self._submenu(_("Undo and history"), items)

    def _settings(self) -> None:
        from halokey_tui.screens.settings import SettingsScreen

        self.app.push_screen(SettingsScreen())
