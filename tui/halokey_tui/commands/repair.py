"""`halokey repair`."""

import click

from halokey.i18n import _
from halokey_tui.commands.common import EXIT_PROBLEMS, session, tell, write_output


@click.command(help=_("Rebuild damaged or lost files of the store from its journal."))
def repair() -> int | None:
    rebuilt, differing = session().store.repair()
    for path in rebuilt:
        write_output(_("Rebuilt: {path}").format(path=path.as_posix()) + "\n")
    for path in differing:
        message = _("{path} holds records that the journal does not know. It is left as it is.")
        tell(message.format(path=path.as_posix()))
    if not rebuilt and not differing:
        write_output(_("Every file holds what the journal says. Nothing needed repair.") + "\n")
    return EXIT_PROBLEMS if differing else None
