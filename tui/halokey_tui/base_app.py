"""What screens, dialogs and widgets may ask of the app."""

import asyncio
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from textual import events
from textual.filter import LineFilter
from textual.geometry import Size
from textual.notifications import SeverityLevel

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.store.store import Progress
from halokey.text import printable
from halokey_tui import keys
from halokey_tui.key_gate import HOLDS_KEYS, OrderedApp, key_event
from halokey_tui.looks import TerminalFilter, has_colour, signs_of
from halokey_tui.session import Session
from halokey_tui.themes import MONO, THEMES

Result = TypeVar("Result")

_LARGEST_SIZE = Size(1000, 300)
"""A client may claim any size, and the server would pay for it."""
_BETWEEN_BELLS_SECONDS = 0.2
_PROGRESS_SECONDS = 0.2
_PATIENCE_SECONDS = 0.7
"""A shorter job shows no progress bar, whose drawing would slow it."""
_SIGNS: dict[SeverityLevel, str] = {"information": "✓", "warning": "!", "error": "✗"}
_SECONDS_SHOWN: dict[SeverityLevel, int] = {"information": 8, "warning": 60, "error": 600}


@dataclass
class Job:
    title: str
    start: float
    done: int = 0
    total: int = 0
    is_stopped: bool = False

    def progress(self, done: int, total: int) -> None:
        if self.is_stopped:
            raise HalokeyError(_("Stopped. Nothing was changed."))
        self.done, self.total = done, total


class BaseApp(OrderedApp, inherit_bindings=False):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.animation_level = "none"
        self.last_message = ""
        """What has been said since the last key."""
        self._jobs: list[Job] = []
        for theme in THEMES:
            self.register_theme(theme)
        self.follow_settings()

    def follow_settings(self) -> None:
        """Call it after the settings or the session have changed."""
        theme = self.session.settings.theme
        self.signs = signs_of(theme)
        self._filter = TerminalFilter(self.signs, colour=has_colour(theme))
        self.theme = theme if has_colour(theme) else MONO
        self.use_mouse(self.session.settings.mouse)

    @property
    def is_plain(self) -> bool:
        """Whether pictures must do without Braille dots and fine blocks."""
        return self.signs != "all"

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [self._filter]

    def say(self, message: str, severity: SeverityLevel = "information") -> None:
        """Show a notification until the next key."""
        self.last_message = message
        shown = f"{_SIGNS[severity]} " + printable(message, keep="\n")
        self.notify(shown, severity=severity, timeout=_SECONDS_SHOWN[severity], markup=False)

    def ring(self, times: int = 1) -> None:
        if self.session.settings.bell:
            self.bell()
            for later in range(1, times):
                self.set_timer(later * _BETWEEN_BELLS_SECONDS, self.bell)

    def show_error(self, error: HalokeyError) -> None:
        self.say(str(error), "error")
        self.ring()

    def run_job(self, title: str, job: Callable[[Progress], Result], done: Callable[[Result], None]) -> None:
        """Run `job` in a thread behind a progress bar, then `done`. Keys typed meanwhile wait their turn."""
        state = Job(title, time.monotonic())
        self._jobs.append(state)

        def tick() -> None:
            if time.monotonic() - state.start > _PATIENCE_SECONDS:
                self.show_progress(state)

        async def run() -> None:
            ticking = self.set_interval(_PROGRESS_SECONDS, tick)
            try:
                result = await asyncio.to_thread(job, state.progress)
            except HalokeyError as error:
                self.forget_keys()
                self.show_error(error)
            else:
                self.call_later(done, result)
            finally:
                ticking.stop()
                self._jobs.remove(state)
                self.call_later(self.show_progress, None)
            await self.settle()  # The keys wait for what `done` opens, too.

        self.run_worker(run(), group=HOLDS_KEYS)

    @property
    def is_working(self) -> bool:
        return bool(self._jobs)

    def show_progress(self, job: Job | None) -> None:
        raise NotImplementedError

    def interrupt(self) -> None:
        for job in self._jobs:
            job.is_stopped = True

    def before_key(self, event: events.Key | events.Paste) -> events.Key | events.Paste | None:
        if self.last_message:
            self.last_message = ""
            self.clear_notifications()
        key = event.key if isinstance(event, events.Key) else ""
        if key == keys.NUM_LOCK_OFF:
            self.say(_(keys.NUM_LOCK_HINT), "warning")
            self.ring()
            return None
        if key == keys.HASTY_ESCAPE:
            return None if getattr(self.focused, "ignores_hasty_escape", False) else key_event("escape")
        if key == keys.ODD_KEY:
            learnt = self.session.settings.odd_key
            return events.Key(key, ",") if learnt == "unknown" else key_event(learnt)
        return event

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Resize):
            size = Size(*map(min, event.size, _LARGEST_SIZE))
            event.size = event.virtual_size = event.container_size = size
        await super().on_event(event)
