"""A program in a hidden Windows console of its own, which gets key events as from a keyboard."""

import ctypes
import subprocess
import time
from ctypes import wintypes

PATIENCE = 120
"""Seconds. Only a failing test ever waits that long."""

SHIFT, ESCAPE, CTRL_Q = "\0", "\x1b", "\x11"
_KEY_CODES = {
    **{str(figure): 0x60 + figure for figure in range(10)},
    "*": 0x6A,
    "+": 0x6B,
    "-": 0x6D,
    ".": 0x6E,
    ",": 0x6E,
    "/": 0x6F,
    "\r": 0x0D,
    SHIFT: 0x10,
    ESCAPE: 0x1B,
    CTRL_Q: ord("Q"),
}
_STANDARD_STREAMS = [2**32 - 10, 2**32 - 11, 2**32 - 12]
_NUM_LOCK_ON, _LINE_INPUT, _WINDOW_CLOSED, _ALL_ACCESS = 0x20, 0x02, 2, 0x1FFFFF


class _KeyRecord(ctypes.Structure):
    _fields_ = [
        ("kind", wintypes.WORD),
        ("is_down", wintypes.BOOL),
        ("repeats", wintypes.WORD),
        ("key_code", wintypes.WORD),
        ("scan_code", wintypes.WORD),
        ("character", wintypes.WCHAR),
        ("state", wintypes.DWORD),
    ]


def wait_until(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, f"Waited in vain for {what}"
        time.sleep(0.1)


class Console:
    """Entering waits until the program takes single keys."""

    def __init__(self, *command):
        import _winapi

        self._windows, self._kernel = _winapi, ctypes.WinDLL("kernel32")
        self._own_streams = {number: _winapi.GetStdHandle(number) for number in _STANDARD_STREAMS}
        self._kernel.FreeConsole()
        self.process = subprocess.Popen(command, creationflags=subprocess.CREATE_NO_WINDOW)

    def __enter__(self):
        import msvcrt

        wait_until(lambda: self._kernel.AttachConsole(self.process.pid), "its console")
        self._input = open("CONIN$", "r+b", buffering=0)  # noqa: PTH123 - a device
        self._handle = wintypes.HANDLE(msvcrt.get_osfhandle(self._input.fileno()))
        wait_until(self._takes_single_keys, "the program to take keys")
        return self

    def __exit__(self, *details):
        self._input.close()
        self._kernel.FreeConsole()
        for number, handle in self._own_streams.items():  # Attaching has replaced them.
            self._kernel.SetStdHandle(wintypes.DWORD(number), wintypes.HANDLE(handle))
        self.process.kill()  # The launcher takes its Python along.
        self.process.wait()

    def _takes_single_keys(self):
        assert self.process.poll() is None, "It ended at once"
        mode = wintypes.DWORD()
        assert self._kernel.GetConsoleMode(self._handle, ctypes.byref(mode))
        return not mode.value & _LINE_INPUT

    def type(self, keys):
        """All at once, on the numeric keypad where it has the key."""
        records = [
            _KeyRecord(1, is_down, 1, _KEY_CODES.get(key, ord(key.upper())), 0, key, _NUM_LOCK_ON)
            for key in keys
            for is_down in (True, False)
        ]
        array, written = (_KeyRecord * len(records))(*records), wintypes.DWORD()
        assert self._kernel.WriteConsoleInputW(self._handle, array, len(array), ctypes.byref(written))
        return self

    def close_window(self):
        """As Windows does: in each process of the console, a new thread calls the handlers and then exits."""
        found = (wintypes.DWORD * 8)()
        count = self._kernel.GetConsoleProcessList(found, len(found))
        [python] = set(found[:count]) - {self.process.pid, self._kernel.GetCurrentProcessId()}
        handle = wintypes.HANDLE(self._windows.OpenProcess(_ALL_ACCESS, False, python))
        routine = ctypes.WinDLL("kernelbase").CtrlRoutine
        assert self._kernel.CreateRemoteThread(handle, None, None, routine, _WINDOW_CLOSED, 0, None)
        self.wait_for_exit()

    def wait_for_exit(self):
        return self.process.wait(PATIENCE)
