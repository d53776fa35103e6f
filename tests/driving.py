"""Driving the real app as a user would, without a terminal. Each step returns when all is quiet."""

import asyncio
import time
from pathlib import Path

from textual import events
from textual.keys import _character_to_key
from textual.screen import Screen

import halokey_tui
from halokey.store import Store
from halokey_tui import keys
from halokey_tui.app import HalokeyApp
from halokey_tui.key_gate import GATE, key_event
from halokey_tui.session import Session
from halokey_tui.widgets.base_screen import BaseScreen

PATIENCE = 60
"""Seconds. Only a failing test ever waits that long."""
present = []
"""Each is closed when its test ends."""


# Nobody watches, so a screen is drawn only when a test looks at it.
Screen._compositor_refresh = lambda screen: screen._dirty_widgets.clear()


class _App(HalokeyApp, inherit_bindings=True):
    CSS_PATH = Path(halokey_tui.__file__).with_name("app.tcss")

    def __init__(self, session, start):
        super().__init__(session)
        self.start, self.rings = start, []

    def open_first_screen(self):
        if self.start is None:
            return super().open_first_screen()
        self.push_screen(BaseScreen())
        return self.call_later(self.open, self.start)

    def open(self, start):
        self.push_screen(start()) if isinstance(start, type) else self._push(start(self))

    def _push(self, made):
        if isinstance(made, Screen):
            self.push_screen(made)

    def ring(self, times=1):
        if self.session.settings.bell:
            self.rings.append(times)


def _event(key):
    if len(key) > 1:
        return key_event(key)
    return key_event("enter") if key == "\n" else events.Key(_character_to_key(key), key)


class User:
    """Sits before `start`, which opens above an empty screen; without it, before the first screen.

    `start` is a screen's class, or a function of the app that returns a screen or opens one.
    """

    def __init__(self, start=None, session=None, size=(80, 24), toasts=False):
        self.app = _App(session or Session(Store()), start)
        self._loop = asyncio.new_event_loop()
        self._leave, started = asyncio.Event(), asyncio.Event()

        async def stay():
            try:
                async with self.app.run_test(size=size, notifications=toasts) as self.pilot:
                    started.set()
                    await self._leave.wait()
                    # The real app ends its messages before its screens go; `run_test` does both at once.
                    self.app.exit()
                    while self.app.is_running:
                        await asyncio.sleep(0)
            finally:
                started.set()

        self._stay = self._loop.create_task(stay())
        present.append(self)
        self._loop.run_until_complete(started.wait())
        self._run()

    def close(self):
        """As when the program ends."""
        if self in present:
            present.remove(self)
            self._leave.set()
            try:
                self._loop.run_until_complete(self._stay)
            finally:
                self._loop.run_until_complete(self._loop.shutdown_default_executor())
                self._loop.close()

    def _is_busy(self):
        app = self.app
        nodes = [app, *app.screen_stack, *app.screen.walk_children()]
        return (
            app.is_taking_keys
            or any(node.message_queue_size or node._next_callbacks for node in nodes)
            or any(worker.group != GATE and not worker.is_finished for worker in app.workers)
            or app.screen._layout_required
            or app.screen._callbacks
            or app.animator._animations
        )

    async def _settle(self, condition):
        deadline, quiet_rounds = time.monotonic() + PATIENCE, 0
        while quiet_rounds < 3 and not self.has_quit:
            assert time.monotonic() < deadline, f"Waited in vain:\n{self.screen}"
            await asyncio.sleep(0 if quiet_rounds else 0.002)
            if not self.has_quit and not self.app.is_taking_keys:
                await self.pilot._wait_for_screen()
                self.app.screen._on_timer_update()
            is_done = self.has_quit or (condition() if condition else not self._is_busy())
            quiet_rounds = quiet_rounds + 1 if is_done else 0
        if self.app.failure:
            self.app._exception = None  # Else closing raises it again.
            raise self.app.failure

    def _run(self, step=None, condition=None):
        async def run():
            with self.app._context():
                if step and asyncio.iscoroutine(result := step()):
                    await result
                await self._settle(condition)

        self._loop.run_until_complete(run())
        return self

    def _post(self, messages, condition=None):
        return self._run(lambda: [self.app.post_message(message) for message in messages], condition)

    def type(self, characters, until=None):
        """Each character is a key; a line feed is Enter. All come at once."""
        return self.press(*characters, until=until)

    def press(self, *names, until=None):
        """Characters, or Textual's names. With `until` it waits for that in place of quiet."""
        return self._post(map(_event, names), until)

    def confirm(self):
        return self.press(*keys.CONFIRM)

    def paste(self, pasted):
        return self._post([events.Paste(pasted)])

    def click(self, words, times=1):
        """On the first place where the screen shows them."""
        y, line = next((y, line) for y, line in enumerate(self.screen.splitlines()) if words in line)
        return self._run(lambda: self.pilot.click(offset=(line.index(words), y), times=times))

    def do(self, step):
        """Anything, as if a key had asked for it."""
        return self._run(lambda: self.app.call_later(step))

    def wait(self):
        """Let the second pass in which the program notices what others have saved."""
        return self.do(self.app.look_at_store)

    def until(self, condition):
        """For what happens on a thread that is no worker."""
        return self._run(condition=condition)._run()

    def resize(self, width, height):
        return self._run(lambda: self.pilot.resize_terminal(width, height))

    @property
    def session(self):
        return self.app.session

    @property
    def page(self):
        return self.app.screen

    @property
    def message(self):
        return self.app.last_message

    @property
    def rings(self):
        return self.app.rings

    @property
    def has_quit(self):
        return self.app._exit or not self.app.is_running

    @property
    def screen(self):
        """Its text, with all that shows round a dialog."""
        with self.app._context():
            whole = self.page._compositor.render_update(full=True, screen_stack=self.app._background_screens)
            return "\n".join("".join(strip.text for strip in line).rstrip() for line in whole.strips)

    @property
    def words(self):
        """The text of the top screen or dialog alone, as one line without frames."""
        with self.app._context():
            boxes = self.page.query("#box")
            x, y, width, height = boxes.first().region if boxes else self.page.region
        shown = " ".join(line[x : x + width] for line in self.screen.splitlines()[y : y + height])
        return " ".join(shown.translate(dict.fromkeys(map(ord, "│─╭╮╰╯▁▂▃▄▅▆▇"), " ")).split())

    def picture(self):
        """As SVG."""
        with self.app._context():
            return self.app.export_screenshot(title="halokey", simplify=True)
