"""Saving the whole store as one file, and bringing such a file back."""

from functools import partial
from pathlib import Path

from halokey.exchange.backup import Backup, difference_in_words, make_backup, read_backup
from halokey.halo.calendar import now_cet
from halokey.i18n import _
from halokey.store.restoring import Difference, compare
from halokey.store.store import Progress
from halokey.user_files import read_file
from halokey_tui.screens.choose_file import ChooseFilesPage, SaveFilePage
from halokey_tui.screens.menu import Item, MenuPage, confirm
from halokey_tui.widgets.lines import Line, labelled, text, wrap


class BackupPage(MenuPage):
    def title(self) -> str:
        return _("Backup")

    def intro(self, width: int) -> list[Line]:
        what = _("A backup is one file with all observations and observers, the history and the settings.")
        where = _("Keep it away from this computer, on a USB stick for instance.")
        return [*wrap(what, width), [], *wrap(text(where, "dim"), width)]

    def items(self) -> list[Item]:
        return [Item(_("Save a backup"), self._save)]

    def _save(self) -> None:
        name, store = f"halokey-{now_cet():%Y-%m-%d}.zip", self.session.store
        self.open(SaveFilePage(self.title(), name, lambda: make_backup(store)[1]))


class RestorePage(MenuPage):
    def title(self) -> str:
        return _("Restore")

    def intro(self, width: int) -> list[Line]:
        what = _(
            "Restoring brings the observations, the observers and the settings back to those of a backup."
        )
        promise = _(
            "The backup is checked first, and you see what would change. Undo brings your records back."
        )
        return [*wrap(what, width), [], *wrap(text(promise, "dim"), width)]

    def items(self) -> list[Item]:
        return [Item(_("Choose a backup"), lambda: self.open(ChooseFilesPage(self.title(), self._examine)))]

    def _examine(self, paths: list[Path]) -> None:
        def job(progress: Progress) -> tuple[Backup, Difference]:
            backup = read_backup(read_file(paths[0]), paths[0].name)
            return backup, compare(self.session.store, backup.snapshot)

        self.work(_("Checking the backup"), job, lambda found: self._ask(*found))

    def _ask(self, backup: Backup, difference: Difference) -> None:
        rows = difference_in_words(difference)

        def preview(width: int) -> list[Line]:
            if rows:
                changes = [
                    *wrap(_("Restoring it changes your store like this:"), width),
                    *labelled(rows, width),
                ]
            else:
                changes = wrap(
                    _("Your store has just these records. Only settings and history may change."), width
                )
            return [*wrap(text(backup.manifest.in_words(), "strong"), width), [], *changes]

        confirm(self, self.title(), preview, Item(_("Restore it"), lambda: self._restore(backup)))

    def _restore(self, backup: Backup) -> None:
        def restored(difference: Difference) -> None:
            self.session.reload_settings()
            self.close()
            self.say(_("Restored. Undo brings the former records back."))

        self.work(self.title(), partial(backup.restore, self.session.store), restored)
