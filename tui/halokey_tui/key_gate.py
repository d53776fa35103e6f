"""Keys reach the screens one at a time, each after the one before has had its whole effect.

Stock Textual hands keys that were typed ahead to the screen that was there when they came.
"""

import asyncio
from collections import deque
from functools import partial

from textual import events
from textual.dom import DOMNode
from textual.worker import Worker

from halokey_tui import keys
from halokey_tui.driver import ForgivingApp

GATE = "gate"
HOLDS_KEYS = "holds-keys"
"""Keys wait while a worker of this group runs."""

_KEYS_A_PAINT = 50
_PAINT_SECONDS = 0.003
_GRACE_SECONDS = 2
"""How long quitting waits for a job that holds earlier keys."""
_MODIFIERS = ("_shift", "_control", "_alt", "_super", "_hyper", "_meta", "_lock")
_SPELLINGS = {
    # The keypad in application mode, and under the kitty protocol.
    "add": "plus",
    "subtract": "minus",
    "multiply": "asterisk",
    "divide": "slash",
    "decimal": "full_stop",
    "separator": "comma",
    "equal": "equals_sign",
    # Keypad Enter through tmux, and Enter typed before start-up.
    "ctrl+j": "enter",
    "ctrl+m": "enter",
    "ctrl+h": "backspace",
}


def key_event(name: str) -> events.Key:
    return events.Key(name, keys.CHARACTERS.get(name))


def spelled(event: events.Key) -> events.Key | None:
    """One spelling for each key, whatever the terminal calls it. None for Shift, Num Lock and the like."""
    if event.key.endswith(_MODIFIERS):
        return None
    if event.character == "\xa0":  # AltGr+Space on some layouts.
        return key_event("space")
    if event.is_printable and event.key not in _SPELLINGS:
        return event
    name = event.key.removeprefix("shift+")
    if name in _SPELLINGS or name in ("enter", "backspace", "space"):
        return key_event(_SPELLINGS.get(name, name))
    return event


def _arrive(reached: "asyncio.Future[None]") -> None:
    """Textual inspects a callback's signature: once for a function, but each time for a built-in method."""
    reached.set_result(None)


class OrderedApp(ForgivingApp, inherit_bindings=False):
    def __init__(self) -> None:
        super().__init__()
        self._held: deque[events.Key | events.Paste] = deque()
        self._has_keys = asyncio.Event()
        self._key_is_for: DOMNode | None = None

    @property
    def is_taking_keys(self) -> bool:
        return self._has_keys.is_set()

    def open_gate(self) -> None:
        self._has_keys.set()
        self.run_worker(self._release_keys(), group=GATE)

    def forget_keys(self) -> None:
        """They were meant for a screen that will not come. A wish to quit still holds."""
        self._held = deque(event for event in self._held if getattr(event, "key", "") == keys.QUIT)

    def interrupt(self) -> None:
        """Esc or quitting has come while a worker holds the keys."""

    def before_key(self, event: events.Key | events.Paste) -> events.Key | events.Paste | None:
        """What is to be passed on for it."""
        return event

    def after_key(self) -> None:
        """It has had its whole effect."""

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            self._hold(event)
        elif isinstance(event, events.MouseEvent) and self._holding():
            return
        elif not isinstance(event, events.AppBlur):  # It would take the focus away, and repaint all.
            await super().on_event(event)

    def on_key(self, event: events.Key) -> None:
        if self.screen is not self._key_is_for:  # It has changed the screen, and must not act on the next.
            event.prevent_default()

    def _hold(self, event: events.Key | events.Paste) -> None:
        held = spelled(event) if isinstance(event, events.Key) else event
        key = held.key if isinstance(held, events.Key) else ""
        quits = key in (keys.QUIT, keys.COPY_OR_QUIT)
        if quits and self._holding() and self._held:  # They may be typed lines, behind a short job.
            self._held.append(key_event(keys.QUIT))
            self.set_timer(_GRACE_SECONDS, partial(self._break_off, quits=True))
        elif (quits or key in ("escape", keys.HASTY_ESCAPE)) and self._holding():
            self._break_off(quits=quits)
        elif held:
            self._held.append(held)
            self._has_keys.set()

    def _break_off(self, *, quits: bool) -> None:
        if self._holding():
            self.forget_keys()
            self.interrupt()
            if quits:
                self.exit()

    async def _release_keys(self) -> None:
        await self.settle()
        while await self._has_keys.wait():
            while holding := self._holding():
                await asyncio.gather(*(worker.wait() for worker in holding), return_exceptions=True)
            if len(self._held) > 1:
                await self._release_burst()
            elif self._held:
                await self._release_key()
            else:
                self._has_keys.clear()

    async def _release_burst(self) -> None:
        screens = {self.screen}
        with self.batch_update():
            for _key in range(_KEYS_A_PAINT):
                await self._release_key()
                screens.add(self.screen)
                if not self._held or self._holding():
                    break
        if len(screens) > 1:
            self.screen.refresh(layout=True)
        self.screen.check_idle()
        await asyncio.sleep(_PAINT_SECONDS)

    async def _release_key(self) -> None:
        if event := self.before_key(self._held.popleft()):
            self._key_is_for = self.screen
            self.call_later(super().on_event, event)
            await self.settle()
            self.after_key()

    def _holding(self) -> list[Worker[object]]:
        return [worker for worker in self.workers if worker.group == HOLDS_KEYS and not worker.is_finished]

    def _route(self) -> list[DOMNode]:
        """The way a key travels. Waking a covered screen repaints everything, so only busy ones count."""
        busy = [screen for screen in self.screen_stack[:-1] if screen.message_queue_size]
        return [self, *busy, *(self.focused or self.screen).ancestors_with_self]

    async def settle(self) -> None:
        """Wait until all on the key's way have twice been found with nothing to do."""
        quiet_rounds = 0
        while quiet_rounds < 2:
            route = self._route()
            for node in route:
                await self._reach(node)
            is_quiet = route == self._route() and not any(node.message_queue_size for node in route)
            quiet_rounds = quiet_rounds + 1 if is_quiet else 0

    async def _reach(self, node: DOMNode) -> None:
        """Wait until it has worked off its queue, or has been removed meanwhile."""
        reached = asyncio.get_running_loop().create_future()
        if node.call_later(_arrive, reached):
            ends = [reached] if node is self else [reached, node.task]
            await asyncio.wait(ends, return_when=asyncio.FIRST_COMPLETED)
        else:
            await asyncio.sleep(0)  # It is closing. If all are, `settle` must not keep them from it.
