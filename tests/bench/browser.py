"""The browser in a real terminal: opening it, typing queries, and turning pages."""

import time
from statistics import median
from typing import NamedTuple

from tests.bench.harness import Figure, answer_to, median_of, peak_mebibytes, percentile, run_command
from tests.terminal import Terminal

QUERIES = (
    "type=2,3",
    "observer=6 date=2024-01..2024-03 type=2,3 H=2.. remark=foto",
    "remark=ort",
    "time=8..10 marker=kA",
    "type!=1 SE=a",
)


def _slowest_key_ms(terminal, query):
    def typed():
        terminal.send("/").wait_for("Done")
        times = [answer_to(terminal, key).ms for key in query]
        terminal.send("\r0").wait_for("0 Back")
        return times

    return max(percentile(times, 50) for times in zip(typed(), typed(), typed(), strict=True))


class _Opening(NamedTuple):
    to_the_latest: float
    to_the_whole: float


def _open(terminal, bench):
    terminal.wait_for("Observations")
    time.sleep(1)  # As a person reads the menu.
    start, seen = time.perf_counter(), len(terminal.output)

    def seconds_until(words):
        terminal.wait_until(lambda: words.encode() in terminal.output[seen:], words)
        return time.perf_counter() - start

    terminal.send("3")
    return _Opening(seconds_until("KKOJJ"), seconds_until(f"/{len(bench.records)}"))


def _terminal(bench):
    assert bench.records  # Read before any clock starts.
    return Terminal(env={"HALOKEY_HOME": bench.home, "LANGUAGE": "en"})


def _opening_seconds(bench):
    with _terminal(bench) as terminal:
        return _open(terminal, bench)


def _in_use(bench):
    with _terminal(bench) as terminal:
        opening = _open(terminal, bench).to_the_whole
        time.sleep(2 * opening)  # The columns are read while a person is still looking at the list.
        filtering = max(_slowest_key_ms(terminal, query) for query in QUERIES)
        terminal.send("1")
        paging = percentile([answer_to(terminal, key).ms for key in "9999933333" * 5], 50)
        return filtering, paging, peak_mebibytes(terminal.process.pid)


def measure(bench):
    opening = median_of(lambda: _opening_seconds(bench), 3)
    filtering, paging, memory = _in_use(bench)
    yield Figure("From choosing it to the latest rows", opening.to_the_latest, "s")
    yield Figure("From choosing it to the whole list", opening.to_the_whole, "s", 1)
    yield Figure("Peak memory", memory, "MiB", 150)
    yield Figure("Slowest key of five queries", filtering, "ms", 50)
    yield Figure("A page", paging, "ms", 20)
    yield Figure(
        "`halokey check` of the whole store", run_command(bench.home, "check", "--summary").seconds, "s"
    )

    slips = run_command(bench.home, "check", "--slips", "--summary")
    yield Figure("`halokey check --slips` of the whole store", slips.seconds, "s")

    sizes = bench.made_up, bench.tenfold
    turns = [[_opening_seconds(size).to_the_whole for size in sizes] for _turn in range(5)]
    once, tenfold = map(median, zip(*turns, strict=True))
    yield Figure("At ten times the archive: opening", tenfold / once, "times", 10)
    small, large = map(_in_use, sizes)
    names = "slowest key of a query", "a page", "peak memory"
    for name, tenfold, once in zip(names, large, small, strict=True):
        yield Figure(f"At ten times the archive: {name}", tenfold / once, "times", 10)
