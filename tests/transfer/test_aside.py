import os
import sys
import threading
import time

import pytest

from halokey.transfer.aside import computed_aside

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the job runs in the same process")


@pytest.fixture(autouse=True)
def alone(monkeypatch):
    """The test runner may have threads of its own."""
    monkeypatch.setattr(threading, "active_count", lambda: 1)


def test_a_long_result_comes_from_another_process():
    with computed_aside(lambda: [os.getpid(), *range(100_000)]) as result:
        process, *numbers = result()
    assert (process != os.getpid(), len(numbers)) == (True, 100_000)


def test_if_that_process_dies_the_job_runs_here():
    here = os.getpid()
    with computed_aside(lambda: "done" if os.getpid() == here else os._exit(1)) as result:
        assert result() == "done"


def test_an_error_here_does_not_wait_for_it():
    with pytest.raises(KeyError), computed_aside(lambda: time.sleep(3600)):
        raise KeyError
