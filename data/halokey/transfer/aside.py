"""Doing a long computation on a second core, where the system allows it safely."""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

Result = TypeVar("Result")


@contextmanager
def computed_aside(job: Callable[[], Result]) -> Iterator[Callable[[], Result]]:
    """Gives a function that waits for the result. `job` must change nothing: it may run here after all."""
    if sys.platform != "linux" or threading.active_count() > 1:  # Only then is a fork safe.
        yield job
        return
    reading, writing = os.pipe()
    try:
        child = os.fork()
    except OSError:
        child = None
    if child == 0:
        try:
            os.close(reading)
            with os.fdopen(writing, "wb") as pipe:
                pipe.write(pickle.dumps(job()))
        finally:
            os._exit(0)
    os.close(writing)

    def result() -> Result:
        try:
            computed: Result = pickle.loads(answer.read())
        except (EOFError, pickle.UnpicklingError):
            return job()
        return computed

    with os.fdopen(reading, "rb") as answer:
        try:
            yield result
        finally:
            if child:
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
