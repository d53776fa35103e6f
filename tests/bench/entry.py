"""The entry line in a real pty, with the whole archive in the store."""

import time
from collections import Counter
from statistics import mean

from halokey.halo.rules import Context
from halokey.store import Store
from tests.bench.harness import Figure, answer_to, median_of, peak_mebibytes, percentile
from tests.real_year import typable
from tests.terminal import Terminal
from tests.typist import BlindTypist, CopyingTypist, Typist, fixed_for, typed_lines

_YEAR = 2024
_LINES = 80
_IDLE, _PAUSE = 10, 1
_WAYS = (
    ("in full", Typist, None),
    ("with every copy that fits", CopyingTypist, None),
    ("blind", BlindTypist, 17.7),
)


def _start(home, record):
    month = str(record.year_month)
    return Terminal("enter", "--observer", record.observer, "--month", month, env={"HALOKEY_HOME": home})


def _first_frame(home, record):
    start = time.perf_counter()
    with _start(home, record) as terminal:
        while b"Light source" not in terminal.output:
            terminal.read(0.001)
            assert terminal.process.poll() is None, terminal.screen
        return time.perf_counter() - start


def _bytes_with_pauses(terminal, keys):
    before = len(terminal.output)
    for key in keys:
        terminal.send(key)
        time.sleep(_PAUSE)
        terminal.read()
    return (len(terminal.output) - before) / len(keys)


def _typing(bench, records, context):
    """The busiest month of an observer is taken out of the store, and typed in again."""
    month = Counter(tuple(fixed_for(record).values()) for record in records).most_common(1)[0][0]
    again = [record for record in records if tuple(fixed_for(record).values()) == month][:_LINES]
    home = bench.copy_of_home()
    store = Store(home)
    for record in store.year_of(*month[:2]):
        if record.month == month[2]:
            store.delete(record)
    yield Figure("First frame", median_of(lambda: _first_frame(home, again[0]), 9), "s", 0.5)
    keys, saves, (*fluent, paused, last) = [], [], typed_lines(again, context, fix=True)
    with _start(home, again[0]) as terminal:
        terminal.wait_for("Light source").read(1)
        for typist in fluent:
            keys += [answer_to(terminal, key) for key in typist.keys]
            saves.append(answer_to(terminal, "\r"))
        slowly = _bytes_with_pauses(terminal, f"{paused.keys}\r")
        with store.held():
            locked = [answer_to(terminal, key).ms for key in f"{last.keys}\r{last.keys[:5]}"]
        terminal.wait_for(f"{len(again)} lines saved").read(1)
        time.sleep(2 * _PAUSE)
        terminal.read()
        before = len(terminal.output)
        time.sleep(_IDLE)
        terminal.read()
        idle, memory = len(terminal.output) - before, peak_mebibytes(terminal.process.pid)
    echoes = [key.ms for key in keys]
    yield Figure("Key to echo, p50", percentile(echoes, 50), "ms", 10)
    yield Figure("Key to echo, p99", percentile(echoes, 99), "ms", 35)
    yield Figure("Key to echo beside a held lock, p50", percentile(locked, 50), "ms", 10)
    yield Figure('Enter to "Saved" on screen, p95', percentile([save.ms for save in saves], 95), "ms", 20)
    yield Figure("Output a key, mean", mean(key.size for key in keys + saves), "B", 2000)
    yield Figure("Output a key, p99", percentile([key.size for key in keys + saves], 99), "B", 2000)
    yield Figure("Output a key with a pause after each, so that the sky follows", slowly, "B", 2000)
    yield Figure(f"Output in {_IDLE} s of rest (the clock, once a minute)", idle, "B", 200)
    yield Figure("Memory", memory, "MiB", 100)


def measure(bench):
    store = Store(bench.home)
    context = Context(store.observers())
    year = _YEAR if _YEAR in store.years() else max(store.years())
    records = typable(store.observations(years=[year]), context)
    for name, way, goal in _WAYS:
        typists = list(typed_lines(records, context, way, fix=True))
        count = mean(typist.keys_before_remark + 1 for typist in typists)
        yield Figure(f"Keys a record of {year}, {name}", count, "keys", goal if bench.real_files else None)
        yield Figure(f"Modelled time a record, {name}", mean(typist.seconds for typist in typists), "s")
    yield from _typing(bench, records, context)
