"""The stack of pages, and the one path by which keys reach them.

It is synchronous: a key has had its whole effect, a change of page included, before the next is looked at.
So no key that was typed ahead can reach the wrong page.
"""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Protocol

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.store import ConflictError
from halokey.store.store import Progress
from halokey_tui import keys
from halokey_tui.page import Action, Page, Result
from halokey_tui.session import Session
from halokey_tui.widgets.lines import Role


class Host(Protocol):
    """What the shell needs of a terminal."""

    def ring(self, times: int) -> None: ...

    def end(self) -> None: ...

    def in_thread(self, job: Callable[[], Callable[[], None]]) -> None:
        """Run `job` in a thread, and then what it returns in the main one."""


@dataclass
class Work:
    title: str
    done: int = 0
    total: int = 0
    cancelled: bool = False

    def progress(self, done: int, total: int) -> None:
        if self.cancelled:
            raise HalokeyError(_("Stopped. Nothing was changed."))
        self.done, self.total = done, total


class Shell:
    def __init__(self, session: Session, host: Host) -> None:
        self.session = session
        self.pages: list[Page] = []
        self.message: tuple[str, Role] | None = None
        self.current_work: Work | None = None
        self._host = host
        self._waiting: deque[Callable[[], None]] = deque()
        self._revisions: dict[Page, int] = {}
        self._named_damage: set[str] = set()

    @property
    def page(self) -> Page:
        return self.pages[-1]

    def open(self, page: Page) -> None:
        page.shell = self
        self._revisions[page] = self.session.store.revision()
        self.pages.append(page)
        try:
            page.opened()
        except HalokeyError:
            self._drop(page)
            raise

    def close(self, page: Page) -> None:
        if page not in self.pages:
            return
        was_on_top = page is self.page
        if len(self.pages) == 1:
            self._host.end()
            return
        self._drop(page)
        page.closed()
        if was_on_top:
            self.page.resumed()

    def close_all(self) -> None:
        """The program is ending: let each page keep what it must."""
        for page in reversed(self.pages):
            with self.showing_errors():
                page.closed()

    def _drop(self, page: Page) -> None:
        if page in self.pages:
            self.pages.remove(page)
            del self._revisions[page]

    def say(self, message: str, role: Role = "good") -> None:
        self.message = message, role

    def ring(self, times: int = 1) -> None:
        if self.session.settings.bell:
            self._host.ring(times)

    def quit(self) -> None:
        self._host.end()

    def press(self, key: str) -> None:
        if self.current_work and key in (keys.ESCAPE, *keys.QUIT):
            self.current_work.cancelled = True
            self._waiting.clear()
        else:
            self.perform(partial(self._route, key))

    def paste(self, pasted: str) -> None:
        self.perform(lambda: self.page.take_paste(pasted))

    def perform(self, step: Callable[[], None]) -> None:
        """Do something of the user's, after all that they asked for before."""
        self._waiting.append(step)
        self._work_off()

    def _work_off(self) -> None:
        while self._waiting and not self.current_work:
            self.message = None
            with self.showing_errors():
                self._waiting.popleft()()
            self.look_at_store()

    def _route(self, key: str) -> None:
        page = self.page
        if page.take_key(key) or (page.takes_text and keys.is_text(key)):
            return
        for offered in (*page.actions(), *self.general_actions(page)):
            if key in offered.keys:
                offered.run()
                return

    def general_actions(self, page: Page) -> list[Action]:
        """What works on every page."""
        # Late: these are pages themselves.
        from halokey_tui.screens.help import HelpPage
        from halokey_tui.screens.menu import ActionsPage
        from halokey_tui.screens.undo import undo_last_change

        more = Action(_("More"), keys.MORE, lambda: self.open(ActionsPage(page)))
        return [
            *([more] if page.actions() else []),
            Action(_("Help"), keys.HELP, lambda: self.open(HelpPage(page))),
            Action(page.back_label(), keys.BACK, page.go_back),
            Action(_("Undo"), keys.UNDO, lambda: undo_last_change(page)),
            Action(_("Quit"), keys.QUIT, self.quit),
        ]

    def look_at_store(self) -> None:
        """Tell the top page of changes to the store, and the user of damaged files."""
        if self.current_work or not self.pages:
            return
        with self.showing_errors():
            page, revision = self.page, self.session.store.revision()
            if self._revisions[page] != revision:
                self._revisions[page] = revision
                page.store_changed()
        damage = [str(error) for error in list(self.session.store.damaged.values())]
        if news := [message for message in damage if message not in self._named_damage]:
            self._named_damage.update(news)
            self.say(" ".join(news), "bad")

    def has_told(self, message: str) -> None:
        """A page has shown this itself, so the damaged files that it names need no second message."""
        damage = map(str, list(self.session.store.damaged.values()))
        self._named_damage.update(words for words in damage if words in message)

    @contextmanager
    def showing_errors(self) -> Iterator[None]:
        try:
            yield
        except HalokeyError as error:
            if isinstance(error, ConflictError):
                from halokey_tui.screens.conflict import ConflictPage

                self.open(ConflictPage(error))
            else:
                self.say(str(error), "bad")
            self.ring()

    def work(self, title: str, job: Callable[[Progress], Result], done: Callable[[Result], None]) -> None:
        work = self.current_work = Work(title)

        def fail(error: HalokeyError) -> None:
            self._waiting.clear()  # They were meant for a page that will not come.
            raise error

        def finish(outcome: Callable[[], None]) -> None:
            self.current_work = None
            with self.showing_errors():
                outcome()
            self.look_at_store()
            self._work_off()

        def run() -> Callable[[], None]:
            try:
                return partial(finish, partial(done, job(work.progress)))
            except HalokeyError as error:
                return partial(finish, partial(fail, error))

        self._host.in_thread(run)
