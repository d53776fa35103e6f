"""Exporting: what, in which format, and where to."""

from collections.abc import Sequence

from halokey.exchange.stored_records import select_stored
from halokey.halo.observation import Observation
from halokey.halo.query import Query, parse_query
from halokey.i18n import _
from halokey_tui.screens.browser.query_form import AskQuery, QueryFormPage
from halokey_tui.screens.files.formats import observation_formats, observer_formats
from halokey_tui.screens.forms import FormPage
from halokey_tui.screens.menu import Item, MenuPage


class ExportPage(MenuPage):
    """With `records` it goes straight to the formats. `query` is the text that selected them, for SSH."""

    def __init__(self, records: Sequence[Observation] | None = None, query: str | None = None) -> None:
        super().__init__(_("Export"), intro=_("What do you want to export?"))
        self._records, self._query = records, query

    def opened(self) -> None:
        if self._records is not None:
            self.replace(observation_formats(self._records, self._query))

    def items(self) -> list[Item]:
        return [
            Item(_("All observations"), lambda: self._select(parse_query(""))),
            Item(_("A selection"), self._ask_by_form, _("by observer, date, halo type and more")),
            Item(_("A query"), self._ask_for_query, "observer=6 date=2024-01 type=2,3"),
            Item(_("The observers"), self._observers, _("in the columns of HALOpy's observer file")),
        ]

    def _ask_by_form(self) -> None:
        self.open(QueryFormPage(self._query or "", lambda typed: self._select(parse_query(typed))))

    def _ask_for_query(self) -> None:
        question = AskQuery(_("Query"), self._query or "")
        self.open(FormPage(_("Export"), [question], lambda: self._select(question.value)))

    def _select(self, query: Query) -> None:
        store, self._query = self.session.store, query.text

        def chosen(records: list[Observation]) -> None:
            if records:
                self.open(observation_formats(records, query.text))
            elif query:
                self.say(_("No observation fits."), "warn")
            else:
                self.say(_("The store holds no observations yet."), "warn")

        self.work(_("Export"), lambda progress: select_stored(store, query), chosen)

    def _observers(self) -> None:
        if entries := list(self.session.store.observers()):
            self.open(observer_formats(entries))
        else:
            self.say(_("There are no observers yet. Add one under Observers in the menu."), "warn")
