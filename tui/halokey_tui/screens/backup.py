"""Saving the whole store as one file, the automatic backups, and bringing a backup back."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from textual.content import Content

from halokey.errors import HalokeyError
from halokey.exchange import automatic_backups as automatic
from halokey.exchange.backup import Backup, difference_in_words, read_backup, save_backup
from halokey.halo.calendar import now_cet
from halokey.i18n import _
from halokey.store.restoring import Difference, compare
from halokey.store.store import Progress
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.changing import change_if_confirmed
from halokey_tui.dialogs.choose_file import ChooseFilesDialog, ChooseFolderDialog, SaveFileDialog
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.menu import choose
from halokey_tui.dialogs.opening import say_saved
from halokey_tui.screens.undo import save_typed_lines
from halokey_tui.themes import DIM, STRONG
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.text import labelled, lines, text


def require_local(app: BaseApp) -> None:
    if app.session.remote:
        raise HalokeyError(_("Backups are made and restored on the server itself, not over SSH."))


class _SaveBackupDialog(SaveFileDialog):
    """With its photos, a backup may not fit into memory."""

    def __init__(self) -> None:
        super().__init__(_("Backup"), f"halokey-{now_cet():%Y-%m-%d}.zip", bytes)

    def _save(self, path: Path) -> None:
        def save(progress: Progress) -> None:
            save_typed_lines(self.session)
            save_backup(self.session.store, path, progress)

        def saved(_nothing: None) -> None:
            self.close()
            say_saved(self.app, path)

        self.app.run_job(_("Backup"), save, saved)


def start_backup(app: BaseApp) -> None:
    require_local(app)
    store = app.session.store
    folder, made = automatic.backup_folder(store), automatic.automatic_backups(store)
    is_usual = folder == automatic.usual_folder(store)
    state = [(_("Folder"), str(folder)), (_("Latest backup"), str(made[0][0]) if made else _("none yet"))]

    def intro(width: int) -> Content:
        what = _(
            "A backup is one file with all observations, observers and photos, the history and the settings."
        )
        daily = _("halokey makes one by itself on each day on which you change something.")
        advice = _("That is on the same disk as the store. If the disk fails, both are gone.")
        return lines(
            [f"{what} {daily}", "", labelled(state, width), *([text(advice, DIM)] if is_usual else [])]
        )

    def save() -> None:
        app.push_screen(_SaveBackupDialog())

    def choose_folder() -> None:
        app.push_screen(ChooseFolderDialog(_("Automatic backups"), partial(_ask_for_folder, app)))

    items = [
        Item(
            _("Save a backup"),
            save,
            _("on a USB stick, for instance"),
        ),
        Item(_("Choose the folder"), choose_folder, _("for the automatic ones; best on another disk")),
    ]
    if not is_usual:
        items.append(Item(_("Usual folder"), lambda: _ask_for_folder(app, None), _("inside the store")))
    choose(app, _("Backup"), items, intro)


def _ask_for_folder(app: BaseApp, folder: Path | None) -> None:
    store = app.session.store
    name = folder or automatic.usual_folder(store)
    question = _(
        "Put the automatic backups into {name}? "
        "The latest {days}, and one from each of {months} months, are kept there."
    ).format(name=name, days=automatic.DAYS_KEPT, months=automatic.MONTHS_KEPT)
    take = partial(automatic.choose_folder, store, folder)
    done = _("Automatic backups go to {name}.").format(name=name)
    change_if_confirmed(app, _("Automatic backups"), question, _("Take this folder"), take, done)


def choose_backup_file(app: BaseApp, title: str, done: Callable[[Path], object]) -> None:
    app.push_screen(ChooseFilesDialog(title, lambda paths: done(paths[0])))


def start_restore(app: BaseApp) -> None:
    require_local(app)
    title, examine = _("Restore"), partial(_examine, app)
    what = _("Restoring brings the observations, the observers and the settings back to those of a backup.")
    promise = _("The backup is checked first, and you see what would change. Undo brings your records back.")
    items = [Item(_("Choose a backup"), lambda: choose_backup_file(app, title, examine))]
    items += [
        Item(str(day), partial(examine, path), _("automatic backup"))
        for day, path in automatic.automatic_backups(app.session.store)
    ]
    choose(app, title, items, lines([what, "", text(promise, DIM)]))


def _examine(app: BaseApp, path: Path) -> None:
    def job(_progress: Progress) -> tuple[Backup, Difference]:
        save_typed_lines(app.session)
        backup = read_backup(path, path.name)
        return backup, compare(app.session.store, backup.snapshot)

    app.run_job(_("Checking the backup"), job, lambda found: _ask_to_restore(app, *found))


def _ask_to_restore(app: BaseApp, backup: Backup, difference: Difference) -> None:
    rows = difference_in_words(difference)

    def preview(width: int) -> Content:
        changes = lines([_("Restoring it changes your store like this:"), labelled(rows, width)])
        same = _("Your store has just these records. Only settings and history may change.")
        warning = [text(backup.warning, STRONG)] if backup.warning else []
        return lines([text(backup.manifest.in_words(), STRONG), *warning, "", changes if rows else same])

    def restored(_difference: Difference) -> None:
        app.session.reload_settings()
        app.follow_settings()
        app.say(_("Restored. Undo brings the former records back."))

    restore = partial(app.run_job, _("Restore"), partial(backup.restore, app.session.store), restored)
    confirm(app, _("Restore"), preview, _("Restore it"), restore)
