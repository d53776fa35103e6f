"""The keeper's queries, reminders and corrections about a month, as mail drafts."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from textual import events
from textual.binding import Binding
from textual.content import Content

from halokey.halo.calendar import YEARS, Month
from halokey.halo.fields import OBSERVER
from halokey.halo.words import observer_in_words
from halokey.i18n import N_, _, ngettext
from halokey.months import addresses
from halokey.months.outbox import Letter, draft_of, letters_for, note_written
from halokey.months.queries import set_queries
from halokey.store.layout import refuse_own_file
from halokey.user_files import write_file
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.choose_file import ChooseFolderDialog
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.dialogs.fetching import fetching_dialog
from halokey_tui.screens.months.parts import TURN_MONTH, ListScreen, change, edit_address, hand_over, with_tip
from halokey_tui.themes import DIM, GOOD, STRONG, WARN
from halokey_tui.widgets.text import fit, joined, lines, spread, text


def write_letter(app: BaseApp, letter: Letter, written: Callable[[], object] = lambda: None) -> None:
    """Over SSH, a query reaches an observer who logs in on their first screen."""
    store, title = app.session.store, _("Queries and reminders")
    draft = draft_of(store, letter)

    def note() -> None:
        note_written(store, letter, draft)
        written()

    if not app.session.remote:
        hand_over(app, title, draft, note)
    elif letter.kind == "reminder":
        app.push_screen(TextDialog(title, lines([text(draft.to, STRONG), *draft.text.splitlines()])))
    else:
        command = ["send", OBSERVER.figures(letter.observer), str(letter.month)]
        work = partial(set_queries, store, letter.observer, letter.month, letter.queries)
        change(app, work, then=lambda: app.push_screen(fetching_dialog(title, command, draft.name)))


class LettersScreen(ListScreen[Letter]):
    BINDINGS = [
        *TURN_MONTH,
        Binding(keys.OPEN, "write", N_("Write the mail")),
        Binding(keys.SEARCH, "lines", N_("Lines")),
        Binding(keys.ADD, "write_all", N_("All into a folder")),
    ]
    MORE_ACTIONS = [("address", N_("Mail address"))]

    def __init__(self, month: Month) -> None:
        super().__init__(
            _("Queries and reminders"), _("There is no cause to write to anyone about this month.")
        )
        self._month = month
        self._has_seen_lines = False
        self._written: set[tuple[int, Month]] = set()

    def on_mount(self) -> None:
        self._load()

    def on_screen_resume(self, event: events.ScreenResume) -> None:
        if self._has_seen_lines:
            self._has_seen_lines = False
            self._load()

    def _load(self) -> None:
        """It weighs every line of the month, which takes too long to follow each change by others."""
        store, month, strict = self.session.store, self._month, self.session.is_strict
        self.app.run_job(
            self.title or "", lambda progress: letters_for(store, month, progress, strict=strict), self._show
        )

    def _show(self, letters: list[Letter]) -> None:
        count = ngettext("{count} mail", "{count} mails", len(letters)).format(count=len(letters))
        tip = _("All into a folder") if letters and not self.session.remote else ""
        self.lead.update(with_tip(joined(text(self._month.in_words(), STRONG), "  ", count), tip))
        self.rows.show(letters, self.rows.cursor)

    def _is_done(self, letter: Letter) -> bool:
        return (letter.observer, letter.month) in self._written or letter.is_written

    def row(self, item: Letter, width: int) -> Content:
        store = self.session.store
        who = fit(observer_in_words(item.observer, store.observers()), min(24, width // 3))
        lacking = "" if addresses.address_of(store, item.observer) else f" {_('no address')} "
        sign = text("✓ ", GOOD) if self._is_done(item) else text("  ")
        return spread(joined(sign, who, " ", item.in_words()), text(lacking, WARN), width)

    def detail(self, item: Letter, width: int) -> Content:
        draft = draft_of(self.session.store, item)
        return lines([text(draft.to or _("no address"), DIM), *draft.text.splitlines()])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "write_all":
            return not self.session.remote and not all(map(self._is_done, self.rows.items))
        return bool(self.rows.items) or action not in ("write", "lines", "address")

    def action_turn(self, by: int) -> None:
        if (month := self._month.plus(by)).year in YEARS:
            self._month = month
            self._load()

    def action_address(self) -> None:
        if letter := self.rows.current:
            edit_address(self.app, letter.observer, lambda: self._show(list(self.rows.items)))

    def action_lines(self) -> None:
        from halokey_tui.screens.months.keeper_month import KeeperMonthScreen

        if letter := self.rows.current:
            self._has_seen_lines = True
            self.app.push_screen(KeeperMonthScreen(letter.observer, letter.month))

    def action_write(self) -> None:
        if letter := self.rows.current:
            write_letter(self.app, letter, partial(self._written.add, (letter.observer, letter.month)))

    def action_write_all(self) -> None:
        self.app.push_screen(ChooseFolderDialog(self.title or "", self._write_into))

    def _write_into(self, folder: Path) -> None:
        store = self.session.store
        drafts = [(one, draft_of(store, one)) for one in self.rows.items if not self._is_done(one)]
        said = ngettext("{count} mail is in {name}.", "{count} mails are in {name}.", len(drafts))

        def write_each() -> None:
            for letter, draft in drafts:
                refuse_own_file(store.folder, folder / draft.name)
                write_file(folder / draft.name, draft.content)
                note_written(store, letter, draft)
                self._written.add((letter.observer, letter.month))

        write = partial(
            change, self.app, write_each, said.format(count=len(drafts), name=folder), self.rows.refresh
        )
        if there := [folder / draft.name for _letter, draft in drafts if (folder / draft.name).exists()]:
            question = lines(_("{name} is already there.").format(name=path) for path in there)
            confirm(self.app, self.title or "", question, _("Replace it"), write)
        else:
            write()
