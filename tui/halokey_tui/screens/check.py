"""Choosing what to check."""

from pathlib import Path

from halokey.halo.fields import OBSERVER
from halokey.halo.query import parse_query
from halokey.halo.words import observer_in_words
from halokey.i18n import _
from halokey_tui.screens.browser.query_form import QueryFormPage
from halokey_tui.screens.choose_file import ChooseFilesPage
from halokey_tui.screens.findings import FileFindingsPage, StoreFindingsPage
from halokey_tui.screens.menu import Item, MenuPage


class CheckPage(MenuPage):
    def __init__(self) -> None:
        intro = _("Checks by all rules, and by where the Sun or Moon stood. It changes nothing.")
        super().__init__(_("Check"), intro=intro)

    def items(self) -> list[Item]:
        items = [
            Item(_("All observations"), lambda: self._check("")),
            Item(
                _("A selection"),
                lambda: self.open(QueryFormPage("", self._check)),
                _("by observer, date or type"),
            ),
        ]
        if not self.session.remote:
            choose = ChooseFilesPage(_("Check"), self._check_files, several=True)
            items.append(Item(_("Files"), lambda: self.open(choose), _("before you import or send them")))
        if own := self.session.fixed_observer:
            name = observer_in_words(own, self.session.store.observers())
            items.append(Item(_("My observations"), lambda: self._check(f"{OBSERVER.letters}={own}"), name))
        return items

    def _check(self, text: str) -> None:
        query, store = parse_query(text), self.session.store
        self.open(StoreFindingsPage(lambda records: query.select(records, store.observers()), query.text))

    def _check_files(self, paths: list[Path]) -> None:
        self.open(FileFindingsPage(paths))
