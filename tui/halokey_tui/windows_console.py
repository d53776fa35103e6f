"""What only Windows' console needs. On other systems these functions do nothing."""

import ctypes
import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from platformdirs import user_documents_path

from halokey.i18n import _

_WINDOW_CLOSED, _LOGGED_OFF, _SHUT_DOWN = 2, 5, 6


@contextmanager
def on_console_close(save: Callable[[], None]) -> Iterator[None]:
    """While inside, closing the console's window calls `save`.

    It runs on a thread of its own. Windows ends the process when it returns, or after five seconds,
    with no other clean-up. So it must wait until all is on the disk.
    """
    if sys.platform != "win32":
        yield
        return

    def handle(event: int) -> bool:
        if event in (_WINDOW_CLOSED, _LOGGED_OFF, _SHUT_DOWN):
            save()
        return False  # Windows goes on to the next handler, which ends the process.

    handler = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_uint32)(handle)
    ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, True)
    try:
        yield
    finally:
        ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, False)


def has_poor_fonts() -> bool:
    """Whether this is Windows' classic console, whose fonts lack ✓, ✗ and Braille.

    Windows Terminal and the like keep a console window too, but of another class. Their variables
    are no guide: a double click on Windows 11 opens Windows Terminal without WT_SESSION.
    """
    if sys.platform != "win32":
        return False
    get_window = ctypes.windll.kernel32.GetConsoleWindow
    get_window.restype = ctypes.c_void_p
    window, window_class = ctypes.c_void_p(get_window()), ctypes.create_unicode_buffer(64)
    ctypes.windll.user32.GetClassNameW(window, window_class, len(window_class))
    return window_class.value == "ConsoleWindowClass" and bool(ctypes.windll.user32.IsWindowVisible(window))


def is_double_clicked() -> bool:
    """Whether halokey.exe and its Python are alone in their console, so that the window goes with them."""
    if sys.platform != "win32":
        return False
    processes = ctypes.windll.kernel32.GetConsoleProcessList((ctypes.c_uint32 * 2)(), 2)
    return len(sys.argv) == 1 and processes in (1, 2)


def run_in_own_window(main: Callable[[], None]) -> None:
    """Start in Documents, in Windows Terminal if possible, and keep a last complaint on the screen."""
    program = str(Path(sys.argv[0]).absolute())
    with suppress(OSError):
        os.chdir(user_documents_path())
    if has_poor_fonts() and "WT_SESSION" not in os.environ and _open_in_windows_terminal(program):
        return
    try:
        main()
    except SystemExit as end:
        if end.code and sys.stdin.isatty():
            input(_("Press Enter to close this window."))
        raise


def _open_in_windows_terminal(program: str) -> bool:
    """Asked at each start, so that the shortcut outlives the coming and going of Windows Terminal."""
    terminal = Path(os.environ.get("LOCALAPPDATA", ""), "Microsoft", "WindowsApps", "wt.exe")
    escaped = program.replace(";", "\\;")  # It would part two commands.
    try:
        return subprocess.call([terminal, "new-tab", "--title", "halokey", escaped]) == 0
    except OSError:
        return False
