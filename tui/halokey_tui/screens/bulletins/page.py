"""The browser: the same messages as a list, as flares, on the disc, as charts and as text."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from halokey.bulletins import CODES
from halokey.decoding.collection import Found, collect
from halokey.decoding.documents import Document
from halokey.decoding.filters import Filter
from halokey.decoding.forms import FORMS
from halokey.halo.observation import Observation
from halokey.i18n import N_, _, ngettext
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import Action, Page, action
from halokey_tui.screens.bulletins.disc import SunTab
from halokey_tui.screens.bulletins.flares import FlaresTab
from halokey_tui.screens.bulletins.messages import ListOfMessages, MessagesTab
from halokey_tui.screens.bulletins.quantities import ChartsTab
from halokey_tui.screens.bulletins.questions import filter_in_words, filter_page, year_page
from halokey_tui.screens.bulletins.shelf import Shelf
from halokey_tui.screens.bulletins.tab import Tab
from halokey_tui.screens.bulletins.whole_text import TextTab
from halokey_tui.screens.choose_file import SaveFilePage
from halokey_tui.screens.forms import FormPage
from halokey_tui.screens.main_menu import load_page
from halokey_tui.screens.menu import Item, MenuPage
from halokey_tui.widgets.form import Ask
from halokey_tui.widgets.lines import Line, fit, text
from halokey_tui.widgets.tabs import tabs

_TABS: tuple[type[Tab], ...] = (MessagesTab, FlaresTab, ChartsTab, SunTab, TextTab)
_SUFFIXES = {"text": "txt"}


def browse(
    page: Page, read: Callable[[], Sequence[Document]], year: int | None = None, remarks: Sequence[str] = ()
) -> None:
    """Read and decode behind a progress bar, then open the browser. `read` may add to `remarks`."""

    def load(progress: Callable[[int, int], None]) -> Shelf:
        documents = read()
        return Shelf(documents, collect(documents, year, progress), year)

    def show(shelf: Shelf) -> None:
        page.open(ReportsPage(shelf))
        if remarks:
            page.say(" ".join(remarks), "warn")

    page.work(_("Decoding"), load, show)


class ReportsPage(Page):
    def __init__(self, shelf: Shelf) -> None:
        self.shelf = shelf
        has_bulletins = any(found.report.code in CODES for found in shelf.everything)
        self._kinds = [kind for kind in _TABS if has_bulletins or kind not in (FlaresTab, SunTab)]
        self._tabs: dict[type[Tab], Tab] = {}
        self._sought = ""
        self._followed: Found | None = None
        self._turn_to(MessagesTab)

    def _turn_to(self, kind: type[Tab]) -> None:
        if kind not in self._tabs:
            self._tabs[kind] = kind(self.shelf)
        self.focus = self.tab = self._tabs[kind]
        found = self._current_message()
        if isinstance(self.tab, TextTab) and found and found is not self._followed:
            self._followed = found
            self.tab.go_to(found)

    def _current_message(self) -> Found | None:
        listed = self._tabs.get(MessagesTab)
        return listed.rows.current if listed else None

    def _change(self, **changes: Any) -> None:
        """The list's cursor stays on its message, if that is still there."""
        found, kind = self._current_message(), type(self.tab)
        self.shelf, self._tabs, self._followed = replace(self.shelf, **changes), {}, None
        self._turn_to(MessagesTab)
        if found in self.shelf.shown:
            self.tab.rows.move_to(self.shelf.shown.index(found))
        self._turn_to(kind)

    def title(self) -> str:
        documents = self.shelf.documents
        return documents[0].name if len(documents) == 1 else _("{count} files").format(count=len(documents))

    def status(self) -> str:
        shelf = self.shelf
        count = len(shelf.distinct if shelf.folded else shelf.everything)
        total = ngettext("{count} message", "{count} messages", count).format(count=count)
        return f"{len(shelf.shown)} / {total}" if shelf.wanted else total

    def explanation(self) -> list[str]:
        return [
            _(
                "Five views of the same files: the messages, the flares from the strongest down, a chart of "
                "each quantity, the Sun day by day, and the whole text with what was not decoded. "
                "The filter holds for all but the text."
            ),
            _(
                "✗ marks a message that could not be read in full, ! one with a warning, "
                "×3 one sent three times."
            ),
        ]

    def take_key(self, key: str) -> bool:
        step = (key in keys.RIGHT + keys.SWITCH) - (key in keys.LEFT)
        if not step:
            return super().take_key(key)
        self._turn_to(self._kinds[(self._kinds.index(type(self.tab)) + step) % len(self._kinds)])
        return True

    def hints(self) -> list[Hint]:
        return [Hint(keys.SWITCH + keys.LEFT + keys.RIGHT, _("Next tab")), *self._tab_hints()]

    def _tab_hints(self) -> list[Hint]:
        """Up and down give their place in the bar to what is less obvious."""
        return [
            hint._replace(in_bar=False) if hint.keys == keys.UP + keys.DOWN else hint
            for hint in super().hints()
        ]

    def draw(self, width: int, height: int) -> list[Line]:
        head = [tabs([_(kind.label) for kind in self._kinds], self._kinds.index(type(self.tab)))]
        if self.shelf.wanted and not isinstance(self.tab, TextTab):
            words = _("Filter: {filter}. - clears it.").format(filter=filter_in_words(self.shelf.wanted))
            head.append(fit(text(words, "accent"), width))
        if count := self.shelf.undated:
            notice = ngettext(
                "The year of {count} message is unknown. + lets you give it.",
                "The year of {count} messages is unknown. + lets you give it.",
                count,
            )
            head.append(fit(text("! " + notice.format(count=count), "warn"), width))
        head += [[]] * (len(head) == 1)
        return head + self.tab.draw(width, height - len(head))

    @action(N_("Open"), keys.OPEN, when=lambda page: page.tab.rows.items)
    def open_current(self) -> None:
        if page := self.tab.current_page():
            self.open(page)
        else:
            self.say(_("This line is not part of any code that halokey knows."), "warn")

    @action(N_("Filter"), keys.SEARCH, when=lambda page: not isinstance(page.tab, TextTab))
    def change_filter(self) -> None:
        self.open(filter_page(self.shelf, lambda wanted: self._change(wanted=wanted)))

    @action(N_("Find"), keys.SEARCH, when=lambda page: isinstance(page.tab, TextTab))
    def find(self) -> None:
        words = Ask(_("Text"), str, self._sought)

        def go() -> None:
            self._sought = words.value
            if isinstance(self.tab, TextTab) and self._sought:
                self.tab.find(self._sought)

        self.open(FormPage(_("Find"), [words], go))

    @action(N_("Clear the filter"), keys.REMOVE, when=lambda page: page.shelf.wanted)
    def clear_filter(self) -> None:
        self._change(wanted=Filter())

    def _give_year(self) -> None:
        def decode_again(year: int | None) -> None:
            job = partial(collect, self.shelf.documents, year)
            self.work(_("Decoding"), job, lambda everything: self._change(everything=everything, year=year))

        self.open(year_page(self.shelf.year, decode_again))

    @action(N_("Only this station"), when=lambda page: page.station_of_current())
    def keep_station(self) -> None:
        self._change(wanted=replace(self.shelf.wanted, station=self.station_of_current()))

    def station_of_current(self) -> str:
        if not (isinstance(self.tab, ListOfMessages) and self.tab.rows.items):
            return ""
        return self.tab.messages()[self.tab.rows.cursor].report.station

    def actions(self) -> list[Action]:
        shelf = self.shelf
        toggles = {"folded": _("Show the repeats too") if shelf.folded else _("Fold the repeats")}
        if isinstance(self.tab, MessagesTab):
            toggles["by_time"] = _("Sort as in the files") if shelf.by_time else _("Sort by time")
        elif isinstance(self.tab, FlaresTab):
            label = _("Sort by X-rays") if shelf.flares_by_optical_class else _("Sort by optical class")
            toggles["flares_by_optical_class"] = label
        return [
            *(Action(label, (), partial(self._toggle, name)) for name, label in toggles.items()),
            *super().actions(),
            Action(_("Give the year"), keys.ADD if shelf.undated else (), self._give_year),
        ]

    def _toggle(self, name: str) -> None:
        self._change(**{name: not getattr(self.shelf, name)})

    @action(N_("Open the halo records as observations"), when=lambda page: page.has_observations())
    def open_observations(self) -> None:
        files = (document.halos for document in self.shelf.documents if document.halos)
        records: list[Observation] = [found.record for halos in files for found in halos.observations]
        self.open(load_page("browser.page:BrowserPage", records=records, title=self.title(), read_only=True))

    def has_observations(self) -> bool:
        return any(document.halos and document.halos.observations for document in self.shelf.documents)

    @action(N_("Save what is shown"), when=lambda page: page.shelf.shown and not page.session.remote)
    def save(self) -> None:
        title = _("Save what is shown")

        def choose_place(form: str) -> None:
            named = [(found.document.name, found.report) for found in self.shelf.shown]
            name = f"decoded.{_SUFFIXES.get(form, form)}"
            self.open(SaveFilePage(title, name, lambda: "".join(FORMS[form](named)).encode(errors="replace")))

        items = [
            Item(_("Text") if form == "text" else form.upper(), partial(choose_place, form)) for form in FORMS
        ]
        self.open(MenuPage(title, items, once=True))
