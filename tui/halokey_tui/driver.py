"""Textual's drivers, made to read the keyboard forgivingly. No other file touches its private names."""

import codecs
import os
import re
import select
import signal
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any, TextIO, TypeVar, cast

from textual import events
from textual._xterm_parser import BRACKETED_PASTE_END, BRACKETED_PASTE_START, XTermParser
from textual.app import App
from textual.message import Message
from textual.screen import Screen
from textual.worker import WorkerFailed

from halokey.errors import HalokeyError
from halokey_tui import keys

Result = TypeVar("Result")

_SEQUENCES = {
    "\x1bOQ": "divide",  # PuTTY's keypad in application mode. Elsewhere these are F2 to F4.
    "\x1bOR": "multiply",
    "\x1bOS": "subtract",
    "\x1bOX": "equal",
    "\x1bOl": keys.ODD_KEY,
    **dict.fromkeys(("\x1b[G", "\x1bOE", "\x1b[E"), keys.NUM_LOCK_OFF),
}
_HALF_AN_END = re.compile(r"\x1b(\[(2(01?)?)?)?\Z")
_POLL_SECONDS = 0.1
_PASTE_PAUSE_SECONDS = 1.0
_LAST_READS = 64
"""More than it takes to empty a terminal's buffer. Keys that never stop must not put off the end."""


class KeyboardParser(XTermParser):
    """Takes pastes itself: nothing inside one is a key, and one whose end is lost ends after a pause."""

    def __init__(self, debug: bool = False) -> None:
        super().__init__()
        self._recent = ""
        self._pasted: str | None = None
        self._last_heard = 0.0

    def feed(self, data: str) -> Iterator[Message]:
        self._last_heard = time.monotonic()
        data = data.replace("\x00", "")  # Windows sends that for Shift.
        while data:
            if self._pasted is None:
                typed, start, data = (self._recent + data).partition(BRACKETED_PASTE_START)
                unread = (typed + start)[len(self._recent) :] + (BRACKETED_PASTE_END if start else "")
                yield from (event for event in super().feed(unread) if not isinstance(event, events.Paste))
                self._recent = "" if start else typed[1 - len(BRACKETED_PASTE_START) :]
                self._pasted = "" if start else None
            else:
                self._pasted, end, data = (self._pasted + data).partition(BRACKETED_PASTE_END)
                if end:
                    yield events.Paste(self._pasted)
                    self._pasted = None

    def tick(self) -> Iterator[Message]:
        if self._pasted is not None and time.monotonic() - self._last_heard > _PASTE_PAUSE_SECONDS:
            yield events.Paste(_HALF_AN_END.sub("", self._pasted))
            self._pasted = None
        yield from super().tick()

    def _sequence_to_key_events(self, sequence: str, alt: bool = False) -> Iterable[events.Key]:
        if sequence in _SEQUENCES:
            return [events.Key(_SEQUENCES[sequence], None)]
        if len(sequence) == 2 and sequence[0] == "\x1b" and sequence[1] not in "[O":
            # With a letter it is Alt, as when AltGr+Q is missed, and must not close a form.
            escape = [] if sequence[1].isalpha() else [events.Key(keys.HASTY_ESCAPE, None)]
            return [*escape, *super()._sequence_to_key_events(sequence[1])]
        try:
            return list(super()._sequence_to_key_events(sequence))
        except (ValueError, OverflowError):  # A garbled kitty code.
            return [events.Key("garbled", None)]


if sys.platform == "win32":
    from textual.drivers import win32
    from textual.drivers.windows_driver import WindowsDriver as ForgivingDriver

    # Its input thread has no other way to be given a parser.
    vars(win32)["XTermParser"] = KeyboardParser
else:
    from textual.drivers.linux_driver import LinuxDriver

    def _as_latin_1(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeDecodeError)
        return error.object[error.start : error.end].decode("latin-1"), error.end

    codecs.register_error("halokey-latin-1", _as_latin_1)

    class _Output:
        """Drops what a dead line will not take. Else Textual's writer dies, and its queue blocks the end."""

        def __init__(self, file: TextIO) -> None:
            self.fileno, self._encoding = file.fileno, file.encoding
            self._pending: list[str] = []
            self.write = self._pending.append

        def flush(self) -> None:
            content = memoryview("".join(self._pending).encode(self._encoding, "replace"))
            self._pending.clear()
            with suppress(OSError):
                while content:
                    content = content[os.write(self.fileno(), content) :]

    class ForgivingDriver(LinuxDriver):
        def __init__(self, *arguments: Any, **options: Any) -> None:
            may_suspend = signal.getsignal(signal.SIGTSTP) != signal.SIG_IGN
            super().__init__(*arguments, **options)
            self.is_ending = False
            self._file = cast(Any, _Output(cast(TextIO, sys.__stdout__)))  # Not on standard error.
            if not may_suspend:
                signal.signal(signal.SIGTSTP, signal.SIG_IGN)

        def _sigcont_application(self, *details: object) -> None:
            """It also comes with a hang-up. Textual would start a second reader, and then never end."""
            if self._must_signal_resume:
                super()._sigcont_application(*details)

        def _run_input_thread(self) -> None:
            try:
                self.run_input_thread()
            except Exception as error:  # noqa: BLE001 - Textual would end without a word
                self._app.call_later(self._app._handle_exception, error)

        def run_input_thread(self) -> None:
            parser = KeyboardParser()
            decoder = codecs.getincrementaldecoder("utf-8")("halokey-latin-1")
            last_reads = 0
            while not self.exit_event.is_set():
                data, is_ending = b"", self.is_ending
                if has_input := select.select([self.fileno], [], [], 0 if is_ending else _POLL_SECONDS)[0]:
                    with suppress(OSError):
                        data = os.read(self.fileno, 4096)
                    if not data:  # The line has dropped.
                        self.process_message(events.Key(keys.QUIT, None))
                        return
                # After a pause, a byte that began a UTF-8 character was Latin-1 after all.
                typed = decoder.decode(data, final=not data)
                for message in (*(parser.feed(typed) if typed else ()), *parser.tick()):
                    self.process_message(message)
                last_reads += is_ending
                if is_ending and (not has_input or last_reads > _LAST_READS):
                    self.is_ending, last_reads = False, 0
                    self.process_message(events.Key(keys.QUIT, None))


class ForgivingApp(App[None], inherit_bindings=False):
    """A `HalokeyError` is shown and the app goes on. Any other ends it, without a traceback."""

    def __init__(self) -> None:
        super().__init__(driver_class=ForgivingDriver)
        self.failure: Exception | None = None

    def show_error(self, error: HalokeyError) -> None:
        raise NotImplementedError

    def quit_in_turn(self) -> None:
        """After the keys that have come before, also those that the driver has yet to read."""
        if sys.platform != "win32" and isinstance(self._driver, ForgivingDriver):
            self._driver.is_ending = True
        else:
            self.post_message(events.Key(keys.QUIT, None))

    def use_mouse(self, wanted: bool) -> None:
        driver: Any = self._driver
        if isinstance(self._driver, ForgivingDriver) and driver._mouse != wanted:
            driver._disable_mouse_support()
            driver._mouse = wanted
            driver._enable_mouse_support()

    async def _dispatch_message(self, message: Message) -> None:
        try:
            await super()._dispatch_message(message)
        except HalokeyError as error:
            self.show_error(error)

    def _handle_exception(self, error: Exception) -> None:
        cause = error.error if isinstance(error, WorkerFailed) else error
        if isinstance(cause, HalokeyError):
            self.show_error(cause)
        else:
            self.failure = self.failure or cast(Exception, cause)
            super()._handle_exception(error)

    def _print_error_renderables(self) -> None:
        """Textual would print a traceback with all variables. The command logs the failure instead."""


class ForgivingScreen(Screen[Result], inherit_bindings=False):
    """Textual would remove a screen whose handler raises, and leave it on the stack."""

    def handle_error(self, error: HalokeyError, message: Message) -> None:
        raise NotImplementedError

    async def _dispatch_message(self, message: Message) -> None:
        try:
            await super()._dispatch_message(message)
        except HalokeyError as error:
            self.handle_error(error, message)
