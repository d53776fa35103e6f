"""The reference: a page for each code, made from its declaration, and the lists of codes and stations."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from textual.binding import Binding

from halokey.bulletins import CODES, NOTATION, WARNING_CENTRES, code_reference, stations
from halokey.decoding.halos import HALO_CODES
from halokey.i18n import N_, _
from halokey.occultations.draft import COLUMNS, TITLES
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.screens.bulletins.questions import find_dialog
from halokey_tui.themes import ACCENT, DIM, STRONG
from halokey_tui.widgets.list_detail import ListDetailScreen
from halokey_tui.widgets.options import Option, matching
from halokey_tui.widgets.text import Text, fit, hanging, heading, joined, lines, text

_LETTERS_WIDTH = 8


def show_reference(app: BaseApp, code: str) -> None:
    if code in CODES:
        app.push_screen(TextDialog(f"{code}: {_(CODES[code])}", lambda width: lines(_code_page(code, width))))
    elif code in HALO_CODES:
        from halokey_tui.screens.sky.key_reference import KeyReferenceScreen

        app.push_screen(KeyReferenceScreen())
    else:
        app.push_screen(
            TextDialog(_("Lunar occultation report"), lambda width: lines(_occultation_page(width)))
        )


def forms_of(code: str) -> list[Text]:
    """The order of its groups, as the code book pictures it."""
    return [text(line, ACCENT) for form in code_reference(code).forms for line in form.split("\n")]


def _entry(
    letters: str, name: str, takes: str, table: Iterable[tuple[str, str]], width: int
) -> Iterator[Text]:
    words = joined(text(name, STRONG), takes and f": {takes}")
    yield hanging(text(letters, ACCENT), words, width, max(_LETTERS_WIDTH, len(letters) + 1))
    for key, meaning in table:
        yield hanging(text(f"{'':{_LETTERS_WIDTH}}{key} ", ACCENT), meaning, width)


def _code_page(code: str, width: int) -> Iterator[Text]:
    reference = code_reference(code)
    yield from forms_of(code)
    yield text(_(NOTATION), DIM)
    yield from reference.notes
    if reference.example:
        yield from ("", heading(_("Example"), width))
        yield from reference.example.split("\n")
    for group in reference.groups:
        yield from ("", heading(group.picture, width))
        for field in group.fields:
            yield from _entry(field.letters, field.name, field.takes, field.table, width)


def _occultation_page(width: int) -> Iterator[Text]:
    yield _("Each value has its columns, counted from 1.")
    for kind, columns in COLUMNS.items():
        yield from ("", heading(_(TITLES[kind]), width))
        for column in (column for column in columns if column.key):
            place, table = column.place.partition(" ")[2], column.choices()
            yield from _entry(place, _(column.name), "" if table else column.fits, table.items(), width)


class _Index(ListDetailScreen[Option[str]]):
    """A list to search."""

    BINDINGS = [Binding(keys.SEARCH, "find", N_("Find"))]
    DEFAULT_CSS = "_Index .stacked > .panel.detail { height: 5; }"
    MAY_SPLIT = False

    def __init__(self, title: str, options: list[Option[str]]) -> None:
        super().__init__(title, options)
        self._options = options
        self._column = max(len(option.code) for option in options) + 2
        self.rows.empty = _("Nothing has these words. / searches again.")

    def row(self, item: Option[str], width: int) -> Text:
        return joined(fit(text(item.code, ACCENT), self._column), item.name)

    def spelled_out(self, item: Option[str], width: int) -> Text:
        return item.name

    def action_find(self) -> None:
        hint = _("A number or some words. With none, all is shown.")
        self.app.push_screen(
            find_dialog("", lambda words: self.rows.show(matching(self._options, words)), hint)
        )


class CodesScreen(_Index):
    """All the telegrams' codes. `titles` adds others, or words them otherwise."""

    BINDINGS = [Binding(keys.OPEN, "choose", N_("Choose"))]

    def __init__(
        self, title: str, chosen: Callable[[str], object], titles: Mapping[str, str] = {}, first: str = ""
    ) -> None:
        names = {code: _(name) for code, name in CODES.items()} | dict(titles)
        super().__init__(title, [Option(code, name, code) for code, name in names.items()])
        self._chosen = chosen
        self.rows.cursor = list(names).index(first) if first in names else 0

    def spelled_out(self, item: Option[str], width: int) -> Text:
        return lines(forms_of(item.value)) if item.value in CODES else item.name

    def action_choose(self) -> None:
        if self.rows.current:
            self._chosen(self.rows.current.value)


def show_codes(app: BaseApp) -> None:
    others = {"IOTA": _("Lunar occultation report"), "HALO": _("The HALO key")}
    app.push_screen(CodesScreen(_("The codes"), lambda code: show_reference(app, code), others))


def show_stations(app: BaseApp) -> None:
    options = [
        Option(number, f"{each.name}, {each.country}  {each.position}  {', '.join(each.sensors)}", number)
        for number, each in sorted(stations().items())
    ]
    for centre in WARNING_CENTRES:
        due = f" ({centre.issue_time} UT)" if centre.issue_time else ""
        name = _("Warning centre") + f" {centre.name}, {centre.country}{due}: {centre.operator}"
        options.append(Option(centre.name, name, centre.letters))
    app.push_screen(_Index(_("Stations and warning centres"), options))
