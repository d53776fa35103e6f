"""Starting and ending the program in a real terminal."""

import gc
import os
import sys
from contextlib import suppress

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.text import printable
from halokey_tui.session import Session

_FOR_TEXTUAL = {
    "TEXTUAL_FPS": "500",  # It draws on the next tick; its own 60 would delay the echo by up to 17 ms.
    "TEXTUAL_COLOR_SYSTEM": "256",  # Fewer bytes than true colour, and PuTTY has them without saying so.
}
_OBJECTS_A_COLLECTION = 20_000
"""Fewer than for a command, so that no key waits long for the collector."""


def _print_unstored(lines: list[str]) -> None:
    if lines:
        advice = _("These lines could not be stored. Keep them, and paste them into the entry line later:")
        with suppress(OSError):  # The terminal may be gone.
            print(advice, *map(printable, lines), sep="\n", file=sys.stderr)


def launch(session: Session, *, at_entry: bool = False) -> None:
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        raise HalokeyError(_("The screens need a terminal. For scripts, see halokey --help."))
    os.environ.update(_FOR_TEXTUAL)
    from halokey_tui.app import HalokeyApp
    from halokey_tui.windows_console import on_console_close

    gc.freeze()  # Importing makes many objects and no garbage, so they need never be looked at.
    gc.set_threshold(_OBJECTS_A_COLLECTION)
    app = HalokeyApp(session, at_entry=at_entry)
    try:
        with on_console_close(app.quit_and_wait):
            app.run(mouse=session.settings.mouse)
    finally:
        _print_unstored(app.unstored_lines)
    if app.failure:
        raise app.failure
