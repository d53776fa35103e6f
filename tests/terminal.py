"""A program in a real pseudo-terminal: bytes go in, and its screen is read back."""

import contextlib
import os
import select
import signal
import struct
import subprocess
import sys
import time

import pyte
import pytest

fcntl, termios = pytest.importorskip("fcntl"), pytest.importorskip("termios")

HALOKEY = (sys.executable, "-m", "halokey_tui")
PATIENCE = 60
"""Seconds. Only a failing test ever waits that long."""


class Terminal:
    """Runs `halokey ARGUMENTS`, or `command`. In `env`, None removes a variable."""

    def __init__(self, *arguments, command=HALOKEY, env=None, size=(80, 24)):
        self.output = bytearray()
        self._shown = 0
        self._screen = pyte.Screen(*size)
        self._stream = pyte.ByteStream(self._screen)
        self.line, other_end = os.openpty()
        self._set_size(*size)
        os.set_blocking(self.line, False)
        variables = {**os.environ, "TERM": "xterm-256color", "COLUMNS": None, "LINES": None, **(env or {})}
        self.process = subprocess.Popen(
            [*map(str, command), *map(str, arguments)],
            stdin=other_end,
            stdout=other_end,
            stderr=other_end,
            env={name: str(value) for name, value in variables.items() if value is not None},
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        os.close(other_end)

    def __enter__(self):
        return self

    def __exit__(self, *details):
        self.kill()
        self.hang_up()

    def _set_size(self, width, height):
        fcntl.ioctl(self.line, termios.TIOCSWINSZ, struct.pack("4H", height, width, 0, 0))

    def resize(self, width, height):
        self._screen.resize(height, width)
        self._set_size(width, height)

    def read(self, seconds=0.0):
        """Take what the program has written, waiting that long for the first of it."""
        taken = b""
        while self.line is not None and select.select([self.line], [], [], 0 if taken else seconds)[0]:
            try:
                chunk = os.read(self.line, 65536)
            except OSError:
                chunk = b""
            if not chunk:
                time.sleep(min(seconds, 0.01))
                break
            taken += chunk
        self.output += taken
        return taken

    def send(self, keys):
        """All at once, as far as the line takes them."""
        waiting = keys.encode() if isinstance(keys, str) else keys
        deadline = time.monotonic() + PATIENCE
        while waiting:
            try:
                waiting = waiting[os.write(self.line, waiting) :]
            except BlockingIOError:
                assert time.monotonic() < deadline, f"The program takes no more keys:\n{self.screen}"
                self.read(0.01)
        return self

    @property
    def screen(self):
        self.read()
        self._stream.feed(bytes(self.output[self._shown :]))
        self._shown = len(self.output)
        return "\n".join(row.rstrip() for row in self._screen.display)

    def wait_until(self, condition, what="the condition", patience=PATIENCE):
        deadline = time.monotonic() + patience
        while not condition():
            assert time.monotonic() < deadline, f"Waited in vain for {what}:\n{self.screen}"
            self.read(0.02)
        return self

    def wait_for(self, text, patience=PATIENCE):
        def is_shown():
            has_ended, screen = self.process.poll() is not None, self.screen
            assert text in screen or not has_ended, f"It ended without {text!r}:\n{screen}"
            return text in screen

        return self.wait_until(is_shown, repr(text), patience)

    def wait_for_exit(self):
        self.wait_until(lambda: self.process.poll() is not None, "the end")
        self.read()
        return self.process.returncode

    def hang_up(self):
        """As when the line drops, or the window is closed."""
        if self.line is not None:
            os.close(self.line)
            self.line = None

    def kill(self):
        if self.process.poll() is None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
