"""Decoding bulletins: a week's log, a hundred times as much, and text without an end."""

import subprocess
import sys
import time
from functools import partial
from random import Random

from halokey.bulletins import CODES, code_reference, iter_reports
from tests.bench.harness import Figure, median_of
from tests.bulletins.garbling import garble

WEEK = 350_000
_PROSE = (
    "THIS LOG IS MADE UP, AND SO IS THE CODE BELOW.\r\nxyzzy 12345 50617 1/2/3 /1200 01234 56/78 90123=\r\n"
)
# A new process has decoded no group before, as when someone opens a file.
_FIRST_RUN = """
import sys, time
from halokey.bulletins import find_reports
text = sys.stdin.buffer.read().decode("latin-1")
start = time.process_time()
assert find_reports(text)
print(time.process_time() - start)
"""


def made_up_log(size):
    """As dense as real traffic: a message in 300 characters, and one in fourteen damaged."""
    random = Random(1)
    examples = [example for code in CODES if (example := code_reference(code).example)]
    pieces, length = ["17 June 2015\r\n"], 0
    while length < size:
        message = random.choice(examples)
        damaged = random.random() < 0.07
        pieces.append(f"\x01{_PROSE * 2}{garble(message, random) if damaged else message}\r\n\x03\n")
        length += len(pieces[-1])
    return "".join(pieces).encode("latin-1", "replace").decode("latin-1")


def week_of(bench):
    logs = (
        sorted(bench.real_logs.glob("*.txt"), key=lambda log: log.stat().st_size) if bench.real_logs else []
    )
    return logs[-1].read_bytes().decode("latin-1") if logs else made_up_log(WEEK)


def _first_run(text):
    command = [sys.executable, "-c", _FIRST_RUN]
    return float(
        subprocess.run(command, input=text.encode("latin-1"), capture_output=True, check=True).stdout
    )


def _cpu_seconds(text):
    start = time.process_time()
    for _report in iter_reports(text):
        pass
    return time.process_time() - start


def measure(bench):
    week = week_of(bench)
    yield Figure(
        f"Decode a week's log ({len(week) // 1000} kB), CPU time",
        median_of(lambda: _first_run(week)),
        "s",
        0.5,
    )
    one_line = week.translate(dict.fromkeys(b"\r\n\x01\x03", " "))
    shapes = {
        "a log": lambda times: week * times,
        "one endless line": lambda times: one_line * times,
        "one endless message": lambda times: (
            "UFOFH 34504 50617 /0000 " + "0090/ 1085/ " * (WEEK // 12 * times)
        ),
        "endless free text": lambda times: (
            "UGEOI 85304 50617 0330/ 16/// 99999 PLAIN " + "calm " * (WEEK // 5 * times)
        ),
    }
    for name, text_of in shapes.items():
        once = median_of(partial(_cpu_seconds, text_of(1)))
        growth = _cpu_seconds(text_of(100)) / once
        yield Figure(f"Decoding time at 100 times the size, {name}", growth, "times", 150)
