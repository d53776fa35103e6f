"""A lock between processes and threads. The system frees it when its holder dies."""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from halokey.i18n import _
from halokey.store.disk import share_like_parent
from halokey.store.errors import StoreError

_PATIENCE_SECONDS = 120


def _gave_up() -> StoreError:
    return StoreError(_("Another halokey is holding the store. Try again in a moment."))


if sys.platform == "win32":

    @contextmanager
    def locked(path: Path) -> Iterator[None]:
        from filelock import FileLock, Timeout  # Late: it brings asyncio along.

        try:
            held = FileLock(path).acquire(timeout=_PATIENCE_SECONDS, poll_interval=0.01)
        except Timeout:
            raise _gave_up() from None
        with held:
            yield

else:
    import fcntl

    @contextmanager
    def locked(path: Path) -> Iterator[None]:
        """Waiters sleep in the kernel. Polling as filelock does, twenty of them starve the holder."""
        is_new = not path.exists()
        with path.open("ab") as file:
            if is_new:
                share_like_parent(path)
            if not _take(file.fileno()):
                _wait_for(file.fileno())
                if not _take(file.fileno()):
                    raise _gave_up()
            yield

    def _take(descriptor: int) -> bool:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
        return True

    def _wait_for(descriptor: int) -> None:
        """flock has no time limit, so a thread waits. If it is given up, its closing frees the lock."""

        def wait(twin: int) -> None:
            with suppress(OSError):
                fcntl.flock(twin, fcntl.LOCK_EX)
            os.close(twin)

        waiter = threading.Thread(target=wait, args=[os.dup(descriptor)], daemon=True)
        waiter.start()
        waiter.join(_PATIENCE_SECONDS)
