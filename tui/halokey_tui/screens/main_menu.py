"""The main menu and its submenus: the way to every page."""

from collections.abc import Sequence
from importlib import import_module
from typing import Any

from halokey.i18n import _, ngettext
from halokey_tui.page import Page
from halokey_tui.screens.entry.key_table import keypad_table
from halokey_tui.screens.menu import Item, MenuPage, confirm
from halokey_tui.screens.undo import undo_last_change
from halokey_tui.shell import Shell
from halokey_tui.widgets.lines import Line, text


def load_page(name: str, **arguments: Any) -> Page:
    """Make the page `module:Class`. Importing pages only when they are chosen keeps the start quick."""
    module, kind = name.split(":")
    page: Page = getattr(import_module(f"{__package__}.{module}"), kind)(**arguments)
    return page


class MainMenu(MenuPage):
    def title(self) -> str:
        return _("Menu")

    def status(self) -> str:
        return self.session.fixed_in_words()

    def intro(self, width: int) -> list[Line]:
        if self.session.demo:
            return [text(_("All data here is made up, and is gone when you quit."), "warn")]
        return [text(_("Ice halos, keyed in and kept. The keypad alone gets you everywhere."), "dim")]

    def back_label(self) -> str:
        return _("Quit")

    def go_back(self) -> None:
        state = _("All that you entered is saved.")
        keeper = self.session.desk.typed_lines.keeper
        keeper.read()
        if count := len(keeper.lines.parked):
            state = ngettext(
                "{count} line is parked and not yet an observation. It will be there next time.",
                "{count} lines are parked and not yet observations. They will be there next time.",
                count,
            ).format(count=count)
        if self.session.lines_only_in_memory():
            state = _("Some parked lines could not be stored. They are printed when halokey ends.")
        confirm(self, _("Quit"), state, Item(_("Quit halokey"), self.shell.quit))

    def more_help(self, width: int) -> list[Line]:
        return keypad_table(width)

    def _page(self, label: str, name: str, note: str = "", **arguments: Any) -> Item:
        return Item(label, lambda: self.open(load_page(name, **arguments)), note)

    def _submenu(self, label: str, items: Sequence[Item], note: str) -> Item:
        return Item(label, lambda: self.open(MenuPage(label, items)), note)

    def items(self) -> list[Item]:
        page = self._page
        return [
            page(_("Enter observations"), "entry.page:EntryPage", _("in figures, on the keypad")),
            page(_("Guided entry"), "entry.guided:GuidedEntryPage", _("choosing from lists, in words")),
            page(_("Observations"), "browser.page:BrowserPage", _("find, correct, delete")),
            page(_("Observers"), "observers.listing:ObserversPage", _("names and sites")),
            self._submenu(_("Reports and statistics"), self._statistics(), _("month, year, analysis")),
            self._submenu(_("Files"), self._files(), _("send my month, import, export, backup")),
            page(
                _("Coded reports"), "bulletins.start:BulletinsPage", _("ursigrams, solar codes, occultations")
            ),
            self._submenu(_("Undo and history"), self._history(), _("every change can be taken back")),
            page(_("Settings"), "settings:SettingsPage", _("observer, month, language, theme")),
        ]

    def _statistics(self) -> list[Item]:
        page = self._page
        return [
            page(_("Monthly report"), "statistics.report:MonthlyReportPage", _("one observer's month")),
            page(
                _("Monthly statistics"), "statistics.monthly:MonthlyStatisticsPage", _("and who is missing")
            ),
            page(_("Annual statistics"), "statistics.annual:AnnualStatisticsPage"),
            page(_("Analysis"), "statistics.analysis:AnalysisPage", _("count by one or two parameters")),
            page(_("Activity over the years"), "statistics.activity:ActivityPage"),
        ]

    def _files(self) -> list[Item]:
        page = self._page
        items = [
            page(_("Send my month"), "files.sending:SendMonthPage", _("the file for the data centre")),
            page(_("Import"), "files.importing:ImportPage", _("from DOS, HALOpy, spreadsheets or mail")),
            page(_("Export"), "files.exporting:ExportPage", _("any selection, in any format")),
            page(_("Check"), "check:CheckPage", _("find faulty and unusual records")),
        ]
        if not self.session.remote:
            items.append(page(_("Backup"), "files.backup:BackupPage", _("the whole store as one file")))
            items.append(page(_("Restore"), "files.backup:RestorePage", _("bring a backup back")))
        return items

    def _history(self) -> list[Item]:
        return [
            Item(_("Undo my last change"), lambda: undo_last_change(self), _("shows it first")),
            self._page(_("History"), "history:HistoryPage", _("who changed what, and when")),
        ]


def start_at_menu(shell: Shell) -> None:
    shell.open(MainMenu())
    if shell.session.store.is_empty():
        shell.open(load_page("welcome:WelcomePage"))


def start_at_entry(shell: Shell) -> None:
    start_at_menu(shell)
    if isinstance(shell.page, MainMenu):
        shell.open(load_page("entry.page:EntryPage"))
