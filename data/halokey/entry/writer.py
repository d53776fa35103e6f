"""One thread that reads and changes the store for entry, in order, so that no key waits for the disk."""

import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from queue import SimpleQueue
from threading import Condition, Thread
from typing import TypeVar

from halokey.errors import HalokeyError

Result = TypeVar("Result")
_Report = Callable[[], None]
_Jobs = SimpleQueue[Callable[[], None] | None]

BUSY_SECONDS = 0.5
"""A job that takes longer is waiting for another program, or for a slow disk."""
PATIENCE_SECONDS = 2


def _raise(error: Exception) -> None:
    raise error


def _work(jobs: _Jobs) -> None:
    while job := jobs.get():
        job()


class Writer:
    """All methods but `wait` belong to the typist's thread. Only the jobs and `wake` run on the writer's."""

    def __init__(self) -> None:
        self.wake: Callable[[], object] = lambda: None
        """Called when there is something to `collect`."""
        self._jobs = _Jobs()
        self._reports = SimpleQueue[_Report]()
        self._open_jobs = 0
        """Those whose report has not been collected."""
        self._submitted = self._finished = 0
        self._progress = Condition()
        self._last_progress = 0.0

    def submit(
        self,
        job: Callable[[], Result],
        done: Callable[[Result], None],
        failed: Callable[[HalokeyError], None] = _raise,
        *,
        wakes: bool = True,
    ) -> None:
        """A later `collect` calls `done` or `failed`. A job that does not wake leaves that to the next."""

        def outcome() -> _Report:
            try:
                return partial(done, job())
            except HalokeyError as error:
                return partial(failed, error)
            except Exception as error:  # noqa: BLE001 - raised again on the typist's thread
                return partial(_raise, error)

        def run() -> None:
            report = outcome()
            self._last_progress = time.monotonic()
            self._reports.put(report)
            with self._progress:
                self._finished += 1
                self._progress.notify_all()
            if wakes:
                with suppress(Exception):  # A screen that has just gone must not stop the later jobs.
                    self.wake()

        if not self._open_jobs:
            self._last_progress, self._jobs = time.monotonic(), _Jobs()
            # Not an executor: Python waits for those at its end, and the lock may be held for minutes.
            Thread(target=_work, args=[self._jobs], name="entry writer", daemon=True).start()
        self._open_jobs += 1
        self._submitted += 1
        self._jobs.put(run)

    def _report(self, report: _Report) -> None:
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

    def wait(self, patience: float = PATIENCE_SECONDS) -> bool:
        """On any thread: for all jobs. False if one of them has been running for longer than `patience`."""
        with self._progress:
            while self._finished < self._submitted:
                if not self._progress.wait(self._last_progress + patience - time.monotonic()):
                    return False
        return True

    def drain(self, patience: float = PATIENCE_SECONDS) -> bool:
        """Wait and collect, until the reports have brought no further jobs."""
        is_in_time = True
        while is_in_time and self._open_jobs:
            is_in_time = self.wait(patience)
            self.collect()
        return self.is_idle
