"""One message, value by value."""

from collections.abc import Callable, Sequence
from typing import Any

from halokey.decoding.collection import Found
from halokey.decoding.series import is_point
from halokey.decoding.wording import headline
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import Page, action
from halokey_tui.screens.bulletins.meaning import MeaningView
from halokey_tui.screens.bulletins.reference import reference_page
from halokey_tui.screens.bulletins.shelf import Shelf
from halokey_tui.widgets.lines import Line, fit, text, wrap
from halokey_tui.widgets.virtual_list import VirtualList

_LONGEST_SUMMARY = 500


def summary_lines(found: Found, width: int) -> list[Line]:
    return wrap(text(found.report.summary[:_LONGEST_SUMMARY], "strong"), width)[:2]


class MessagePage(Page):
    """`rows` is the list that it was opened from, with a row for each of `messages`: its cursor follows.

    `start` gives the place in the current message that the cursor begins at.
    """

    def __init__(
        self,
        shelf: Shelf,
        messages: Sequence[Found],
        rows: VirtualList[Any] | None = None,
        start: Callable[[], int | None] = lambda: None,
    ) -> None:
        self._shelf, self._messages, self._start = shelf, messages, start
        self._rows = rows or VirtualList(messages, lambda found, width: [])
        self._show()

    def _show(self) -> None:
        self.found = self._messages[self._rows.cursor]
        self.view = MeaningView(self.found.report)
        self.focus = self.view.rows
        if (start := self._start()) is not None:
            self.view.point_at(start)

    def title(self) -> str:
        return headline(self.found.report)

    def explanation(self) -> list[str]:
        return [
            _(
                "Each row has the figures at their place in the group, what they stand for, and what they "
                "say. ✗ marks what could not be read. After ! the values stand, but something is odd."
            )
        ]

    def take_key(self, key: str) -> bool:
        if key not in keys.LEFT + keys.RIGHT:
            return super().take_key(key)
        self._rows.move_to(self._rows.cursor + (-1 if key in keys.LEFT else 1))
        self._show()
        return True

    def hints(self) -> list[Hint]:
        others = keys.pair_hint(keys.LEFT, keys.RIGHT, _("Message"))
        return super().hints() + ([others] if len(self._messages) > 1 else [])

    def draw(self, width: int, height: int) -> list[Line]:
        found = self.found
        facts = [found.document.name, _("line {number}").format(number=found.report.line)]
        if len(found.copies) > 1:
            facts.append(_("sent {count} times").format(count=len(found.copies)))
        if len(self._messages) > 1:
            facts.insert(0, f"{self._rows.cursor + 1}/{len(self._messages)}")
        head = [*summary_lines(found, width), fit(text(" · ".join(facts), "dim"), width), []]
        return head + self.view.draw(width, height - len(head))

    @action(N_("Chart"), keys.OPEN, when=lambda page: page.view.reading and is_point(page.view.reading))
    def show_chart(self) -> None:
        from halokey_tui.screens.bulletins.chart import ChartPage  # It opens messages in its turn.

        for quantity in self._shelf.quantities:
            if self.view.reading and (curve := quantity.curve_of(self.found, self.view.reading)):
                self.open(ChartPage(self._shelf, quantity, curve))
                return
        self.say(_("The filter leaves this value out."), "warn")

    @action(N_("The code"), keys.SWITCH)
    def show_reference(self) -> None:
        self.open(reference_page(self.found.report.code))
