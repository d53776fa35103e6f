"""What the benchmarks share. Each area is a module with `measure(bench)`, which yields its figures."""

import os
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import NamedTuple

from halokey.halo.calendar import Month
from halokey.store import Store
from tests.terminal import HALOKEY, PATIENCE

ARCHIVE_SIZE = 178_000
LAST_MONTH = Month(2025, 12)
_QUIET_SECONDS = 0.03
_copies = count()


class Figure(NamedTuple):
    name: str
    value: float
    unit: str
    goal: float | None = None
    """The most that it should be."""

    @property
    def is_missed(self):
        return self.goal is not None and self.value > self.goal


@dataclass
class Bench:
    scratch: Path
    size: int = ARCHIVE_SIZE
    """How many records to make up, if there are no real files."""
    real_files: Path | None = None
    """A folder of CSV files: observations and observers."""
    real_logs: Path | None = None
    """A folder of telegram logs."""

    @cached_property
    def files(self):
        """The archive as CSV files of the `halopy` format: one a year, and the observers."""
        if self.real_files:
            return sorted(self.real_files.glob("*.csv"))
        from halokey.demo import made_up_archive
        from halokey.formats.writers import write_observations, write_observers

        entries, records = made_up_archive(self.size, LAST_MONTH)
        years = {}
        for record in records:
            years.setdefault(record.year, []).append(record)
        folder = self.new_folder()
        (folder / "observers.csv").write_bytes(write_observers(entries, "halopy").content)
        for year, of_year in years.items():
            (folder / f"{year}.csv").write_bytes(write_observations(of_year, "halopy").content)
        return sorted(folder.iterdir())

    @cached_property
    def home(self):
        """A store with the whole archive. Only read it; `copy_of_home` gives one to change."""
        folder = self.new_folder()
        run_command(folder, "import", *self.files)
        assert Store(folder).years(), "The files hold no observations."
        return folder

    @cached_property
    def records(self):
        return Store(self.home).observations()

    @cached_property
    def made_up(self):
        """As large, but made up: what `tenfold` is compared with."""
        return Bench(self.scratch, len(self.records)) if self.real_files else self

    @cached_property
    def tenfold(self):
        """A bench with ten times as many records, made up."""
        return Bench(self.scratch, 10 * len(self.records))

    def new_folder(self):
        folder = self.scratch / str(next(_copies))
        folder.mkdir()
        return folder

    def copy_of_home(self):
        return shutil.copytree(self.home, self.new_folder(), dirs_exist_ok=True)


class Answer(NamedTuple):
    ms: float
    size: int


class Run(NamedTuple):
    seconds: float
    mebibytes: float


# A small process starts the command: a child's peak memory is never less than its parent's at the fork.
_MEASURING = """
import resource, subprocess, sys, time
start = time.perf_counter()
status = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL).returncode
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, status)
"""


def run_command(home, *arguments, command=HALOKEY):
    """From a cold start of Python to its end."""
    result = subprocess.run(
        [sys.executable, "-c", _MEASURING, *map(str, command), *map(str, arguments)],
        env={**os.environ, "HALOKEY_HOME": str(home)},
        capture_output=True,
        text=True,
        check=True,
    )
    seconds, peak, status = result.stdout.split()
    assert int(status) in (0, 1), result.stderr
    return Run(float(seconds), int(peak) / (2**20 if sys.platform == "darwin" else 2**10))


def peak_mebibytes(pid):
    """Of a running process, on Linux."""
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("VmHWM")) / 2**10


def seconds_of(job):
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def answer_to(terminal, key):
    """Milliseconds until the last byte that the key causes, and how many bytes there are."""
    while terminal.read(_QUIET_SECONDS):
        pass
    start = time.perf_counter()
    size = len(terminal.send(key).read(PATIENCE))
    end = time.perf_counter()
    assert size, "No answer came."
    while more := terminal.read(_QUIET_SECONDS):
        size, end = size + len(more), time.perf_counter()
    return Answer(1000 * (end - start), size)


def percentile(values, percent):
    ordered = sorted(values)
    return ordered[min(len(ordered) - 1, len(ordered) * percent // 100)]


def median_of(measurement, runs=5):
    return percentile([measurement() for _run in range(runs)], 50)
