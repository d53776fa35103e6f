"""A person at the entry desk, without a screen."""

import threading
from contextlib import contextmanager

import pytest

from halokey.entry.desk import Desk
from halokey.entry.kept import KeptLine
from halokey.halo.keyline import key_line
from halokey.halo.rules import Context
from halokey.store import Store
from tests.typist import FIXED

REFUSED, PARKED = 1, 3
"""How often the bell rings."""
NAMED = {"\n": "enter", "←": "left", "→": "right", "↑": "up", "↓": "down", "⌫": "backspace"}
NAMED |= {"⎀": "insert", "⌦": "delete", "⇱": "home", "⇲": "end", "⌧": "ctrl+u"}


def stored_lines():
    return [key_line(record) for record in Store().observations()]


@contextmanager
def stalled_disk():
    """Reading the store lasts until the block ends. On the typist's thread, it fails the test."""
    is_over = threading.Event()

    def stalled(read):
        def after_the_block(*arguments, **options):
            assert threading.current_thread() is not threading.main_thread(), f"A key waits for {read}."
            is_over.wait()
            return read(*arguments, **options)

        return after_the_block

    with pytest.MonkeyPatch.context() as patch:
        for name in ("year_of", "years", "observers", "personal", "revision", "rows", "history"):
            patch.setattr(Store, name, stalled(getattr(Store, name)))
        try:
            yield
        finally:
            is_over.set()


class AtDesk:
    """With `waits`, they let each line reach the disk before they go on."""

    def __init__(self, fixed=FIXED, *, waits=True, **options):
        store = Store()
        self.desk = self.keyboard = Desk(store, lambda: Context(store.observers()))
        self.waits, self.signals = waits, []
        self.desk.sit_down(fixed, **options)
        self.desk.resume()
        self.type("")

    def type(self, keys):
        for key in keys:
            if signal := self.keyboard.press(NAMED.get(key, key)):
                self.signals.append(signal)
                self._listen()
        self._listen()
        return self

    def _listen(self):
        assert not self.waits or self.desk.writer.drain(patience=60)
        self.signals += self.desk.collect()

    @property
    def rings(self):
        return [signal.bells for signal in self.signals if signal.bells]

    @property
    def message(self):
        return self.signals[-1].message

    @property
    def notes(self):
        return [self.desk.saving.note(row) for row in self.desk.typed_lines.rows]

    @property
    def parked(self):
        """The reasons."""
        rows = self.desk.typed_lines.rows
        return [self.desk.saving.why_parked(row) for row in rows if isinstance(row, KeptLine)]
