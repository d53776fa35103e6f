"""The reference: a page for each code, made from its declaration, and the stations."""

from collections.abc import Callable, Iterator
from functools import partial

from halokey.bulletins import CODES, NOTATION, WARNING_CENTRES, Reference, code_reference, stations
from halokey.decoding.halos import HALO_CODES
from halokey.i18n import N_, _
from halokey.occultations import layout
from halokey_tui import keys
from halokey_tui.page import Page, action
from halokey_tui.screens.bulletins.tab import cell
from halokey_tui.screens.forms import FormPage, TextPage
from halokey_tui.views.key_reference import key_reference
from halokey_tui.widgets.form import Ask
from halokey_tui.widgets.lines import Line, beside, heading, text, wrap
from halokey_tui.widgets.options import Option, matching
from halokey_tui.widgets.virtual_list import VirtualList

_LETTERS_WIDTH = 9
_WIDEST = 110


def reference_page(code: str) -> Page:
    if code in CODES:
        return TextPage(f"{code}: {CODES[code]}", partial(_code_lines, code_reference(code)))
    if code in HALO_CODES:
        return TextPage(_("The HALO key"), key_reference)
    return TextPage(_("Lunar occultation report"), _occultation_lines)


def _entry(letters: str, words: Line, table: list[tuple[str, str]], width: int) -> Iterator[Line]:
    room = width - _LETTERS_WIDTH - 2
    column = max((len(figures) for figures, _meaning in table), default=0)
    lines = wrap(words, room)
    for figures, meaning in table:
        lines += wrap([(f"{figures:{column}}  ", "accent"), (meaning, "plain")], room, indent=column + 2)
    yield from beside(wrap(text(letters, "accent"), _LETTERS_WIDTH), _LETTERS_WIDTH, lines)


def _verbatim(content: str, width: int) -> list[Line]:
    return [
        row for line in content.splitlines() for row in wrap(text(f"  {line}", "strong"), width, indent=6)
    ]


def form_lines(code: Reference, width: int) -> list[Line]:
    """The order of its groups."""
    lines = [line for form in code.forms for line in (*_verbatim(form, width), [])]
    return lines + wrap(text(NOTATION, "dim"), width)


def _code_lines(code: Reference, width: int) -> list[Line]:
    width = min(width, _WIDEST)
    lines = form_lines(code, width)
    for note in code.notes:
        lines += [[], *wrap(note, width)]
    if code.example:
        lines += [[], heading(_("Example"), width), *_verbatim(code.example, width)]
    for group in code.groups:
        lines += [[], heading(group.picture, width)]
        for field in group.fields:
            words: Line = [(field.name, "strong"), (field.takes and f": {field.takes}", "plain")]
            lines += _entry(field.letters, words, list(field.table), width)
    return lines


def _occultation_lines(width: int) -> list[Line]:
    width, lines = min(width, _WIDEST), wrap(_("Each value has its columns, counted from 1."), width)
    kinds = {"Header": layout.HEADER, "Site": layout.SITE, "Observer": layout.OBSERVER, "Event": layout.EVENT}
    for title, columns in kinds.items():
        lines += [[], heading(title, width)]
        for column in (column for column in columns if column.key):
            place = "-".join(dict.fromkeys((str(column.first), str(column.last))))
            table = [(str(code), name) for code, name in getattr(column, "table", {}).items()]
            words: Line = [(column.name, "strong"), ("" if table else f": {column.fits}", "plain")]
            lines += _entry(place, words, table, width)
    return lines


class ListPage(Page):
    """A list to search. Enter hands the current value to `choose`, if there is one."""

    def __init__(
        self, title: str, options: list[Option[str]], choose: Callable[[str], None] | None = None
    ) -> None:
        self._title, self._options, self._choose = title, options, choose
        self._column = max(len(option.code) for option in options)
        self.focus = self.rows = VirtualList(
            options, self._row, _("Nothing has these words. / searches again.")
        )

    def title(self) -> str:
        return self._title

    def _row(self, option: Option[str], width: int) -> Line:
        return [(cell(option.code, self._column + 1), "accent"), (option.name, "plain")]

    def draw(self, width: int, height: int) -> list[Line]:
        return self.rows.draw(width, height)

    @action(N_("Choose"), keys.OPEN, when=lambda page: page._choose and page.rows.current)
    def choose(self) -> None:
        if self._choose and self.rows.current:
            self._choose(self.rows.current.value)

    @action(N_("Find"), keys.SEARCH)
    def search(self) -> None:
        words = Ask(_("Text"), str, hint=_("A number or some words. With none, all is shown."))
        self.open(
            FormPage(self._title, [words], lambda: self.rows.show(matching(self._options, words.value)))
        )


def code_options() -> list[Option[str]]:
    return [Option(code, title, code) for code, title in CODES.items()]


def codes_page() -> Page:
    others = [
        Option("IOTA", _("Lunar occultation report"), "IOTA"),
        Option("HALO", _("The HALO key"), "HALO"),
    ]
    page: Page = ListPage(
        _("The codes"), code_options() + others, lambda code: page.open(reference_page(code))
    )
    return page


def stations_page() -> Page:
    options = [
        Option(number, f"{each.name}, {each.country}  {each.position}  {', '.join(each.sensors)}", number)
        for number, each in sorted(stations().items())
    ]
    for centre in WARNING_CENTRES:
        due = f" ({centre.issue_time} UT)" if centre.issue_time else ""
        name = _("Warning centre") + f" {centre.name}, {centre.country}{due}: {centre.operator}"
        options.append(Option(centre.name, name, centre.letters))
    return ListPage(_("Stations and warning centres"), options)
