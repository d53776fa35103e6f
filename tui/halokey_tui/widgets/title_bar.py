"""The screen's title and subtitle, and the time in the key's zone."""

from textual import getters
from textual.content import Content
from textual.widget import Widget

from halokey.halo.calendar import now_cet
from halokey.i18n import _
from halokey_tui.base_app import BaseApp
from halokey_tui.themes import ACCENT, DIM, STRONG, WARN
from halokey_tui.widgets.text import joined, spread, text

SMALLEST_WIDTH, SMALLEST_HEIGHT = 80, 24


def _clock() -> str:
    return _("{time} CET").format(time=now_cet().strftime("%H:%M"))


class TitleBar(Widget):
    ALLOW_SELECT = False
    DEFAULT_CSS = """
    TitleBar {
        dock: top;
        height: 1;
        padding: 0 1;
        background: $panel;
        text-style: $bar-text-style;
    }
    """
    app = getters.app(BaseApp)
    _time = ""

    def on_mount(self) -> None:
        self.watch(self.screen, "title", self._renew, init=False)
        self.watch(self.screen, "sub_title", self._renew, init=False)
        self.set_interval(1, self._follow_clock)

    def _renew(self) -> None:
        self.refresh()

    def _follow_clock(self) -> None:
        if self.screen.is_current and self._time != _clock():
            self.refresh()

    def render(self) -> Content:
        self._time, (width, height) = _clock(), self.app.size
        if width < SMALLEST_WIDTH or height < SMALLEST_HEIGHT:
            message = _("Too small: halokey needs {columns}x{rows}.")
            return text(message.format(columns=SMALLEST_WIDTH, rows=SMALLEST_HEIGHT), WARN)
        name = _("halokey demo") if self.app.session.demo else "halokey"
        title = joined(text(f"☼ {name}", ACCENT), text(" › ", DIM), text(self.screen.title or "", STRONG))
        status = text("  " + " · ".join(filter(None, (self.screen.sub_title, self._time))))
        return spread(title, status.truncate(width * 2 // 3, ellipsis=True), self.size.width)
