"""What the lists of the monthly round share."""

from collections.abc import Callable, Iterable

from textual.binding import Binding
from textual.content import Content
from textual.widget import Widget

from halokey.halo.calendar import YEARS, Month
from halokey.i18n import N_
from halokey.months.wording import Line, Tone
from halokey_tui import keys
from halokey_tui.themes import ACCENT, BAD, GOOD, WARN
from halokey_tui.widgets.list_detail import ListDetailScreen
from halokey_tui.widgets.long_list import Row
from halokey_tui.widgets.scroller import Scroller
from halokey_tui.widgets.text import Text, hanging, lines, text

_MONTHS = Binding.Group(N_("Month"))
_STYLES: dict[Tone, str] = {"plain": "", "heading": ACCENT, "added": GOOD, "removed": BAD, "warning": WARN}


def styled(said: Iterable[Line], width: int) -> Content:
    """A line that is too long goes on behind its sign."""
    return lines(
        text(hanging(words[:2], words[2:], width) if words[1:2] == " " else words, _STYLES[tone])
        for words, tone in said
    )


class RoundScreen(ListDetailScreen[Row]):
    """Its detail may be a whole report or mail, so the keys can go there to scroll it."""

    BINDINGS = [Binding(keys.SWITCH, "app.focus_next", N_("List, detail"), show=False, system=True)]
    MAY_SPLIT = False

    def detail(self) -> Widget:
        return Scroller(self.words, classes="panel detail")

    def on_long_list_highlighted(self) -> None:
        self.refresh_bindings()


class MonthlyScreen(RoundScreen[Row]):
    """About one month at a time, which `load` reads."""

    BINDINGS = [
        Binding(keys.LEFT, "turn(-1)", N_("Month"), group=_MONTHS, priority=True),
        Binding(keys.RIGHT, "turn(1)", N_("Month"), group=_MONTHS, priority=True),
    ]

    def __init__(self, title: str, month: Month, header: Callable[[int], Text] | None = None) -> None:
        super().__init__(title, header=header)
        self.month = month

    def load(self) -> None:
        raise NotImplementedError

    def on_mount(self) -> None:
        self.go_to(self.month)

    def store_changed(self) -> None:
        self.load()

    def go_to(self, month: Month) -> None:
        if month.year in YEARS:
            self.month, self.sub_title = month, month.in_words()
            self.load()

    def action_turn(self, by: int) -> None:
        self.go_to(self.month.plus(by))
