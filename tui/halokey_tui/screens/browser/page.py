"""The browser, and all that can be done from it."""

from halokey.halo.observation import Observation
from halokey.halo.query import parse_query
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.page import Action, action
from halokey_tui.screens.browser.listing import ListingPage
from halokey_tui.screens.browser.query_form import QueryFormPage
from halokey_tui.screens.browser.query_help import query_help
from halokey_tui.screens.browser.questions import ask_date, ask_order
from halokey_tui.screens.browser.record_actions import delete_record, edit_record, show_record
from halokey_tui.screens.main_menu import load_page
from halokey_tui.screens.undo import undo_last_change
from halokey_tui.widgets.lines import Line


def _has_rows(page: "BrowserPage") -> bool:
    return bool(page.rows.items)


def _may_change(page: "BrowserPage") -> bool:
    return _has_rows(page) and not page.read_only


class BrowserPage(ListingPage):
    @property
    def _record(self) -> Observation:
        return self.rows.items[self.rows.cursor]

    def actions(self) -> list[Action]:
        return [] if self.typed else super().actions()

    def explanation(self) -> list[str]:
        return [
            _(
                "Moving about never changes anything. Export, check and the changes to all "
                "apply to the observations that the filter shows."
            )
        ]

    def more_help(self, width: int) -> list[Line]:
        return query_help(width)

    @action(N_("Edit"), keys.OPEN, when=_may_change)
    def edit(self) -> None:
        edit_record(self, self._record)

    @action(N_("In full"), keys.OPEN, when=lambda page: _has_rows(page) and page.read_only)
    def show_in_full(self) -> None:
        show_record(self, self._record, self.context, self.that_day(self._record))

    @action(N_("Filter"), keys.ADD)
    def fill_in_form(self) -> None:
        self.open(
            QueryFormPage(
                self.selection.query.text, lambda text: self.narrow(parse_query(text), self.rows.current)
            )
        )

    @action(N_("Query"), keys.SEARCH)
    def type_query(self) -> None:
        self.start_typing()

    @action(N_("Words"), keys.SWITCH, when=lambda page: not page.in_words)
    def show_words(self) -> None:
        self.in_words = True

    @action(N_("Figures"), keys.SWITCH, when=lambda page: page.in_words)
    def show_figures(self) -> None:
        self.in_words = False

    @action(N_("Delete"), keys.REMOVE, when=_may_change)
    def delete(self) -> None:
        delete_record(self, self._record)

    @action(N_("Go to a date"), when=_has_rows)
    def choose_date(self) -> None:
        self.open(ask_date(self.go_to))

    @action(N_("Sort"), when=_has_rows)
    def choose_order(self) -> None:
        self.open(ask_order(self.selection.order, self.sort_anew))

    @action(N_("Export all shown"), when=_has_rows)
    def export(self) -> None:
        query = None if self.is_given else self.selection.query.spelled_out()
        self.open(
            load_page("files.exporting:ExportPage", records=self.selection.in_archive_order(), query=query)
        )

    @action(N_("Show or hide the details"), when=_has_rows)
    def switch_detail(self) -> None:
        self.with_detail = not self.with_detail

    @action(N_("Change a field in all shown"), when=_may_change)
    def change_all(self) -> None:
        self.open(load_page("browser.bulk:ChangeFieldPage", selection=self.selection.in_archive_order()))

    @action(N_("Check all shown"), when=_may_change)
    def check(self) -> None:
        selection, query = self.selection, self.selection.query

        def select(records: list[Observation]) -> list[Observation]:
            return query.select(selection.among(records), self.session.store.observers())

        self.open(load_page("findings:StoreFindingsPage", select=select, title=query.spelled_out()))

    @action(N_("History of this observation"), when=_may_change)
    def show_history(self) -> None:
        self.open(load_page("history:HistoryPage", record=self._record))

    @action(N_("Undo my last change"), when=lambda page: not page.read_only)
    def undo(self) -> None:
        undo_last_change(self)

    @action(N_("This observation in full"), when=_may_change)
    def show_own_in_full(self) -> None:
        self.show_in_full()

    @action(N_("Delete all shown"), when=_may_change)
    def delete_all(self) -> None:
        shown, query = self.selection.in_archive_order(), self.selection.query.spelled_out()
        self.open(load_page("browser.bulk:DeletePreviewPage", selection=shown, query=query))
