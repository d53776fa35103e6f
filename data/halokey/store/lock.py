"""A lock between processes and threads. The system frees it when its holder dies."""

import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from halokey.store.disk import share_like_parent
from halokey.store.errors import StoreBusyError

_PATIENCE_SECONDS = 120
_GLANCE_SECONDS = 0.05


class Patience:
    """Lets other threads see that one waits for a lock, and end that."""

    def __init__(self, *, is_over: bool = False) -> None:
        self.is_over = is_over
        self._waiters: set[int] = set()

    @property
    def is_waiting(self) -> bool:
        return bool(self._waiters)

    def wait(self, has_come: Callable[[float], bool]) -> None:
        """`has_come` waits for the lock for that many seconds."""
        end = time.monotonic() + _PATIENCE_SECONDS
        self._waiters.add(threading.get_ident())
        try:
            while not has_come(_GLANCE_SECONDS):
                if self.is_over or time.monotonic() > end:
                    raise StoreBusyError
        finally:
            self._waiters.discard(threading.get_ident())


if sys.platform == "win32":

    @contextmanager
    def locked(path: Path, patience: Patience | None = None) -> Iterator[None]:
        from filelock import FileLock, Timeout  # Late: it brings asyncio along.

        lock = FileLock(path)

        def take(seconds: float) -> bool:
            try:
                lock.acquire(timeout=seconds, poll_interval=0.01)
            except Timeout:
                return False
            return True

        if not take(0):
            (patience or Patience()).wait(take)
        try:
            yield
        finally:
            lock.release()

else:
    import fcntl

    @contextmanager
    def locked(path: Path, patience: Patience | None = None) -> Iterator[None]:
        """Waiters sleep in the kernel. Polling as filelock does, twenty of them starve the holder."""
        is_new = not path.exists()
        with path.open("ab") as file:
            if is_new:
                share_like_parent(path)
            if not _take(file.fileno()):
                (patience or Patience()).wait(_queue_for(file.fileno()).wait)
                if not _take(file.fileno()):
                    raise StoreBusyError
            yield

    def _take(descriptor: int) -> bool:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
        return True

    def _queue_for(descriptor: int) -> threading.Event:
        """flock has no time limit, so a thread waits. If it is given up, its closing frees the lock."""
        has_come = threading.Event()

        def wait(twin: int) -> None:
            with suppress(OSError):
                fcntl.flock(twin, fcntl.LOCK_EX)
            os.close(twin)
            has_come.set()

        threading.Thread(target=wait, args=[os.dup(descriptor)], daemon=True).start()
        return has_come
