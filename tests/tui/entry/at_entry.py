"""Someone before the entry screen."""

from halokey.halo.calendar import Month
from halokey.store import Store
from halokey_tui.screens.entry.screen import EntryScreen
from halokey_tui.session import Session
from tests.driving import User


class AtEntry(User):
    def __init__(self, start=EntryScreen, actor=None, size=(80, 24), **settings):
        session = Session(Store(actor=actor))
        session.override_settings(**({"observer": 6, "month": Month(2024, 1)} | settings))
        super().__init__(start, session, size)

    def written(self):
        return self.until(lambda: self.session.desk.writer.is_idle)

    def type(self, characters):
        return super().type(characters).written()

    def wait(self):
        return super().wait().written()

    def sees(self, *parts):
        screen = self.screen
        assert all(part in screen for part in parts), screen
        return self
