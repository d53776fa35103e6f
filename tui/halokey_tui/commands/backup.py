"""`backup` and `restore`."""

from typing import TYPE_CHECKING

import click

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.store import Store
from halokey_tui.commands.common import (
    EXIT_PROBLEMS,
    STANDARD_STREAM,
    input_name,
    local_path,
    read_input,
    session,
    tell,
    write_output,
)
from halokey_tui.commands.progress import progress_bar

if TYPE_CHECKING:
    from halokey.exchange.backup import Backup


def _local_store() -> Store:
    if session().remote:
        raise HalokeyError(_("Backups are made and restored on the server itself, not over SSH."))
    return session().store


def backup_named(name: str) -> "Backup":
    from halokey.exchange.backup import read_backup

    is_file = name != STANDARD_STREAM and local_path(name).is_file()
    return read_backup(local_path(name) if is_file else read_input(name), input_name(name))


@click.command(help=_("Write the whole store, with its history and settings, to one file."))
@click.argument("file", required=False)
@click.option(
    "--automatic", metavar="FOLDER", help=_("From now on, put the daily automatic backups into this folder.")
)
def backup(file: str | None, automatic: str | None) -> None:
    from halokey.exchange.automatic_backups import backup_folder, choose_folder
    from halokey.exchange.backup import make_backup, save_backup

    store = _local_store()
    if automatic:
        choose_folder(store, local_path(automatic))
        tell(_("Automatic backups go to {name}.").format(name=backup_folder(store)))
    elif file is None:
        raise click.MissingParameter(param_hint="'FILE'", param_type="argument")
    if file is None:
        return
    with progress_bar(_("Backup")) as progress:
        if file == STANDARD_STREAM:
            manifest, content = make_backup(store, progress)
            write_output(content, encoding=None)
        else:
            manifest = save_backup(store, local_path(file), progress)
    tell(manifest.in_words())


@click.command(help=_("Bring the store back to a backup. This can be undone."))
@click.argument("file")
@click.option("--dry-run", is_flag=True, help=_("Only show what would happen."))
def restore(file: str, dry_run: bool) -> int | None:
    from halokey.exchange.backup import difference_in_words
    from halokey.store.restoring import compare

    store = _local_store()
    found = backup_named(file)
    if dry_run:
        difference, outcome = compare(store, found.snapshot), _("This was a dry run. Nothing was changed.")
    else:
        with progress_bar(_("Restore")) as progress:
            difference = found.restore(store, progress)
        outcome = _("Restored. halokey undo brings the former records back.")
    rows = [f"  {label}: {value}" for label, value in difference_in_words(difference)]
    write_output("\n".join((found.manifest.in_words(), *rows, outcome, "")))
    if found.warning:
        tell(found.warning)
    return EXIT_PROBLEMS if found.warning else None
