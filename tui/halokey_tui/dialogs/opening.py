"""Handing a file to the desktop's own programs. Never over SSH."""

import tempfile
from pathlib import Path

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.user_files import cannot_write, write_file
from halokey_tui import desktop
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.menu import choose
from halokey_tui.widgets.menu import Item


def can_open(app: BaseApp) -> bool:
    return not app.session.remote and desktop.has_desktop()


def say_saved(app: BaseApp, path: Path) -> None:
    message = _("Saved as {name}").format(name=path)
    if can_open(app):
        items = [Item(_("Show its folder"), lambda: desktop.open_folder_of(path))]
        if desktop.is_for_opening(path):
            items.append(Item(_("Open it"), lambda: desktop.open_file(path)))
        choose(app, _("Saved"), items, message)
    else:
        app.say(message)


def open_temporary(name: str, content: bytes) -> None:
    """Its file stays, since the other program may read it much later."""
    try:
        path = Path(tempfile.mkdtemp(prefix="halokey-")) / name
    except OSError as error:
        raise cannot_write(name, error) from None
    write_file(path, content)
    desktop.open_file(path)


def open_for_printing(app: BaseApp, name: str, page: bytes) -> None:
    """Show an HTML page in the browser."""
    if not can_open(app):
        raise HalokeyError(_("There is no desktop here to show it on. Save it as a file."))
    open_temporary(name, page)
    app.say(_("It opens in your browser. Print it there."))
