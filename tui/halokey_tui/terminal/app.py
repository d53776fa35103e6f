"""The Textual app: it hands keys to the shell and the shell's lines to the canvas."""

import asyncio
import signal
import sys
from collections.abc import Callable

from textual import events
from textual.app import App, ComposeResult
from textual.driver import Driver
from textual.geometry import Size

from halokey.i18n import _
from halokey_tui.frame import draw_frame
from halokey_tui.keys import NUM_LOCK_HINT
from halokey_tui.session import Session
from halokey_tui.shell import Shell
from halokey_tui.terminal.canvas import Canvas
from halokey_tui.terminal.spelling import NUM_LOCK_OFF, spell_key

_LARGEST_SIZE = 1000, 300
"""A client may claim any size, and the server would pay for it."""
_TICK_SECONDS = 1
_PROGRESS_SECONDS = 0.1
_BETWEEN_BELLS_SECONDS = 0.2


def _driver() -> type[Driver] | None:
    if sys.platform == "win32":
        return None
    from halokey_tui.terminal.driver import ForgivingDriver

    return ForgivingDriver


class HalokeyApp(App[None], inherit_bindings=False):
    TITLE = "halokey"
    ENABLE_COMMAND_PALETTE = False

    def __init__(self, session: Session, start: Callable[[Shell], None]) -> None:
        super().__init__(driver_class=_driver(), ansi_color=True)
        self.shell = Shell(session, self)
        self.failure: Exception | None = None
        self._start = start
        self._canvas = Canvas()
        self._redraw_is_due = False
        self._ending = False

    def compose(self) -> ComposeResult:
        yield self._canvas

    def on_mount(self) -> None:
        if sys.platform != "win32" and not self.is_headless:
            for number in (signal.SIGHUP, signal.SIGTERM):
                asyncio.get_running_loop().add_signal_handler(number, self.call_later, self.end)
        self.shell.perform(lambda: self._start(self.shell))
        self.set_interval(_TICK_SECONDS, self._tick)
        self._redraw()

    def on_unmount(self) -> None:
        if sys.platform != "win32" and not self.is_headless:
            # A closing window may hang up twice, and the pages have yet to keep what is half typed.
            asyncio.get_running_loop().remove_signal_handler(signal.SIGHUP)
            signal.signal(signal.SIGHUP, signal.SIG_IGN)

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key):
            self._take_key(spell_key(event.key, event.character))
        elif isinstance(event, events.Paste):
            self.shell.paste(event.text)
            self._redraw_soon()
        else:
            if isinstance(event, events.Resize):
                size = Size(*map(min, event.size, _LARGEST_SIZE))
                event.size = event.virtual_size = event.container_size = size
            await super().on_event(event)

    def on_resize(self) -> None:
        self._redraw_soon()

    def _take_key(self, key: str | None) -> None:
        if key is None or self._ending:
            return
        if key == NUM_LOCK_OFF:
            self.shell.say(_(NUM_LOCK_HINT), "warn")
            self.shell.ring()
        else:
            self.shell.press(key)
        self._redraw_soon()

    def _tick(self) -> None:
        self.shell.look_at_store()
        self._redraw_soon()

    def _redraw_soon(self) -> None:
        """Behind the keys that are already waiting, so that a burst is drawn once."""
        if not self._redraw_is_due:
            self._redraw_is_due = True
            self.call_later(self._redraw)

    def _redraw(self) -> None:
        self._redraw_is_due = False
        if self.shell.pages:
            width, height = self.size
            lines = draw_frame(self.shell, width, height)
            self._canvas.show(lines, self.shell.session.settings.theme, width, height)

    def ring(self, times: int) -> None:
        self.bell()
        for later in range(1, times):
            self.set_timer(later * _BETWEEN_BELLS_SECONDS, self.bell)

    def end(self) -> None:
        self._ending = True
        if self.shell.current_work:
            self.shell.current_work.cancelled = True
        self.exit()

    def in_thread(self, job: Callable[[], Callable[[], None]]) -> None:
        async def run() -> None:
            ticking = self.set_interval(_PROGRESS_SECONDS, self._redraw_soon)
            finish = await asyncio.to_thread(job)
            ticking.stop()
            finish()
            self._redraw_soon()

        self.run_worker(run())

    def _handle_exception(self, error: Exception) -> None:
        self.failure = self.failure or getattr(error, "error", error)  # A worker's failure wraps its cause.
        super()._handle_exception(error)

    def _print_error_renderables(self) -> None:
        """Textual would print a traceback with all variables. `launch` logs the failure instead."""
