"""Entry from the outside: bytes through a real pty, and through OpenSSH on loopback."""

import re
import signal
from collections import Counter
from itertools import cycle, islice

import pytest

from halokey.halo.keyline import key_line
from halokey.store import Store
from halokey_tui.session import Session
from tests.entry.at_desk import AtDesk
from tests.real_year import real_year
from tests.sshd import SSHD, Server
from tests.terminal import Terminal
from tests.typist import (
    EXAMPLES,
    FIXING,
    BlindTypist,
    CopyingTypist,
    Typist,
    register,
    typed_lines,
    with_sectors_as_set,
)

QUIT = "\x11"
BELL = b"\a"
TO_HALO = "10400834207750"


def type_and_quit(terminal, keys):
    terminal.wait_for("KKOJJ")
    for start in range(0, len(keys), 2000):
        terminal.send(keys[start : start + 2000])
    terminal.send(QUIT).wait_until(lambda: terminal.process.poll() is not None, "the end", patience=1800)
    assert terminal.process.returncode == 0, terminal.screen


def through_pty(keys, *, fixed=True):
    with Terminal(*(FIXING if fixed else ["enter"])) as terminal:
        type_and_quit(terminal, keys)


def in_order_of_saving():
    store = Store()
    changes = reversed(list(store.history()))
    return [edit.after for change in changes for edit in store.edits_of(change.number).observations]


def stored_lines():
    return [key_line(record) for record in in_order_of_saving()]


@pytest.mark.slow
def test_a_long_remark_is_never_cut_silently():
    register()
    with Terminal(*FIXING) as terminal:
        bells = terminal.wait_for("› 06·24 01").output.count(BELL)  # It also ends some escape sequences.
        terminal.send(TO_HALO + "02211." + "x" * 60).wait_for("60 of 60 characters")
        assert terminal.output.count(BELL) == bells
        terminal.send("y").wait_for("The remark is full").send("\r").wait_for("check this line")
        assert terminal.output.count(BELL) == bells + 2
    assert Store().observations()[0].remark == "x" * 60


def many_lines(count=90):
    """Keys from all over the keypad, and the lines that they make."""
    keys, lines = "", []
    for hour, day in islice(((hour, day) for hour in range(10, 15) for day in range(1, 32)), count):
        keys += f"1{day:02}0{hour}3429-0775001211.35/8.12\r*05+\r"
        head = f"06124 01{day:02}0 {hour}342 07750"
        lines += [f"{head} 01211    04 8//// c-d-e/h         kA kE", f"{head} 05211    04 8////"]
    return keys, lines


def _spelled(codes):
    return lambda keys: "".join(codes[key] for key in keys)


_KEYPAD = "0123456789./*-+\r"
_KITTY = {key: f"\x1b[{57399 + place};129u" for place, key in enumerate(_KEYPAD)}
_KITTY_WITH_TEXT = {key: code if key == "\r" else f"{code[:-1]};{ord(key)}u" for key, code in _KITTY.items()}
_APPLICATION = {key: f"\x1bO{letter}" for key, letter in zip(_KEYPAD, "pqrstuvwxynojmkM", strict=True)}
SPELLINGS = {
    "plain": str,
    "kitty": lambda keys: "\x1b[57360u" + _spelled(_KITTY)(keys),  # First Num Lock itself.
    "kitty with text": _spelled(_KITTY_WITH_TEXT),
    "kitty with a comma": _spelled(_KITTY | {".": "\x1b[57416;129u"}),
    "application mode": _spelled(_APPLICATION),
    "German comma": lambda keys: keys.replace(".", ","),
    "line feed": lambda keys: keys.replace("\r", "\n"),
}


@pytest.mark.parametrize("count", [len(SPELLINGS), pytest.param(28, marks=pytest.mark.slow)])
def test_keys_sent_at_once_are_taken_in_order_in_every_spelling(count):
    register()
    keys, lines = many_lines(count)
    spellings = cycle(SPELLINGS.values())
    through_pty("".join(next(spellings)(f"{line}\r") for line in keys.split("\r")))
    assert stored_lines() == lines


@pytest.mark.slow
def test_keys_typed_ahead_follow_the_pages_in_order():
    register()
    first, second, *_rest = EXAMPLES
    to_menu_and_back = "00\r" + ".0" + "90" + "1"
    through_pty(f"{first}\r{to_menu_and_back * 5}{second}\r")
    assert stored_lines() == [EXAMPLES[first], EXAMPLES[second]]


def test_a_hang_up_signal_comes_after_the_keys_that_were_sent_before_it():
    register()
    keys, lines = many_lines(8)
    with Terminal(*FIXING) as terminal:
        terminal.wait_for("KKOJJ").process.send_signal(signal.SIGSTOP)  # So that both arrive at once.
        terminal.send(keys).process.send_signal(signal.SIGHUP)
        terminal.process.send_signal(signal.SIGCONT)
        assert terminal.wait_for_exit() == 0
    assert stored_lines() == lines


def test_undo_straight_after_enter_takes_back_that_line():
    register()
    first, second, third, *_rest = EXAMPLES
    through_pty(f"{first}\r{third}\r\x1a\r-\r{second}\r")
    assert [key_line(record) for record in Store().observations()] == [EXAMPLES[first], EXAMPLES[second]]


def test_keys_typed_before_the_start_are_taken():
    register()
    keys, line = next(iter(EXAMPLES.items()))
    with Terminal(*FIXING) as terminal:
        terminal.send(f"{keys}\r").wait_for("1 line saved")
    assert stored_lines() == [line]


@pytest.mark.parametrize("shown", [1, pytest.param(45, marks=pytest.mark.slow)])
def test_after_kill_9_every_line_shown_as_saved_is_there(shown):
    register()
    keys, lines = many_lines()
    with Terminal(*FIXING) as terminal:
        terminal.wait_for("KKOJJ")
        for line_keys in keys.split("\r")[: shown - 1]:
            terminal.send(f"{line_keys}\r").read(0.01)
        terminal.send("\r".join(keys.split("\r")[shown - 1 : shown + 5]))
        terminal.wait_until(lambda: _count_shown(terminal) >= shown)
        terminal.kill()
        count = _count_shown(terminal)
    assert stored_lines()[:count] == lines[:count]


def _count_shown(terminal):
    found = re.search(r"(\d+) lines? saved", terminal.screen)
    return int(found[1]) if found else 0


_PUTTY = _APPLICATION | {"/": "\x1bOQ", "*": "\x1bOR", "-": "\x1bOS", "+": "\x1bOl"}
PUTTY_KEYS = _spelled(_PUTTY)("1120104510653001111.26\r1130++02111\r11401046-510653001111\r")
PUTTY_LINES = [
    "06124 01120 10451 06530 01111    04 8//// b-c-d-e-f",
    "06124 01130 10451 06530 02111    04 8////",
    "06124 01140 10451 06530 01111    04 8////",
]


def test_puttys_plus_marks_its_line_until_it_is_learnt():
    register()
    through_pty(PUTTY_KEYS)
    assert stored_lines()[::2] == PUTTY_LINES[::2]
    assert [row.to_check for row in AtDesk().desk.typed_lines.rows] == [False, True, False]


@pytest.mark.slow
def test_puttys_keypad_once_it_is_learnt():
    Session(register()).change_settings(odd_key="plus")
    through_pty(PUTTY_KEYS)
    assert stored_lines() == PUTTY_LINES


@pytest.mark.slow
def test_a_paste_that_arrives_as_keys_and_one_whose_end_is_lost():
    register()
    with Terminal(*FIXING) as terminal:
        terminal.wait_for("KKOJJ").send("".join(f"{line}\r" for line in PUTTY_LINES[:2])).wait_for(
            "2 lines saved"
        )
        terminal.send("\x1b[200~06124 011").wait_until(lambda: "✗" in terminal.screen)
        terminal.send("\r\x15" + "1140104510653001111\r").wait_for("3 lines saved")
    assert stored_lines() == PUTTY_LINES


@pytest.mark.slow
def test_beside_a_held_lock_ctrl_q_works_and_the_next_start_saves_the_lines():
    first, second, *_rest = EXAMPLES
    with register().held(), Terminal(*FIXING) as terminal:
        terminal.wait_for("KKOJJ").send(f"{first}\r{second}\r10").wait_for("The store is busy")
        assert (terminal.send(QUIT).wait_for_exit(), stored_lines()) == (0, [])
    with Terminal(*FIXING) as terminal:
        terminal.wait_for("2 lines saved").wait_for("› 06124 010·")
    assert stored_lines() == [EXAMPLES[first], EXAMPLES[second]]


def _real_keys(shared, way, *, whole_year):
    """The year 2024, or an observer's month of about 40 records."""
    entries, context, records = real_year(shared)
    if not whole_year:
        sizes = Counter((record.observer, record.month) for record in records)
        chosen = min(sizes, key=lambda month: abs(sizes[month] - 40))
        records = [record for record in records if (record.observer, record.month) == chosen]
    register(entries)
    return records, "".join(f"{typist.keys}\r" for typist in typed_lines(records, context, way, fix=False))


@pytest.mark.slow
@pytest.mark.parametrize(("way", "whole_year"), [(Typist, False), (CopyingTypist, True)])
def test_real_records_in_one_burst_are_stored_equal_to_the_original(shared, way, whole_year):
    records, keys = _real_keys(shared, way, whole_year=whole_year)
    through_pty(keys, fixed=False)
    assert list(map(with_sectors_as_set, in_order_of_saving())) == list(map(with_sectors_as_set, records))


@pytest.mark.skipif(SSHD is None, reason="needs OpenSSH's server")
def test_and_so_is_a_month_over_ssh(shared, home, tmp_path):
    records, keys = _real_keys(shared, BlindTypist, whole_year=False)
    with Server(tmp_path) as server, server.admit("keeper", home).log_in() as terminal:
        type_and_quit(terminal.wait_for("Enter observations").send("1"), keys)
    assert list(map(with_sectors_as_set, in_order_of_saving())) == list(map(with_sectors_as_set, records))
