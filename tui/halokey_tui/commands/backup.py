"""`backup` and `restore`."""

import click

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.store import Store
from halokey_tui.commands.common import input_name, read_input, session, tell, write_output
from halokey_tui.commands.progress import progress_bar


def _local_store() -> Store:
    if session().remote:
        raise HalokeyError(_("Backups are made and restored on the server itself, not over SSH."))
    return session().store


@click.command(help=_("Write the whole store, with its history and settings, to one file."))
@click.argument("file")
def backup(file: str) -> None:
    from halokey.exchange.backup import make_backup

    with progress_bar(_("Backup")) as progress:
        manifest, content = make_backup(_local_store(), progress)
    write_output(content, file, encoding=None)
    tell(manifest.in_words())


@click.command(help=_("Bring the store back to a backup. This can be undone."))
@click.argument("file")
@click.option("--dry-run", is_flag=True, help=_("Only show what would happen."))
def restore(file: str, dry_run: bool) -> None:
    from halokey.exchange.backup import difference_in_words, read_backup
    from halokey.store.restoring import compare

    store = _local_store()
    found = read_backup(read_input(file), input_name(file))
    if dry_run:
        difference, outcome = compare(store, found.snapshot), _("This was a dry run. Nothing was changed.")
    else:
        with progress_bar(_("Restore")) as progress:
            difference = found.restore(store, progress)
        outcome = _("Restored. halokey undo brings the former records back.")
    rows = [f"  {label}: {value}" for label, value in difference_in_words(difference)]
    write_output("\n".join((found.manifest.in_words(), *rows, outcome, "")))
