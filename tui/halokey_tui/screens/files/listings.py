"""The lists behind an import's counts: a list above, and its current item in full below."""

from collections.abc import Callable, Sequence
from typing import Any, Generic

from halokey.exchange.problems import Kind, Problem, by_kind
from halokey.exchange.wording import record_line
from halokey.formats.contents import Located
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.halo.words import entry_in_words, headline
from halokey.i18n import N_
from halokey_tui import keys
from halokey_tui.page import Page, action
from halokey_tui.screens.forms import TextPage
from halokey_tui.widgets.lines import Line, block, fit, heading, labelled, text, wrap
from halokey_tui.widgets.virtual_list import Item, VirtualList

_EXAMPLES = 20
_LONGEST_TEXT = 2000


class ListingPage(Page, Generic[Item]):
    """`detail` draws an item at a width, and `caption` heads it. `deeper` is the page that Enter opens."""

    def __init__(
        self,
        title: str,
        items: Sequence[Item],
        row: Callable[[Item, int], Line],
        caption: Callable[[Item], str],
        detail: Callable[[Item, int], list[Line]],
        deeper: Callable[[Item], Page] | None = None,
    ) -> None:
        self._title, self._caption, self._detail, self._deeper = title, caption, detail, deeper
        self.focus = self.rows = VirtualList(items, row)

    def title(self) -> str:
        return self._title

    def status(self) -> str:
        return f"{self.rows.cursor + 1}/{len(self.rows.items)}"

    def list_height(self, height: int) -> int:
        return height * 3 // 5

    def draw(self, width: int, height: int) -> list[Line]:
        item = self.rows.items[self.rows.cursor]
        upper = min(len(self.rows.items), self.list_height(height))
        detail, room = self._detail(item, width), height - upper - 2
        if len(detail) > room:
            detail[room - 1 :] = [text("…", "dim")]
        return [*block(self.rows.draw(width, upper), upper), [], heading(self._caption(item), width), *detail]

    @action(N_("Show"), keys.OPEN)
    def show(self) -> None:
        item = self.rows.items[self.rows.cursor]
        in_full = TextPage(self._caption(item), lambda width: self._detail(item, width))
        self.open(self._deeper(item) if self._deeper else in_full)


def _record_detail(record: Observation | ObserverEntry, width: int) -> list[Line]:
    if isinstance(record, ObserverEntry):
        return labelled(list(entry_in_words(record).items()), width)
    return [*wrap(text(headline(record), "strong"), width), *wrap(record.remark, width)]


def records_page(title: str, records: Sequence[Located[Any]]) -> Page:
    return ListingPage(
        title,
        records,
        lambda found, width: text(record_line(found.record)),
        lambda found: found.place,
        lambda found, width: _record_detail(found.record, width),
    )


def _problem_detail(problem: Problem, width: int) -> list[Line]:
    return [*wrap(text(problem.cause, "warn"), width), *wrap(problem.text[:_LONGEST_TEXT], width)]


def _kind_page(title: str, kind: Kind) -> Page:
    return ListingPage(
        title,
        kind.problems,
        lambda problem, width: text(problem.text[:width] or problem.place),
        lambda problem: problem.place,
        _problem_detail,
    )


def _examples(kind: Kind, width: int) -> list[Line]:
    shown = kind.problems[:_EXAMPLES]
    pairs = ((text(problem.place, "dim"), text(f"  {problem.text[:width]}")) for problem in shown)
    more = [text("…", "dim")] if len(kind.problems) > len(shown) else []
    return [fit(line, width) for pair in pairs for line in pair] + more


def problems_page(title: str, problems: Sequence[Problem]) -> Page:
    """One line for each kind, unless there is only one."""
    kinds = by_kind(problems)
    if len(kinds) == 1:
        return _kind_page(title, kinds[0])
    column = len(str(len(kinds[0].problems)))
    return ListingPage(
        title,
        kinds,
        lambda kind, width: [(f"{len(kind.problems):{column}} × ", "accent"), (kind.title, "plain")],
        lambda kind: kind.title,
        _examples,
        lambda kind: _kind_page(title, kind),
    )
