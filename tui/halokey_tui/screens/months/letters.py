"""The keeper's queries, reminders and corrections about a month, as mail drafts."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from textual.binding import Binding
from textual.content import Content

from halokey.halo.calendar import Month
from halokey.halo.words import observer_in_words
from halokey.i18n import N_, _, ngettext
from halokey.months import addresses
from halokey.months.outbox import Letter, draft_of, letters_for, note_written
from halokey.store.layout import refuse_own_file
from halokey.user_files import write_file
from halokey_tui import keys
from halokey_tui.dialogs.changing import change
from halokey_tui.dialogs.choose_file import ChooseFolderDialog
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.screens.months.hand_over import write_letter
from halokey_tui.screens.months.keeper_month import KeeperMonthScreen
from halokey_tui.screens.months.lists import MonthlyScreen
from halokey_tui.screens.months.questions import edit_address
from halokey_tui.themes import DIM, GOOD, WARN
from halokey_tui.widgets.text import fit, joined, lines, spread, text


class LettersScreen(MonthlyScreen[Letter]):
    BINDINGS = [
        Binding(keys.OPEN, "write", N_("Write the mail")),
        Binding(keys.ADD, "write_all", N_("Save them all")),
        Binding(keys.SEARCH, "lines", N_("Lines")),
    ]
    MORE_ACTIONS = [("address", N_("Mail address"))]

    def __init__(self, month: Month) -> None:
        super().__init__(_("Queries and reminders"), month)
        self.rows.empty = _("There is no cause to write to anyone about this month.")
        self._written: set[Letter] = set()

    def load(self) -> None:
        store, month, strict = self.session.store, self.month, self.session.is_strict
        # The store knows what else was written, and whether the month has changed since.
        self._written = {letter for letter in self._written if letter.kind == "reminder"}
        self.app.run_job(
            self.title or "", lambda progress: letters_for(store, month, progress, strict=strict), self._show
        )

    def store_changed(self) -> None:
        """To weigh every line of the month again would take too long after each change."""
        self._show(self.rows.items)

    def _show(self, letters: Sequence[Letter]) -> None:
        self.rows.show(letters, self.rows.cursor)

    def _tick(self, letter: Letter) -> None:
        self._written.add(letter)
        self.store_changed()

    def _is_done(self, letter: Letter) -> bool:
        return letter in self._written or letter.is_written

    def row(self, item: Letter, width: int) -> Content:
        store = self.session.store
        who = fit(observer_in_words(item.observer, store.observers()), min(24, width // 3))
        lacking = "" if addresses.address_of(store, item.observer) else f" {_('no address')} "
        sign = text("✓ ", GOOD) if self._is_done(item) else text("  ")
        return spread(joined(sign, who, " ", item.in_words()), text(lacking, WARN), width)

    def spelled_out(self, item: Letter, width: int) -> Content:
        draft = draft_of(self.session.store, item)
        return lines([text(draft.to or _("no address"), DIM), *draft.text.splitlines()])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "write_all":
            return not self.session.remote and not all(map(self._is_done, self.rows.items))
        return bool(self.rows.items) or action not in ("write", "lines", "address")

    def action_address(self) -> None:
        if letter := self.rows.current:
            edit_address(self.app, letter.observer)

    def action_lines(self) -> None:
        if letter := self.rows.current:
            self.app.push_screen(KeeperMonthScreen(letter.observer, letter.month), lambda _none: self.load())

    def action_write(self) -> None:
        if letter := self.rows.current:
            write_letter(self.app, letter, partial(self._tick, letter))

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
                self._written.add(letter)

        write = partial(
            change, self.app, write_each, said.format(count=len(drafts), name=folder), self.store_changed
        )
        if there := [folder / draft.name for _letter, draft in drafts if (folder / draft.name).exists()]:
            question = lines(_("{name} is already there.").format(name=path) for path in there)
            confirm(self.app, self.title or "", question, _("Replace it"), write)
        else:
            write()
