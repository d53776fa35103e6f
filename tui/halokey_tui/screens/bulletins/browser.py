"""The browser: the same messages as a list, as flares, as charts, on the disc and as text."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container

from halokey.bulletins import CODES
from halokey.decoding.collection import Found, collect
from halokey.decoding.documents import files_at, read_document
from halokey.decoding.filters import ANYTHING
from halokey.decoding.shelf import Shelf
from halokey.decoding.wording import headline, is_occultation
from halokey.errors import HalokeyError
from halokey.i18n import N_, _, ngettext
from halokey.occultations.draft import Draft
from halokey.store.store import Progress
from halokey.user_files import read_file
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.encoding import choose_encoding
from halokey_tui.screens.bulletins.chart import ChartScreen
from halokey_tui.screens.bulletins.message import MessageScreen
from halokey_tui.screens.bulletins.occultation import OccultationScreen
from halokey_tui.screens.bulletins.questions import filter_dialog, filter_in_words, find_dialog, year_dialog
from halokey_tui.screens.bulletins.saving import save_one_of
from halokey_tui.screens.bulletins.values import ValueList
from halokey_tui.screens.bulletins.views import Charts, Flares, Messages, RawText, Sun, View
from halokey_tui.themes import ACCENT, STRONG, WARN
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.solar_disc import SolarDisc
from halokey_tui.widgets.tabs import TabRow
from halokey_tui.widgets.text import FittedText, lines, text

_TABS, _DAYS = Binding.Group(N_("Next tab")), Binding.Group(N_("Day"))
_ALL_DAYS = 10**6
_ROWS_ABOVE = 5


def browse_files(
    app: BaseApp, paths: Sequence[Path], year: int | None = None, encoding: str | None = None
) -> None:
    """Read and decode behind a progress bar, then open the browser. A file that is refused is named."""
    remarks: list[str] = []

    def load(progress: Progress) -> Shelf:
        documents = []
        for file in (file for path in paths for file in files_at(path)):
            try:
                documents.append(read_document(read_file(file), file.name, encoding))
            except HalokeyError as error:
                remarks.append(str(error))
        if not documents:
            raise HalokeyError(" ".join(remarks))
        remarks.extend(document.doubt for document in documents if document.doubt)
        return Shelf(documents, collect(documents, year, progress), year)

    def show(shelf: Shelf) -> None:
        app.push_screen(ReportsScreen(shelf, paths))
        if remarks:
            app.say(" ".join(remarks[:5]), "warning")

    app.run_job(_("Decoding"), load, show)


def browse_text(app: BaseApp, content: str, year: int | None = None, name: str = "") -> None:
    def load(progress: Progress) -> Shelf:
        documents = [read_document(content, name or _("pasted text"))]
        return Shelf(documents, collect(documents, year, progress), year)

    def show(shelf: Shelf) -> None:
        app.push_screen(ReportsScreen(shelf))

    app.run_job(_("Decoding"), load, show)


class ReportsScreen(BaseScreen[None]):
    BINDINGS = [
        Binding(keys.OPEN, "open", N_("Open")),
        Binding(keys.LEFT, "turn(-1)", N_("Next tab"), group=_TABS),
        Binding(keys.RIGHT, "turn(1)", N_("Next tab"), group=_TABS),
        Binding(keys.SWITCH, "turn(+1)", N_("Next tab"), show=False, system=True),
        Binding(keys.PAGE_UP, "day(-1)", N_("Day"), group=_DAYS, priority=True),
        Binding(keys.PAGE_DOWN, "day(1)", N_("Day"), group=_DAYS, priority=True),
        Binding(keys.FIRST, f"day(-{_ALL_DAYS})", priority=True),
        Binding(keys.LAST, f"day({_ALL_DAYS})", priority=True),
        Binding(keys.SEARCH, "filter", N_("Filter")),
        Binding(keys.SEARCH, "find", N_("Find")),
        Binding(keys.REMOVE, "clear_filter", N_("Clear the filter")),
        Binding(keys.ADD, "year", N_("Give the year"), show=False),
    ]
    DEFAULT_CSS = """
    ReportsScreen {
        #notice { padding: 0 1; text-wrap: nowrap; }
        #body { layout: horizontal; height: 1fr; }
        #rows { width: 1fr; }
        #summary { height: 4; }
        SolarDisc { width: 1fr; }
        SolarDisc, ValueList, #summary { display: none; }
        &.sun SolarDisc, &.messages #summary { display: block; }
        &.messages.-wide.-tall #body { layout: vertical; }
        &.messages.-wide.-tall ValueList { display: block; height: 14; }
        &.messages.-wide.-tall #summary { display: none; }
    }
    """

    def __init__(self, shelf: Shelf, paths: Sequence[Path] = ()) -> None:
        super().__init__()
        self.shelf, self._paths = shelf, paths
        has_bulletins = any(found.report.code in CODES for found in shelf.everything)
        self._kinds = (
            [Messages, Flares, Charts, Sun, RawText] if has_bulletins else [Messages, Charts, RawText]
        )
        self.view: View = Messages(shelf)
        self._views: dict[type[View], View] = {Messages: self.view}
        self._sought, self._followed = "", -1
        self._tabs = TabRow([_(kind.label) for kind in self._kinds])
        self._notice, self._summary = FittedText(id="notice"), FittedText(id="summary", classes="panel")
        self._disc, self._values = SolarDisc(), ValueList(can_focus=False)
        self.rows = LongList[Any](
            lambda item, width: self.view.row(item, width),
            header=lambda width: self.view.header(width),
            id="rows",
            classes="panel",
        )

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self._tabs
        yield self._notice
        yield Container(self._disc, self.rows, self._values, id="body")
        yield self._summary

    def explanation(self) -> str:
        views = _(
            "Five views of the same files: the messages, the flares from the strongest down, a chart of "
            "each quantity, the Sun day by day, and the whole text with what was not decoded. "
            "The filter holds for all but the text."
        )
        signs = _(
            "✗ marks a message that could not be read in full, ! one with a warning, ×3 one sent three times."
        )
        return f"{views}\n\n{signs}"

    def on_mount(self) -> None:
        documents = self.shelf.documents
        self.title = (
            documents[0].name if len(documents) == 1 else _("{count} files").format(count=len(documents))
        )
        self._show_view()

    def on_tabs_tab_activated(self) -> None:
        if type(self.view) is not self._kinds[self._tabs.index]:
            self._show_view()

    def _show_view(self) -> None:
        shelf, kind = self.shelf, self._kinds[self._tabs.index]
        view = self.view = self._views[kind] = self._views.get(kind) or kind(shelf)
        if isinstance(view, RawText) and shelf.shown and self._followed != self._views[Messages].cursor:
            self._followed = self._views[Messages].cursor
            view.cursor = view.whole.row_of(shelf.shown[self._followed])
        filtered = _("Nothing here passes the filter. / changes it, - clears it.")
        self.rows.empty = filtered if shelf.wanted else view.empty and _(view.empty)
        self.rows.show(view.items, view.cursor)
        self.set_class(kind in (Messages, Flares) and bool(view.items), "messages")
        self.set_class(kind is Sun and bool(view.items), "sun")
        count = len(shelf.listed)
        total = ngettext("{count} message", "{count} messages", count).format(count=count)
        self.sub_title = f"{len(shelf.shown)} / {total}" if shelf.wanted else total
        self._show_notices()

    def _show_notices(self) -> None:
        notices = []
        if self.shelf.wanted and not isinstance(self.view, RawText):
            words = _("Filter: {filter}. - clears it.").format(filter=filter_in_words(self.shelf.wanted))
            notices.append(text(words, ACCENT))
        if count := self.shelf.undated:
            words = ngettext(
                "The year of {count} message is unknown. + lets you give it.",
                "The year of {count} messages is unknown. + lets you give it.",
                count,
            )
            notices.append(text("! " + words.format(count=count), WARN))
        self._notice.update(lines(notices))

    def on_long_list_highlighted(self, event: LongList.Highlighted) -> None:
        if event.rows is not self.rows:
            return
        view = self.view
        view.cursor, self.rows.border_subtitle = self.rows.cursor, None
        if isinstance(view, Sun) and view.items:
            self._disc.show(view.items, self.rows.current)
            self.rows.border_subtitle = view.legend()
        elif isinstance(view, RawText):
            self.rows.border_subtitle = text(view.whole.place(view.cursor))
        elif view.places:
            found, offset = view.places[view.cursor]
            self._summary.border_title = self._values.border_title = text(headline(found.report))
            self._summary.update(text(found.report.summary[:500], STRONG))
            self._values.show_report(found.report, offset)

    def _change(self, **changes: Any) -> None:
        """The list's cursor stays on its message, if that is still there."""
        current = self.shelf.shown[self._views[Messages].cursor] if self.shelf.shown else None
        self.shelf, self._followed = replace(self.shelf, **changes), -1
        self._views = {Messages: Messages(self.shelf)}
        if current in self.shelf.shown:
            self._views[Messages].cursor = self.shelf.shown.index(current)
        self._show_view()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return {
            "open": bool(self.view.items),
            "day": isinstance(self.view, Sun),
            "filter": not isinstance(self.view, RawText),
            "find": isinstance(self.view, RawText),
            "clear_filter": bool(self.shelf.wanted),
        }.get(action, True)

    def actions(self) -> list[Item]:
        return [*self._arrangements(), *self._uses(), *super().actions()]

    def _arrangements(self) -> Iterator[Item]:
        shelf = self.shelf
        label = _("Show the repeats too") if shelf.folded else _("Fold the repeats")
        yield Item(label, partial(self._change, folded=not shelf.folded))
        if isinstance(self.view, Messages):
            label = _("Sort as in the files") if shelf.by_time else _("Sort by time")
            yield Item(label, partial(self._change, by_time=not shelf.by_time))
        if isinstance(self.view, Flares):
            label = _("Sort by X-rays") if shelf.by_optical_class else _("Sort by optical class")
            yield Item(label, partial(self._change, by_optical_class=not shelf.by_optical_class))

    def _uses(self) -> Iterator[Item]:
        view, documents = self.view, self.shelf.documents
        found = view.places[self.rows.cursor][0] if view.places else None
        if found and found.report.station:
            wanted = replace(self.shelf.wanted, station=found.report.station)
            yield Item(_("Only this station"), partial(self._change, wanted=wanted))
        if view.items and not self.session.remote:
            yield Item(_("Save what is shown"), lambda: save_one_of(self.app, view.files()))
        if any(each.halos and each.halos.observations for each in documents):
            yield Item(_("Open the halo records as observations"), self._open_observations)
        if found and is_occultation(found.report):
            yield Item(_("Correct the occultation report"), partial(self._correct, found))
        if self._paths:
            words = [word for document in documents for word in document.doubtful_words]
            yield Item(_("Encoding"), partial(choose_encoding, self.app, self._reopen, words))

    def action_turn(self, by: int) -> None:
        self._tabs.turn_to(self._tabs.index + by)
        self._show_view()

    def action_day(self, by: int) -> None:
        if isinstance(self.view, Sun):
            self.view.turn(by)
            self._show_view()

    def action_open(self) -> None:
        view, cursor = self.view, self.rows.cursor
        if isinstance(view, Charts):
            self.app.push_screen(ChartScreen(self.shelf, view.items[cursor]))
        elif not isinstance(view, RawText):
            screen = MessageScreen(self.shelf, view.places, cursor, ChartScreen)
            self.app.push_screen(screen, lambda index: self.rows.move_to(index or 0))
        elif places := [(found, None) for found in view.whole.messages_in(cursor)]:
            self.app.push_screen(MessageScreen(self.shelf, places, 0, ChartScreen))
        else:
            self.app.say(_("This line is not part of any code that halokey knows."), "warning")

    def action_filter(self) -> None:
        self.app.push_screen(filter_dialog(self.shelf, lambda wanted: self._change(wanted=wanted)))

    def action_clear_filter(self) -> None:
        self._change(wanted=ANYTHING)

    def action_find(self) -> None:
        def go(words: str) -> None:
            self._sought = words
            if isinstance(self.view, RawText) and words:
                self.rows.jump_to(self.view.whole.find(words, self.rows.cursor), _ROWS_ABOVE)

        self.app.push_screen(find_dialog(self._sought, go))

    def action_year(self) -> None:
        def decode_again(year: int | None) -> None:
            job = partial(collect, self.shelf.documents, year)
            self.app.run_job(_("Decoding"), job, lambda found: self._change(everything=found, year=year))

        self.app.push_screen(year_dialog(self.shelf.year, decode_again))

    def _reopen(self, encoding: str | None) -> None:
        browse_files(self.app, self._paths, self.shelf.year, encoding)
        self.close()

    def _open_observations(self) -> None:
        from halokey_tui.screens.browser.screen import BrowserScreen

        files = (document.halos for document in self.shelf.documents if document.halos)
        records = [found.record for halos in files for found in halos.observations]
        self.app.push_screen(BrowserScreen(records, self.title or ""))

    def _correct(self, found: Found) -> None:
        self.app.push_screen(OccultationScreen(Draft.from_text(found.document.text, found.report.line)))
