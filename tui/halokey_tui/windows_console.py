"""What only Windows' console needs. On other systems these functions do nothing."""

import ctypes
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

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
