"""One message, value by value."""

from collections.abc import Callable, Sequence

from textual.app import ComposeResult
from textual.binding import Binding

from halokey.decoding import Reading
from halokey.decoding.collection import Found
from halokey.decoding.series import Curve, Quantity, is_point
from halokey.decoding.shelf import Shelf
from halokey.decoding.wording import headline
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.screens.bulletins.reference import show_reference
from halokey_tui.screens.bulletins.values import ValueList
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.text import FittedText, text

Place = tuple[Found, int | None]
"""A message, and the offset in its text that is of interest."""
_MESSAGES = Binding.Group(N_("Message"))


class MessageScreen(BaseScreen[int]):
    """4 and 6 go through `places`. It dismisses with the index of the last one shown.

    `chart` is handed in because a chart opens messages in turn.
    """

    BINDINGS = [
        Binding(keys.OPEN, "chart", N_("Chart")),
        Binding(keys.LEFT, "turn(-1)", N_("Message"), group=_MESSAGES),
        Binding(keys.RIGHT, "turn(1)", N_("Message"), group=_MESSAGES),
        Binding(keys.SWITCH, "reference", N_("The code")),
    ]
    DEFAULT_CSS = "MessageScreen #in-full { height: 2; padding: 0 2; }"

    def __init__(
        self,
        shelf: Shelf,
        places: Sequence[Place],
        index: int,
        chart: Callable[[Shelf, Quantity, Curve], BaseScreen[None]],
    ) -> None:
        super().__init__()
        self._shelf, self._places, self._index, self._chart = shelf, places, index, chart
        self._raw = FittedText(classes="panel")
        self._in_full = FittedText(id="in-full")
        self.values = ValueList()

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self._raw
        yield self.values
        yield self._in_full

    def explanation(self) -> str:
        return _(
            "Each row has the figures at their place in the group, what they stand for, and what they "
            "say. ✗ marks what could not be read. After ! the values stand, but something is odd."
        )

    def on_mount(self) -> None:
        self.action_turn(0)

    def on_long_list_highlighted(self) -> None:
        self._raw.update(lambda width: self.values.raw_text(width, self.app.size.height // 4))
        self._in_full.update(self.values.in_full(self.values.current))
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "chart":
            return isinstance(self.values.current, Reading) and is_point(self.values.current)
        return action != "turn" or len(self._places) > 1

    def action_turn(self, by: int) -> None:
        self._index = max(0, min(self._index + by, len(self._places) - 1))
        found, offset = self._places[self._index]
        facts = [found.document.name, _("line {number}").format(number=found.report.line)]
        if len(found.copies) > 1:
            facts.append(_("sent {count} times").format(count=len(found.copies)))
        self.title = headline(found.report)
        self.sub_title = f"{self._index + 1}/{len(self._places)}" if len(self._places) > 1 else ""
        self._raw.border_subtitle = text(" · ".join(facts))
        self.values.border_title = text(found.report.summary)
        self.values.show_report(found.report, offset)

    def action_chart(self) -> None:
        found, reading = self._places[self._index][0], self.values.current
        for quantity in self._shelf.quantities:
            if isinstance(reading, Reading) and (curve := quantity.curve_of(found, reading)):
                self.app.push_screen(self._chart(self._shelf, quantity, curve))
                return
        self.app.say(_("The filter leaves this value out."), "warning")

    def action_reference(self) -> None:
        show_reference(self.app, self.values.report.code)

    def action_back(self) -> None:
        self.dismiss(self._index)
