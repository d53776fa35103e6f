"""Statistics and analyses of the whole archive, from a cold start and in the running program."""

import sys
from collections import Counter
from statistics import median

from halokey.store import Store
from halokey_tui.screens.statistics.analysis import AnalysisPage
from halokey_tui.session import Session
from tests.bench.harness import Figure, median_of, run_command, seconds_of
from tests.driving import User

_READ_WITH_CSV = """
import csv, sys
files = [list(csv.DictReader(open(name, encoding="utf-8", newline=""))) for name in sys.argv[1:]]
"""
# The numbers of the parameters in the form.
_MONTH, _ALTITUDE, _TYPE, _SPLIT_TYPE = 2, 6, 12, 13


def _cold(bench, *arguments):
    return median_of(lambda: run_command(bench.home, *arguments).seconds)


def _cross_table(user, first, second):
    """From the key that ends the form to the drawn screen."""
    user.type(f"+{first}\n\n{second}")
    seconds = seconds_of(lambda: user.type("+"))
    assert len(user.page.counts.axes) == 2
    assert user.page.counts.total
    user.type("0")
    return seconds


def _user(bench):
    return User(AnalysisPage(), Session(Store(bench.home)))


def measure(bench):
    with_csv = [sys.executable, "-c", _READ_WITH_CSV]
    # In turns, so that a busy spell of the machine falls on both.
    turns = [
        (
            run_command(bench.home, *bench.files, command=with_csv),
            run_command(bench.home, "analyse", "MM", "EE"),
        )
        for _turn in range(9)
    ]
    reading, analysing = (median(run.seconds for run in runs) for runs in zip(*turns, strict=True))
    yield Figure("Reading the CSV files with csv.DictReader, cold", reading, "s")
    yield Figure("analyse MM EE, cold", analysing, "s", reading / 2)
    [(month, _count)] = Counter(record.year_month for record in bench.records).most_common(1)
    [(year, _count)] = Counter(record.year for record in bench.records).most_common(1)
    yield Figure("stats of the fullest month, cold", _cold(bench, "stats", month), "s", 0.3)
    yield Figure("stats of the fullest year, cold", _cold(bench, "stats", year), "s", 0.3)
    user = _user(bench)
    by_month = median_of(lambda: _cross_table(user, _MONTH, _TYPE))
    yield Figure("Cross-table of month and type", 1000 * by_month, "ms", 60)
    # A new session each time, since altitudes are kept once they are worked out.
    by_altitude = median_of(lambda: _cross_table(_user(bench), _ALTITUDE, _SPLIT_TYPE), runs=3)
    yield Figure("Cross-table of solar altitude and type, the first time", by_altitude, "s", 0.7)
