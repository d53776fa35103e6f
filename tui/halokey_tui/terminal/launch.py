"""Starting and ending the program in a real terminal."""

import gc
import os
import sys
from collections.abc import Callable
from contextlib import suppress

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.text import printable
from halokey_tui.session import Session
from halokey_tui.shell import Shell

# Textual draws on the next tick of this clock; its own 60 would delay the echo by up to 17 ms.
_FRAMES_A_SECOND = "500"


def _print_unstored(session: Session) -> None:
    if lines := session.lines_only_in_memory():
        advice = _("These lines could not be stored. Keep them, and paste them into the entry line later:")
        with suppress(OSError):  # The terminal may be gone.
            print(advice, *map(printable, lines), sep="\n", file=sys.stderr)


def launch(session: Session, start: Callable[[Shell], None]) -> None:
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        raise HalokeyError(_("The screens need a terminal. For scripts, see halokey --help."))
    os.environ["TEXTUAL_FPS"] = _FRAMES_A_SECOND
    gc.disable()  # Importing makes many objects and no garbage; nor need they be looked at later.
    from halokey_tui.terminal.app import HalokeyApp

    gc.freeze()
    gc.enable()
    app = HalokeyApp(session, start)
    try:
        app.run(mouse=False)  # So that the mouse selects text for copying.
    finally:
        app.shell.close_all()
        _print_unstored(session)
    if app.failure:
        raise app.failure
