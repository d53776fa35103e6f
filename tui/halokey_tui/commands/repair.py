"""`halokey repair`."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING

import click

from halokey.i18n import _
from halokey_tui.commands.backup import backup_named
from halokey_tui.commands.common import EXIT_PROBLEMS, session, tell, write_output

if TYPE_CHECKING:
    from halokey.store.repair_words import Finding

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
    from halokey.store.diagnosis import Diagnosis
    from halokey.store.repair_words import findings

    store = session().store
    backups = chain([backup_named(name).snapshot for name in files], snapshots(store))
    if dry_run:
        with store.files.examining():
            done, diagnosis = None, Diagnosis(store.files, backups)
    else:
        done = store.repair(backups, accept_loss=accept_loss)
        diagnosis = done.diagnosis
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
        tell("\n".join(_details(found)))
    if done is None:
        tell(_("This was a dry run. Nothing was changed."))
    elif done.kept:
        tell(_("The store's folder is {path}.").format(path=store.folder))
    if not diagnosis.can_be_mended and not (done and accept_loss):
        tell(
            _(
                'Not all can be mended. If you have another backup, run "halokey repair --backup FILE". '
                'If not, "halokey repair --accept-loss" goes on with what is left.'
            )
        )
    return None if done and done.is_complete else EXIT_PROBLEMS


def _details(finding: "Finding") -> Iterator[str]:
    from halokey.store.change_words import edit_lines

    yield from (f"  {sentence}" for sentence in finding.sentences)
    yield from (f"  {line}" for line in edit_lines(islice(finding.differences, _MOST_RECORDS_SHOWN)))
    if len(finding.differences) > _MOST_RECORDS_SHOWN:
        yield f"  ... +{len(finding.differences) - _MOST_RECORDS_SHOWN}"
