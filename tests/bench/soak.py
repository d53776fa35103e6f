"""Many people work on one store at once, and their programs are killed in the middle of changes.

Each person is a process that knows what their records must be, and starts a program to work for them.
The seed fixes what they do and where a kill is aimed; the operating system decides who comes first.
"""

import multiprocessing
import random
import signal
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, wait
from contextlib import suppress
from itertools import cycle, islice

from msgspec.structs import replace

from halokey.entry.desk import Desk
from halokey.entry.signals import Outcome
from halokey.errors import HalokeyError
from halokey.exchange.backup import make_backup
from halokey.exchange.plan import Input, plan_import
from halokey.formats.writers import write_observations
from halokey.halo.fields import OBSERVER
from halokey.halo.rules import Context
from halokey.store import Actor, Store, layout
from tests.bench.harness import Figure
from tests.store.damages import DAMAGES, inflict
from tests.store.made_up import additions, observer, sighting

KINDS = ("save", "edit", "import", "undo")
_FIRST_GUESS_SECONDS = 0.003
_IMPORTED_YEARS = range(2015, 2020)
_AS_TYPED = {"origin": 2, "duration": 7, "cover": 7, "cirrus": 5, "low_clouds": 0, "brightness": 1}


class Program:
    """A process that makes one person's changes, and answers when each is saved."""

    def __init__(self, folder, number):
        self._line, other_end = multiprocessing.Pipe()
        self._process = multiprocessing.get_context("fork").Process(
            target=self._serve, args=(folder, number, other_end)
        )
        self._process.start()
        other_end.close()

    def _serve(self, folder, number, line):
        self._line.close()
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        store = Store(folder, Actor(f"observer-{number:02}", number, self._has_the_lock))
        desk = Desk(store, lambda: Context(store.observers()))
        self._locked_at, self._fuse = None, 0
        desk.sit_down({OBSERVER: number})
        while order := line.recv():
            kind, subject, self._fuse = order
            self._locked_at = None
            _carry_out(store, desk, kind, subject)
            signal.setitimer(signal.ITIMER_REAL, 0)
            line.send(time.perf_counter() - self._locked_at)

    def _has_the_lock(self):
        """A kill from outside would mostly meet someone who waits. The alarm kills as `kill -9` does."""
        if self._locked_at is None:
            self._locked_at = time.perf_counter()
            signal.setitimer(signal.ITIMER_REAL, self._fuse)
        return True

    def ask(self, kind, subject, fuse):
        """How long the change took, or None if it was killed that many seconds into it."""
        self._line.send((kind, subject, fuse))
        try:
            return self._line.recv()
        except EOFError:
            self._process.join()
            assert self._process.exitcode == -signal.SIGALRM, f"A program failed to {kind}."
            return None

    def end(self):
        if self._process.is_alive():
            self._line.send(None)
        self._process.join()


def _carry_out(store, desk, kind, subject):
    if kind == "save":
        for key in subject:
            assert desk.press(key) is None
        desk.end_line()
        assert desk.writer.drain(600)
        assert desk.collect()[-1].outcome in (Outcome.SAVED, Outcome.WARNED, Outcome.DOUBTED)
    elif kind == "edit":
        store.replace(*subject)
    elif kind == "import":
        plan_import(store, [Input("made-up.csv", lambda: subject)]).apply(store)
    else:
        store.undo()


class Person:
    def __init__(self, folder, number, seed):
        self._folder, self._number = folder, number
        self._chance = random.Random(f"{seed} {number}")
        self._serials = iter(range(sys.maxsize))  # Not `count`: Python 3.14 will not pickle it.
        self._earlier = []
        self.records = frozenset()
        self.tally = Counter()

    def _new_record(self, year, remark=""):
        hours, minute = divmod(next(self._serials), 60)
        days, hour = divmod(hours, 24)
        when = {"year": year, "month": 1 + days // 28, "day": 1 + days % 28, "hour": hour, "minute": minute}
        return sighting(observer=self._number, remark=remark, **when, **_AS_TYPED)

    def _next_change(self, kind):
        """What kind it is after all, what the program is given, and the records that there must be then."""
        typed = sorted((r for r in self.records if r.year not in _IMPORTED_YEARS), key=lambda r: r.identity)
        if kind == "undo" and self._earlier:
            return kind, None, self._earlier[-1]
        if kind == "edit" and typed:
            before = self._chance.choice(typed)
            after = replace(before, year=2023 + 2024 - before.year)  # So that it takes two files.
            return kind, (before, after), self.records - {before} | {after}
        if kind == "import":
            batch = f"import {self._number} {next(self._serials)}"
            records = [self._new_record(year, batch) for year in _IMPORTED_YEARS]
            return kind, write_observations(records, "halopy").content, self.records | set(records)
        new = self._new_record(2024)
        return (
            "save",
            f"124{new.month:02}{new.day:02}0{new.hour:02}{new.minute:02}207750021",
            self.records | {new},
        )

    def _take_effect(self, kind, records):
        if kind == "undo":
            self._earlier.pop()
        else:
            self._earlier.append(self.records)
        self.records = records
        self.tally["changes"] += 1

    def work(self, saves, kills):
        program, seconds, tally = Program(self._folder, self._number), {}, self.tally
        try:
            while tally["save"] < saves or tally["kills"] < kills:
                is_due = tally["kills"] < kills and tally["kills"] * saves <= tally["save"] * kills
                in_turn = KINDS[(tally["kills"] + self._number) % len(KINDS)]
                wanted = in_turn if is_due else self._chance.choices(KINDS, (17, 1, 1, 1))[0]
                kind, subject, records = self._next_change(wanted)
                expected = seconds.get(kind) or seconds.get("save", _FIRST_GUESS_SECONDS)
                fuse = self._chance.uniform(0.01, 1) * expected * (is_due and kind == wanted)
                if (taken := program.ask(kind, subject, fuse)) is not None:
                    seconds[kind] = taken
                    tally[kind] += 1
                    self._take_effect(kind, records)
                else:
                    self._look_after_kill(kind, records)
                    program = Program(self._folder, self._number)
        finally:
            program.end()
        return self.records, tally

    def _look_after_kill(self, kind, records):
        found = frozenset(Store(self._folder).observations(observers=[self._number]))
        self.tally.update(["kills", f"kills in {kind}"])
        if found == records:
            self.tally["kills after the commit"] += 1
            self._take_effect(kind, records)
        else:
            assert found == self.records, f"A killed {kind} left neither the old records nor the new."


def _partial_imports(records):
    sizes = Counter(record.remark for record in records if record.year in _IMPORTED_YEARS)
    return sum(size != len(_IMPORTED_YEARS) for size in sizes.values())


def _damage_in_turn(folder, expected, rounds, chance, tally):
    """Each kind of damage must show, stop the backup, and be mended without a trace in the records."""
    for kind in islice(cycle(sorted(DAMAGES)), rounds):
        record = chance.choice(sorted(expected, key=lambda record: record.identity))
        path = folder / layout.file_of(record)
        last_week = {file: file.read_bytes() for file in (path, *(folder / "inventory").iterdir())}
        store = Store(folder)
        store.replace(record, changed := replace(record, sectors=record.sectors + "a"))
        expected = expected - {record} | {changed}
        assert inflict(kind, path, last_week, chance)
        tally["damages"] += 1
        store.observations()
        tally["damages not noticed"] += not store.damaged
        with suppress(HalokeyError):
            make_backup(Store(folder))
            tally["backups of a damaged store"] += 1
        store.repair()
        tally["damages not mended"] += set(store.observations()) != expected or bool(store.check())


def soak(folder, people, saves, kills, damages=0, seed=0):
    """Counts of what was done and of what went wrong. `saves` and `kills` are for all people together."""
    store, numbers = Store(folder), range(1, people + 1)
    store.apply("import", additions(*map(observer, numbers)))
    tally, expected, unreadable = Counter(), set(), set()
    with ProcessPoolExecutor(people, multiprocessing.get_context("fork")) as pool:
        shares = -(-saves // people), -(-kills // people)
        working = [pool.submit(Person(folder, number, seed).work, *shares) for number in numbers]
        is_over = False
        while not is_over:  # Meanwhile someone keeps reading everything.
            is_over = not wait(working, 0.5).not_done
            found = store.observations()
            tally["partial imports"] += _partial_imports(found)
            unreadable.update(store.damaged)
    for person in working:
        records, counts = person.result()
        expected |= records
        tally.update(counts)
    tally["lost records"] = len(expected - set(found))
    tally["stray records"] = len(found) - len(expected & set(found))
    tally["changes not journalled"] = abs(tally["changes"] + 1 - len(list(store.history())))
    tally["unreadable files"] = len(unreadable.union(store.damaged, store.repair().kept))
    _damage_in_turn(folder, expected, damages, random.Random(seed), tally)
    return tally


FAULTS = (
    "lost records",
    "stray records",
    "partial imports",
    "unreadable files",
    "changes not journalled",
    "damages not noticed",
    "backups of a damaged store",
    "damages not mended",
)


def measure(bench):
    tally = soak(bench.new_folder(), people=20, saves=10_000, kills=500, damages=10 * len(DAMAGES))
    yield Figure("Typed and saved by 20 people at once", tally["save"], "records")
    yield Figure("Their edits, imports and undos", sum(tally[kind] for kind in KINDS[1:]), "changes")
    for name in (*(f"kills in {kind}" for kind in KINDS), "kills after the commit"):
        yield Figure(name.capitalize(), tally[name], "kills")
    yield Figure("Damages of every kind in turn", tally["damages"], "damages")
    for name in FAULTS:
        yield Figure(name.capitalize(), tally[name], "found", 0)
