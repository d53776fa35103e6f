"""The reference: a page for each code, made from its declaration, and the stations."""

import re
from collections.abc import Callable, Iterable, Iterator

from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Markdown

from halokey.bulletins import CODES, NOTATION, WARNING_CENTRES, Reference, code_reference, stations
from halokey.decoding.halos import HALO_CODES
from halokey.i18n import N_, _
from halokey.occultations.draft import COLUMNS
from halokey_tui import keys
from halokey_tui.screens.bulletins.questions import find_dialog
from halokey_tui.themes import ACCENT
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.list_detail import ListDetailScreen
from halokey_tui.widgets.options import Option, matching
from halokey_tui.widgets.scroller import Scroller
from halokey_tui.widgets.text import Text, fit, joined, text

_MARKDOWN_SIGNS = re.compile(r"[\\`*_\[\]<>~|&]")


class PageScreen(BaseScreen[None]):
    DEFAULT_CSS = """
    PageScreen {
        Markdown { max-width: 110; }
        MarkdownH3 { margin: 0; color: $accent; }
        MarkdownFence { margin: 0 0 1 0; overflow-x: hidden; }
        MarkdownFence > Label { padding: 0 1; width: 100%; text-wrap: wrap; }
    }
    """

    def __init__(self, title: str, blocks: Iterable[str]) -> None:
        super().__init__()
        self.title, self._page = title, "\n\n".join(blocks)

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield Scroller(Markdown(self._page, open_links=False), classes="panel")


def reference_screen(code: str) -> BaseScreen[None]:
    if code in CODES:
        return PageScreen(f"{code}: {CODES[code]}", _code_page(code_reference(code)))
    if code in HALO_CODES:
        from halokey_tui.screens.sky.key_reference import KeyReferenceScreen

        return KeyReferenceScreen()
    return PageScreen(_("Lunar occultation report"), _occultation_page())


def _plain(words: str) -> str:
    return _MARKDOWN_SIGNS.sub(r"\\\g<0>", words)


def _entry(letters: str, name: str, takes: str, table: Iterable[tuple[object, str]]) -> str:
    """One paragraph, since each block costs a widget."""
    head = f"`{letters}` **{_plain(name)}**" + (f": {_plain(takes)}" if takes else "")
    return "\\\n".join([head, *(f"&nbsp;&nbsp;&nbsp;`{key}` {_plain(meaning)}" for key, meaning in table)])


def _code_page(code: Reference) -> Iterator[str]:
    yield from (f"```text\n{form}\n```" for form in code.forms)
    yield from map(_plain, (NOTATION, *code.notes))
    if code.example:
        yield f"### {_('Example')}\n```text\n{code.example}\n```"
    for group in code.groups:
        entries = (_entry(field.letters, field.name, field.takes, field.table) for field in group.fields)
        yield f"### {_plain(group.picture)}\n" + "\\\n".join(entries)


def _occultation_page() -> Iterator[str]:
    yield _("Each value has its columns, counted from 1.")
    for kind, columns in COLUMNS.items():
        entries = []
        for column in (column for column in columns if column.key):
            place, table = column.place.partition(" ")[2], getattr(column, "table", {})
            entries.append(_entry(place, column.name, "" if table else column.fits, table.items()))
        yield f"### {kind.capitalize()}\n" + "\\\n".join(entries)


class _Index(ListDetailScreen[Option[str]]):
    """A list to search. Enter opens the current value's page, if there are pages."""

    BINDINGS = [Binding(keys.OPEN, "open", N_("Open")), Binding(keys.SEARCH, "find", N_("Find"))]
    DEFAULT_CSS = "_Index .stacked > .panel.detail { height: 5; }"
    MAY_SPLIT = False

    def __init__(
        self, title: str, options: list[Option[str]], page: Callable[[str], BaseScreen[None]] | None = None
    ) -> None:
        super().__init__(title, options)
        self._options, self._page = options, page
        self._column = max(len(option.code) for option in options) + 2
        self.rows.empty = _("Nothing has these words. / searches again.")

    def row(self, item: Option[str], width: int) -> Text:
        return joined(fit(text(item.code, ACCENT), self._column), item.name)

    def spelled_out(self, item: Option[str], width: int) -> Text:
        return item.name

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "open" or bool(self._page and self.rows.current)

    def action_open(self) -> None:
        if self._page and self.rows.current:
            self.app.push_screen(self._page(self.rows.current.value))

    def action_find(self) -> None:
        hint = _("A number or some words. With none, all is shown.")
        self.app.push_screen(
            find_dialog("", lambda words: self.rows.show(matching(self._options, words)), hint)
        )


def codes_screen() -> BaseScreen[None]:
    titles = CODES | {"IOTA": _("Lunar occultation report"), "HALO": _("The HALO key")}
    return _Index(_("The codes"), [Option(code, titles[code], code) for code in titles], reference_screen)


def stations_screen() -> BaseScreen[None]:
    options = [
        Option(number, f"{each.name}, {each.country}  {each.position}  {', '.join(each.sensors)}", number)
        for number, each in sorted(stations().items())
    ]
    for centre in WARNING_CENTRES:
        due = f" ({centre.issue_time} UT)" if centre.issue_time else ""
        name = _("Warning centre") + f" {centre.name}, {centre.country}{due}: {centre.operator}"
        options.append(Option(centre.name, name, centre.letters))
    return _Index(_("Stations and warning centres"), options)
