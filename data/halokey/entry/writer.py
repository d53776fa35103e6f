"""One thread that makes entry's changes in order, so that no key waits for the disk or the lock."""

import time
from collections.abc import Callable
from functools import partial
from queue import Empty, SimpleQueue
from threading import Thread
from typing import TypeVar

from halokey.errors import HalokeyError

Result = TypeVar("Result")

BUSY_SECONDS = 0.5
"""A job that takes longer is waiting for another program, or for a slow disk."""
PATIENCE_SECONDS = 2


def _raise(error: Exception) -> None:
    raise error


class Writer:
    """All methods belong to the typist's thread. Only the jobs and `wake` run on the writer's."""

    def __init__(self) -> None:
        self.wake: Callable[[], object] = lambda: None
        """Called when there is something to `collect`."""
        self._jobs: SimpleQueue[Callable[[], Callable[[], None]] | None] = SimpleQueue()
        self._reports: SimpleQueue[Callable[[], None]] = SimpleQueue()
        self._open_jobs = 0
        self._last_progress = 0.0

    def submit(self, job: Callable[[], Result], done: Callable[[Result | HalokeyError], None]) -> None:
        """`done` gets the job's result or error, in a later `collect`."""

        def run() -> Callable[[], None]:
            try:
                return partial(done, job())
            except HalokeyError as error:
                return partial(done, error)
            except Exception as error:  # noqa: BLE001 - raised again on the typist's thread
                return partial(_raise, error)

        if not self._open_jobs:
            self._last_progress, self._jobs = time.monotonic(), SimpleQueue()
            # Not an executor: Python waits for those at its end, and the lock may be held for minutes.
            Thread(target=self._work, args=[self._jobs], name="entry writer", daemon=True).start()
        self._open_jobs += 1
        self._jobs.put(run)

    def _work(self, jobs: "SimpleQueue[Callable[[], Callable[[], None]] | None]") -> None:
        while job := jobs.get():
            report = job()
            self._last_progress = time.monotonic()
            self._reports.put(report)
            self.wake()

    def _report(self, report: Callable[[], None]) -> None:
        try:
            report()
        finally:
            self._open_jobs -= 1
            if not self._open_jobs:
                self._jobs.put(None)

    def collect(self) -> None:
        while not self._reports.empty():
            self._report(self._reports.get())

    @property
    def is_idle(self) -> bool:
        return not self._open_jobs

    @property
    def is_busy(self) -> bool:
        return not self.is_idle and time.monotonic() - self._last_progress > BUSY_SECONDS

    def drain(self, patience: float = PATIENCE_SECONDS) -> bool:
        """Wait for all jobs. False if one of them has been running for longer than `patience`."""
        while self._open_jobs:
            try:
                report = self._reports.get(timeout=max(0, self._last_progress + patience - time.monotonic()))
            except Empty:
                return False
            self._report(report)
        return True
