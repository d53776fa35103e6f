"""The lists behind an import's counts, each with its current item in full."""

from collections.abc import Callable, Sequence
from typing import Any

from textual.binding import Binding
from textual.content import Content

from halokey.errors import HalokeyError
from halokey.exchange.plan import ImportPlan
from halokey.exchange.problems import Kind, Problem, by_kind
from halokey.exchange.wording import contents_in_words
from halokey.formats.contents import Contents, Located, record_line
from halokey.halo.observer import ObserverEntry
from halokey.halo.words import entry_in_words, headline
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.screens.browser.list_screen import ListScreen
from halokey_tui.themes import ACCENT, BAD, DIM, STRONG, WARN
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.long_list import Row
from halokey_tui.widgets.text import Text, fit, joined, labelled, lines, text

_EXAMPLES = 20
_NAME_WIDTH = 24
_LONGEST_TEXT = 2000


class _Listing(ListScreen[Row]):
    """Enter opens `deeper`, or else the detail in full."""

    BINDINGS = [Binding(keys.OPEN, "show", N_("Show"))]
    MAY_SPLIT = False

    def __init__(
        self,
        title: str,
        items: Sequence[Row],
        row: Callable[[Row, int], Text],
        detail: Callable[[Row, int], Text],
        deeper: Callable[[Row], BaseScreen[None]] | None = None,
    ) -> None:
        super().__init__(title, items)
        self._row, self._detail, self._deeper = row, detail, deeper

    def row(self, item: Row, width: int) -> Text:
        return self._row(item, width)

    def spelled_out(self, item: Row, width: int) -> Text:
        return self._detail(item, width)

    def action_show(self) -> None:
        if self._deeper:
            self.app.push_screen(self._deeper(self.rows.items[self.rows.cursor]))
        else:
            self.action_in_full()


def _record_detail(found: Located[Any], width: int) -> Content:
    place, record = text(found.place, DIM), found.record
    if isinstance(record, ObserverEntry):
        return lines([place, labelled(list(entry_in_words(record).items()), width)])
    return lines([place, text(headline(record), STRONG), record.remark])


def records_screen(title: str, records: Sequence[Located[Any]]) -> BaseScreen[None]:
    return _Listing(title, records, lambda found, width: record_line(found.record), _record_detail)


def _problem_detail(problem: Problem, width: int) -> Content:
    return lines([text(problem.place, DIM), text(problem.cause, WARN), problem.text[:_LONGEST_TEXT]])


def _examples(kind: Kind, width: int) -> Content:
    rows = [text(kind.title, WARN)]
    for problem in kind.problems[:_EXAMPLES]:
        rows += text(problem.place, DIM), fit(f"  {problem.text[:width] or problem.cause}", width)
    return lines([*rows, text("…", DIM)] if len(kind.problems) > _EXAMPLES else rows)


def problems_screen(title: str, problems: Sequence[Problem]) -> BaseScreen[None]:
    """One line for each kind, unless there is only one."""

    def of_kind(kind: Kind) -> BaseScreen[None]:
        return _Listing(
            title, kind.problems, lambda one, width: one.text[:width] or one.place, _problem_detail
        )

    def row(kind: Kind, width: int) -> Content:
        column = len(str(len(kinds[0].problems)))
        return joined(text(f"{len(kind.problems):{column}} × ", ACCENT), kind.title)

    kinds = by_kind(problems)
    return of_kind(kinds[0]) if len(kinds) == 1 else _Listing(title, kinds, row, _examples, of_kind)


def _file_in_words(file: Contents | HalokeyError, width: int) -> Content:
    if isinstance(file, HalokeyError):
        return joined(text("✗ ", BAD), str(file))
    name = text(file.name).pad_right(max(0, _NAME_WIDTH - len(file.name)))
    return joined(name, text(contents_in_words(file), DIM), separator="  ")


def files_screen(plan: ImportPlan) -> BaseScreen[None]:
    files: list[Contents | HalokeyError] = [*plan.refused, *plan.files]
    return _Listing(_("Files"), files, _file_in_words, _file_in_words)
