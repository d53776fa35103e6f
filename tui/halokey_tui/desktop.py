"""Hands a file to the desktop's own program for it: the browser, the mail program, the file manager."""

import os
import shutil
import subprocess
import sys
import threading
from pathlib import Path

from halokey.errors import HalokeyError
from halokey.i18n import _

# To a desktop, opening a program or a script means running it. So only these kinds are handed over.
_DOCUMENTS = {".html", ".htm", ".svg", ".pdf", ".txt", ".eml", ".xlsx"}
_PHOTOS = {".jpg", ".jpeg", ".png", ".gif", ".tif", ".tiff", ".webp", ".heic", ".avif", ".bmp"}


def has_desktop() -> bool:
    """Whether the person at this terminal would see a window that opens here."""
    if os.environ.get("SSH_CONNECTION") or os.environ.get("SSH_TTY"):
        return False
    if sys.platform in ("win32", "darwin"):
        return True
    has_display = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
    return bool(has_display and shutil.which("xdg-open"))


def is_for_opening(path: Path) -> bool:
    return path.suffix.lower() in _DOCUMENTS | _PHOTOS


def open_file(path: Path) -> None:
    """Open a page, a workbook, a mail draft or a photo. Returns at once."""
    target = _existing(path)
    if not target.is_file() or not is_for_opening(target):
        raise HalokeyError(_("{path} is no page, mail or photo, so it is not opened.").format(path=path))
    if sys.platform == "win32":
        _start(f'{_explorer()} "{target}"')
    else:
        _start(["open" if sys.platform == "darwin" else "xdg-open", str(target)])


def open_folder_of(path: Path) -> None:
    """Show the folder that holds a file, with the file marked where the desktop can. Returns at once."""
    target = _existing(path)
    if sys.platform == "win32":
        _start(f'{_explorer()} /select,"{target}"')
    elif sys.platform == "darwin":
        _start(["open", "-R", str(target)])  # Opening the folder itself would run one named *.app.
    else:
        _start(["xdg-open", str(target.parent)])


def _existing(path: Path) -> Path:
    """The absolute path, which no opener takes for an option or an address, of what a link points to."""
    try:
        return path.resolve(strict=True)
    except (OSError, RuntimeError, ValueError) as error:
        raise HalokeyError(_("{path} is not there, so it cannot be opened.").format(path=path)) from error


def _explorer() -> str:
    """Explorer splits at commas outside quotes, so its command line is written out. No path holds a quote."""
    return f'"{Path(os.environ["SYSTEMROOT"], "explorer.exe")}"'


def _start(command: str | list[str]) -> None:
    if not has_desktop():
        raise HalokeyError(_("There is no desktop here to open it on."))
    try:
        opener = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,  # Out of reach of our terminal, and it outlives our window.
        )
    except OSError as error:
        raise HalokeyError(
            _("The desktop could not open it: {cause}.").format(cause=error.strerror)
        ) from error
    threading.Thread(target=opener.wait, daemon=True).start()
