"""The app: its first screen, the keys that work everywhere, and its watch on the store."""

import asyncio
import signal
import sys
import threading
from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from textual.app import SystemCommand
from textual.binding import Binding
from textual.command import CommandPalette
from textual.screen import Screen

from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey.store import ConflictError
from halokey_tui import keys
from halokey_tui.base_app import BaseApp, Job
from halokey_tui.session import Session
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.key_bar import takes_text

if TYPE_CHECKING:
    from halokey_tui.widgets.progress import JobProgress

_WATCH, _WATCH_SECONDS = "watch", 1
_WAYS_OUT = ("screenshot", "suspend_process", "change_theme")
"""Textual's own actions, which would write files on a server or leave the program there."""


class HalokeyApp(BaseApp, inherit_bindings=False):
    TITLE = "halokey"
    CSS_PATH = "app.tcss"
    BINDINGS = [
        Binding(keys.UNDO, "undo", N_("Undo"), show=False, system=True),
        Binding(keys.PALETTE, "command_palette", N_("Find a command"), show=False, system=True),
        Binding(keys.QUIT, "quit", N_("Quit"), show=False, system=True, priority=True),
    ]

    def __init__(self, session: Session, *, at_entry: bool = False) -> None:
        super().__init__(session)
        self._at_entry = at_entry
        self._named_damage: set[str] = set()
        self.unstored_lines: list[str] = []
        self._backup_warning = ""
        self._progress: JobProgress | None = None
        self._has_ended = threading.Event()

    def on_mount(self) -> None:
        if sys.platform != "win32" and not self.is_headless:
            for number in (signal.SIGHUP, signal.SIGTERM):
                asyncio.get_running_loop().add_signal_handler(number, self.quit_in_turn)
        self.open_first_screen()
        self.set_interval(_WATCH_SECONDS, self._watch_store)

    def on_ready(self) -> None:
        self.open_gate()

    def on_unmount(self) -> None:
        self.interrupt()
        if self.is_working:  # Its thread may be waiting for another program.
            self.session.store.stop_waiting()
        if sys.platform != "win32" and not self.is_headless:
            # A closing window may hang up twice, and what is half typed has yet to be kept.
            asyncio.get_running_loop().remove_signal_handler(signal.SIGHUP)
            signal.signal(signal.SIGHUP, signal.SIG_IGN)
        self.unstored_lines = self.session.close()
        self._has_ended.set()

    def open_first_screen(self) -> None:
        if self.session.store.is_empty():
            from halokey_tui.screens.welcome import WelcomeScreen

            self._open_menu()
            self.push_screen(WelcomeScreen())
        elif self._at_entry:
            from halokey_tui.screens.entry.screen import EntryScreen

            self.push_screen(EntryScreen(), lambda _result: self._open_menu())
        else:
            self._open_menu()

    def _open_menu(self) -> None:
        from halokey_tui.screens.main_menu import MainMenu

        self.push_screen(MainMenu())

    def quit_and_wait(self) -> None:
        """From another thread."""
        self.quit_in_turn()
        self._has_ended.wait()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action not in _WAYS_OUT

    def action_undo(self) -> None:
        from halokey_tui.screens.undo import undo_last_change

        undo_last_change(self)

    def action_more(self) -> None:
        from halokey_tui.dialogs.menu import choose

        if isinstance(self.screen, BaseScreen) and (actions := self.screen.actions()):
            choose(self, self.screen.title or "", actions)

    def action_help(self) -> None:
        from halokey_tui.screens.help import HelpScreen

        if isinstance(self.screen, BaseScreen):
            self.push_screen(HelpScreen(self.screen))

    def action_command_palette(self) -> None:
        self.push_screen(CommandPalette(placeholder=_("Find a command") + " …", id="--command-palette"))

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        if isinstance(screen, BaseScreen):
            yield from (SystemCommand(item.label, item.note, item.run) for item in screen.commands())
        yield SystemCommand(_("Help"), "", self.action_help)
        yield SystemCommand(_("Undo"), "", self.action_undo)
        yield SystemCommand(_("Quit"), "", self.exit)

    def show_error(self, error: HalokeyError) -> None:
        if isinstance(error, ConflictError):
            from halokey_tui.dialogs.conflict import conflict_dialog

            self.call_later(lambda: self.push_screen(conflict_dialog(error, self.session.store.observers())))
            self.ring()
        else:
            super().show_error(error)

    def show_progress(self, job: Job | None) -> None:
        if job is None:
            if self._progress:
                self._progress.remove()
            self._progress = None
            self.look_at_store()
        elif self._progress:
            self._progress.follow(job)
        else:
            from halokey_tui.widgets.progress import JobProgress

            self._progress = JobProgress(job)
            self.screen.mount(self._progress)

    def after_key(self) -> None:
        if not takes_text(self.screen):  # Typing does not wait for the disk.
            self.look_at_store()

    def _watch_store(self) -> None:
        if not any(worker.group == _WATCH for worker in self.workers):
            self.run_worker(self._look_from_thread(), group=_WATCH)

    async def _look_from_thread(self) -> None:
        store = self.session.store
        with suppress(HalokeyError):  # The next key names it.
            revision = await asyncio.to_thread(store.revision)
            if store is self.session.store and not self.is_taking_keys:
                self.call_later(self.look_at_store, revision)
        warning = await asyncio.to_thread(self.session.back_up_if_due)
        if warning and warning != self._backup_warning:  # Each change tries again.
            self._backup_warning = warning
            self.call_later(self.say, warning, "warning")

    def look_at_store(self, revision: int | None = None) -> None:
        """Tell the top screen of changes to the store, and the user of damaged files."""
        screen = self.screen
        if not isinstance(screen, BaseScreen) or self.is_working:
            return
        try:
            screen.notice_revision(self.session.store.revision() if revision is None else revision)
        except HalokeyError as error:
            self._name_once([str(error)])
        self._name_once(map(str, list(self.session.store.damaged.values())))

    def _name_once(self, troubles: Iterable[str]) -> None:
        if news := [message for message in troubles if message not in self._named_damage]:
            self._named_damage.update(news)
            self.say(news[0] + (f" (+{len(news) - 1})" if news[1:] else ""), "error")
