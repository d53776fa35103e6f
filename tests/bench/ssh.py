"""From a key at the client to its echo there, through OpenSSH on loopback."""

import random
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

from halokey.store import Store
from tests.bench.harness import Figure, answer_to, peak_mebibytes, percentile
from tests.sshd import SSHD, Server
from tests.store.made_up import additions, observer

_PEOPLE = 20
_FIRST_OBSERVER = 140
_KEYS_A_SECOND = 3
_LINES_EACH = 6


def _keys(lines):
    return "".join(f"12406{day:02}0120020775001212\r" for day in range(1, lines + 1))


def _echo_times(terminal, keys, pause):
    """In ms, until the last byte that the key brings. Enter includes the tick if it follows at once."""
    times = []
    for key in keys:
        start = time.perf_counter()
        times.append(answer_to(terminal, key).ms)
        time.sleep(max(0, start + pause() - time.perf_counter()))
    return times


def _type_together(terminals):
    def type_on(place):
        chance = random.Random(place)
        time.sleep(chance.uniform(0, 7))  # People do not end their lines in step.
        return _echo_times(
            terminals[place], _keys(_LINES_EACH), lambda: chance.uniform(0.5, 1.5) / _KEYS_A_SECOND
        )

    with ThreadPoolExecutor(len(terminals)) as pool:
        return [taken for times in pool.map(type_on, range(len(terminals))) for taken in times]


def measure(bench):
    if SSHD is None:
        return
    store = Store(bench.copy_of_home())
    numbers = range(_FIRST_OBSERVER - 1, _FIRST_OBSERVER + _PEOPLE)
    store.apply("enter", additions(*map(observer, numbers)))
    with Server(bench.new_folder()) as server, ExitStack() as stack:
        lone, *clients = (server.admit(number, store.folder) for number in numbers)
        start = time.perf_counter()
        with lone.log_in() as terminal:
            terminal.wait_for("KKOJJ")
            yield Figure("Log in, to the entry line", time.perf_counter() - start, "s")
            times = _echo_times(terminal, _keys(10), lambda: 0)
            yield Figure("Key to echo p50, alone", percentile(times, 50), "ms", 15)
            yield Figure("Key to echo p99, alone", percentile(times, 99), "ms")
            yield Figure("Memory of one login", peak_mebibytes(*lone.processes()), "MiB")
        terminals = [stack.enter_context(client.log_in()).wait_for("KKOJJ") for client in clients]
        times = _type_together(terminals)
        for terminal in terminals:
            terminal.wait_for(f"{_LINES_EACH} lines saved")
        saved = store.observations(observers=numbers[1:], years=[2024])
        assert len(saved) == _PEOPLE * _LINES_EACH, "Not all that was typed is saved."
        crowd = f"{_PEOPLE} people typing {_KEYS_A_SECOND} keys a second each"
        yield Figure(f"Key to echo p50, {crowd}", percentile(times, 50), "ms")
        yield Figure(f"Key to echo p99, {crowd}", percentile(times, 99), "ms", 100)
