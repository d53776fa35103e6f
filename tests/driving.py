"""Driving the pages as a user would, without a terminal: quick, and with no waiting."""

from halokey.store import Store
from halokey_tui.frame import draw_frame
from halokey_tui.screens.menu import MenuPage
from halokey_tui.session import Session
from halokey_tui.shell import Shell
from halokey_tui.widgets.lines import as_string, crop


class User:
    """Sits before `page`, which is opened above an empty menu. Long work runs at once, in this thread."""

    def __init__(self, page=None, session=None, size=(80, 24)):
        self.session = session or Session(Store())
        self.size = size
        self.rings = []
        self.has_quit = False
        self._jobs = []
        self.shell = Shell(self.session, self)
        self.shell.open(MenuPage("Start"))
        if page:
            self._do(lambda: self.shell.perform(lambda: self.shell.open(page)))

    def ring(self, times):
        self.rings.append(times)

    def end(self):
        self.has_quit = True

    def in_thread(self, job):
        self._jobs.append(job)

    def _do(self, step):
        step()
        while self._jobs:
            self._jobs.pop(0)()()
        draw_frame(self.shell, *self.size)
        return self

    def do(self, step):
        """Anything, as if a key had asked for it."""
        return self._do(lambda: self.shell.perform(step))

    def type(self, characters):
        """Each character is a key; a line feed is Enter."""
        return self.press(*("enter" if character == "\n" else character for character in characters))

    def press(self, *keys):
        for key in keys:
            self._do(lambda key=key: self.shell.press(key))
        return self

    def paste(self, pasted):
        return self._do(lambda: self.shell.paste(pasted))

    def wait(self):
        """Let the second pass in which the program notices what others have saved."""
        return self._do(self.shell.look_at_store)

    @property
    def page(self):
        return self.shell.page

    @property
    def message(self):
        return self.shell.message[0] if self.shell.message else ""

    @property
    def screen(self):
        lines = draw_frame(self.shell, *self.size)
        return "\n".join(as_string(crop(line, 0, self.size[0])).rstrip() for line in lines)
