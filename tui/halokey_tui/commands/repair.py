"""`halokey repair`."""

from textwrap import indent

import click

from halokey.i18n import _
from halokey.text import abridged
from halokey_tui.commands.backup import backup_named
from halokey_tui.commands.common import EXIT_PROBLEMS, session, tell, write_output

_MOST_RECORDS_SHOWN = 20


@click.command(help=_("Mend damaged or lost files of the store from its journal or a backup."))
@click.option(
    "--backup", "files", multiple=True, metavar="FILE", help=_("Try this backup before the automatic ones.")
)
@click.option(
    "--accept-loss", is_flag=True, help=_("Where not all can be brought back, go on with what can.")
)
@click.option("--dry-run", is_flag=True, help=_("Only show what would happen."))
def repair(files: tuple[str, ...], accept_loss: bool, dry_run: bool) -> int | None:
    from halokey.exchange.automatic_backups import snapshots
    from halokey.store.change_words import edit_lines
    from halokey.store.repair_words import findings

    store = session().store
    backups = snapshots(store, [backup_named(name).snapshot for name in files])
    done = None if dry_run else store.repair(backups, accept_loss=accept_loss)
    diagnosis = done.diagnosis if done else store.diagnose(backups)
    if diagnosis.is_sound:
        write_output(_("Every file holds what the journal says. Nothing needed repair.") + "\n")
        return None
    rebuilt = set(done.rebuilt if done else ())
    for found in findings(diagnosis, done):
        name = found.path.as_posix()
        if found.path in rebuilt:  # Only these lines are the result; the rest is for the person.
            write_output(_("Rebuilt: {path}").format(path=name) + "\n")
        else:
            tell(f"{name}: {found.remedy}")
        edits = abridged(found.differences, _MOST_RECORDS_SHOWN, lambda edit: "\n".join(edit_lines([edit])))
        tell(indent("\n".join([*found.sentences, *edits]), "  "))
    if done is None:
        tell(_("This was a dry run. Nothing was changed."))
    elif done.kept:
        tell(_("The store's folder is {path}.").format(path=store.folder))
    if not (done.is_finished if done else diagnosis.can_be_mended):
        tell(
            _(
                'Not all can be mended. If you have another backup, run "halokey repair --backup FILE". '
                'If not, "halokey repair --accept-loss" goes on with what is left.'
            )
        )
    return None if done and done.is_complete else EXIT_PROBLEMS
