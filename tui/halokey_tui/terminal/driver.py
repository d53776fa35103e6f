"""Textual's driver for Linux and macOS, with the keyboard's bytes read more forgivingly."""

import codecs
import os
import select
import signal
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, TextIO, cast

from textual import events
from textual._xterm_parser import XTermParser
from textual.drivers.linux_driver import LinuxDriver

from halokey_tui.terminal.brevity import shorten_styles
from halokey_tui.terminal.spelling import NUM_LOCK_OFF

_ESCAPE = "\x1b"
_SEQUENCES = {"\x1bOl": "separator", "\x1bOX": "equal", "\x1b[G": NUM_LOCK_OFF, "\x1bOE": NUM_LOCK_OFF}
_SEQUENCES["\x1b[E"] = NUM_LOCK_OFF
_PATIENCE_SECONDS = 0.1


def _as_latin_1(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("latin-1"), error.end


codecs.register_error("halokey-latin-1", _as_latin_1)


class _Parser(XTermParser):
    def _sequence_to_key_events(self, sequence: str, alt: bool = False) -> Iterable[events.Key]:
        if sequence in _SEQUENCES:
            return [events.Key(_SEQUENCES[sequence], None)]
        if len(sequence) == 2 and sequence[0] == _ESCAPE and sequence[1] not in "[O":
            sequence = sequence[1]  # Esc and then 5 is 5, not the Mac's Option+5.
        try:
            return list(super()._sequence_to_key_events(sequence))
        except (ValueError, OverflowError):  # A garbled kitty code.
            return [events.Key("garbled", None)]


class _Output:
    """Drops what a dead line will not take. Else Textual's writer dies, and its full queue blocks the end."""

    def __init__(self, file: TextIO) -> None:
        self._file = file
        self.fileno = file.fileno

    def write(self, text: str) -> None:
        with suppress(OSError):
            self._file.write(shorten_styles(text))

    def flush(self) -> None:
        with suppress(OSError):
            self._file.flush()


class ForgivingDriver(LinuxDriver):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        may_suspend = signal.getsignal(signal.SIGTSTP) != signal.SIG_IGN
        super().__init__(*arguments, **options)
        self._file = cast(Any, _Output(cast(TextIO, self._file)))
        if not may_suspend:
            signal.signal(signal.SIGTSTP, signal.SIG_IGN)

    def _run_input_thread(self) -> None:
        try:
            self.run_input_thread()
        except Exception as error:  # noqa: BLE001 - Textual would end without a word
            self._app.call_later(self._app._handle_exception, error)

    def run_input_thread(self) -> None:
        parser = _Parser()
        decoder = codecs.getincrementaldecoder("utf-8")("halokey-latin-1")
        while not self.exit_event.is_set():
            data = b""
            if select.select([self.fileno], [], [], _PATIENCE_SECONDS)[0]:
                data = self._read()
                if not data:  # The line has dropped.
                    self._loop.call_soon_threadsafe(self._app.exit)
                    return
            # After a pause, a byte that began a UTF-8 character was Latin-1 after all.
            typed = decoder.decode(data, final=not data)
            for message in (*(parser.feed(typed) if typed else ()), *parser.tick()):
                self.process_message(message)

    def _read(self) -> bytes:
        try:
            return os.read(self.fileno, 4096)
        except OSError:
            return b""
