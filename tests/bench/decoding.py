"""A week's log: from choosing it to the first screen, the other views, and `halokey decode`."""

import time

from halokey.demo.bulletins import ursigrams
from halokey.store import Store
from tests.bench.harness import Figure, median_of, peak_mebibytes, run_command
from tests.store.made_up import additions, observer
from tests.terminal import Terminal

WEEK = 350_000
"""In bytes."""
_UNKNOWN_CODE = "IONKA 31599 40302 7/2/5 /0100 05247 31/14 02816 05133 36287 03104 0418/ 072// =\n"


def weeks_log(bench):
    """The largest real log; or as many made-up messages as it has (1,200), among a code that is not known."""
    if bench.real_logs:
        return max(bench.real_logs.glob("*.txt"), key=lambda path: path.stat().st_size).read_bytes()
    week = ursigrams()
    week += _UNKNOWN_CODE * (5 * len(week) // 2 // len(_UNKNOWN_CODE))
    # A station's number of its own for each copy, so that not all of it is repeats.
    copies = (week.replace(" 315", f" {100 + copy}") for copy in range(WEEK // len(week) + 1))
    return "".join(copies)[:WEEK].encode()


def _seconds_until(terminal, keys, words):
    start = time.perf_counter()
    terminal.send(keys).wait_for(words)
    return time.perf_counter() - start


def _in_the_program(home, log):
    """Seconds to the first screen and to the slowest other view, and the peak memory."""
    with Terminal(env={"HALOKEY_HOME": home}) as terminal:
        terminal.wait_for("Coded reports").send("7").wait_for("Open files").send(f"1/{log}").wait_for(
            log.name
        )
        first = _seconds_until(terminal, "\r", "Content")
        views = [
            _seconds_until(terminal, "6", words) for words in ("X-rays", "Quantity", "sunspots", "A bar")
        ]
        return first, max(views), peak_mebibytes(terminal.process.pid)


def measure(bench):
    home, log, content = bench.new_folder(), bench.new_folder() / "week.txt", weeks_log(bench)
    Store(home).apply("import", additions(observer()))
    log.write_bytes(content)
    first, view, memory = median_of(lambda: _in_the_program(home, log))
    size = f"{len(content) // 1000} kB"
    yield Figure(f"A week's log ({size}), from choosing it to its first screen", first, "s", 1)
    yield Figure("The slowest of its other views", 1000 * view, "ms")
    yield Figure("The program with that log open", memory, "MiB")
    for form in ("text", "json"):
        week = median_of(lambda form=form: run_command(home, "decode", log, "--format", form))
        yield Figure(f"`halokey decode --format {form}` of it, from a cold start", week.seconds, "s")
    log.write_bytes(content * 100)
    large = run_command(home, "decode", log, "--format", "json")
    yield Figure("The same for 100 times the log, as a multiple", large.seconds / week.seconds, "times", 100)
    yield Figure("Its memory", large.mebibytes, "MiB")
