"""Statistics and analyses of the whole archive, from a cold start and in the running program."""

import sys
import time
from collections import Counter
from statistics import median

from tests.bench.harness import Figure, median_of, run_command
from tests.terminal import PATIENCE, Terminal

_READ_WITH_CSV = """
import csv, sys
files = [list(csv.DictReader(open(name, encoding="utf-8", newline=""))) for name in sys.argv[1:]]
"""
# The numbers of the parameters in the form.
_MONTH, _ALTITUDE, _TYPE, _SPLIT_TYPE = 2, 6, 12, 13
_DRAWN = b"Observations counted"


def _cold(bench, *arguments):
    return median_of(lambda: run_command(bench.home, *arguments).seconds)


def _cross_table(bench, first, second):
    """Seconds from the key that ends the form to the drawn heat map, in a program that has just started."""
    with Terminal(env={"HALOKEY_HOME": bench.home}) as terminal:
        terminal.wait_for("Reports and statistics").send("54").wait_for("New analysis")
        terminal.send(f"+{first}\r\r{second}")
        while terminal.read(0.5):
            pass
        start, seen = time.perf_counter(), len(terminal.output)
        terminal.send("+")
        while _DRAWN not in terminal.output[seen:]:
            assert terminal.read(PATIENCE), terminal.screen
        return time.perf_counter() - start


def measure(bench):
    with_csv = [sys.executable, "-c", _READ_WITH_CSV]
    # In turns, so that a busy spell of the machine falls on both.
    turns = [
        (
            run_command(bench.home, *bench.files, command=with_csv),
            run_command(bench.home, "analyse", "MM", "EE"),
            run_command(bench.home, "analyse", "SH", "EE"),
        )
        for _turn in range(9)
    ]
    reading, analysing, by_altitude = (
        median(run.seconds for run in runs) for runs in zip(*turns, strict=True)
    )
    yield Figure("Reading the CSV files with csv.DictReader, cold", reading, "s")
    yield Figure("analyse MM EE, cold", analysing, "s", 0.4 * reading)
    yield Figure("analyse SH EE, cold", by_altitude, "s", 0.6 * reading)
    [(month, _count)] = Counter(record.year_month for record in bench.records).most_common(1)
    [(year, _count)] = Counter(record.year for record in bench.records).most_common(1)
    yield Figure("stats of the fullest month, cold", _cold(bench, "stats", month), "s", 0.3)
    yield Figure("stats of the fullest year, cold", _cold(bench, "stats", year), "s", 0.3)
    by_month = median_of(lambda: _cross_table(bench, _MONTH, _TYPE))
    yield Figure("Cross-table of month and type", 1000 * by_month, "ms")
    by_altitude = median_of(lambda: _cross_table(bench, _ALTITUDE, _SPLIT_TYPE))
    yield Figure("Cross-table of solar altitude and type, the first time", by_altitude, "s")
