"""Entry from the outside: bytes through a real pty, and the same keys through Textual's pilot."""

import asyncio
import re
from itertools import islice

import pytest
from textual import events

from halokey.halo.calendar import Month
from halokey.halo.keyline import key_line
from halokey.store import Store
from halokey_tui.screens.main_menu import start_at_entry
from halokey_tui.session import Session
from halokey_tui.terminal.app import HalokeyApp
from tests.real_year import real_year
from tests.terminal import Terminal
from tests.typist import EXAMPLES, FIXING, register, typed_lines, with_sectors_as_set

QUIT = "\x11"
BELL = b"\a"
TO_HALO = "10400834207750"


def through_pty(keys, *, fixed=True):
    with Terminal(*(FIXING if fixed else ["enter"])) as terminal:
        terminal.wait_for("KKOJJ")
        for start in range(0, len(keys), 20_000):
            terminal.send(keys[start : start + 20_000])
        terminal.send(QUIT).wait_until(lambda: terminal.process.poll() is not None, "the end", patience=900)
        assert terminal.process.returncode == 0, terminal.screen


def through_pilot(keys, *, fixed=True):
    session = Session(Store())
    if fixed:
        session.override_settings(observer=6, month=Month(2024, 1))

    async def run():
        app = HalokeyApp(session, start_at_entry)
        async with app.run_test() as pilot:
            for start in range(0, len(keys), 500):
                for key in keys[start : start + 500]:
                    app.post_message(events.Key("enter", "\r") if key == "\r" else events.Key(key, key))
                await pilot.pause()
        app.shell.close_all()

    asyncio.run(run())


@pytest.fixture(params=[through_pty, through_pilot])
def send(request):
    return request.param


def in_order_of_saving():
    store = Store()
    changes = reversed(list(store.history()))
    return [edit.after for change in changes for edit in store.edits_of(change.number).observations]


def stored_lines():
    return [key_line(record) for record in in_order_of_saving()]


def test_the_examples(send):
    register()
    send("".join(f"{keys}\r" for keys in EXAMPLES))
    assert stored_lines() == list(EXAMPLES.values())


SLIPS = {
    # N=9 with cirrus is saved; g=0 and 00:00 are not unknown; the observer keeps their zero.
    "061240101000001039120221": "06124 01010 00001 03912 0221/    04 8////",
    # d=6 keeps N=0 and C=0, and asks c.
    "06124010201200603102": "06124 01020 12006 03001 02///    04 8////",
    # A pillar of unknown height.
    "06124010300800101110081...": "06124 01030 08001 01110 081//    04 8////",
    # The time 1/3/ is refused: both slashes are, and the minutes are still asked.
    "06124010401/3/301.02": "06124 01040 13301 ///// 02///    04 8////",
    # Month 13 loses only the 3.
    "06124132050..02": "06124 12050 ///// ///// 02///    04 8////",
    # No precipitation is not "not stated".
    "0612401060..02.///": "06124 01060 ///// ///// 02///  //04 8////",
    "0612401070..02./  ": "06124 01070 ///// ///// 02///    04 8////",
    # Markers typed in empty sectors are a remark; a dangling separator is not stored.
    "0612401080..01211.kA kE": "06124 01080 ///// ///// 01211    04 8////                 kA kE",
    "0612401090..01211.a-": "06124 01090 ///// ///// 01211    04 8//// a",
    # The same halo at the same time from two sites; and Enter pressed too often.
    "06124011001200..02": "06124 01100 1200/ ///// 02///    04 8////",
    "06124011021200..02\r\r": "06124 01102 1200/ ///// 02///    08 8////",
}


def test_the_slips_of_other_programs(send):
    register()
    send("".join(f"{keys}\r" for keys in SLIPS), fixed=False)
    assert stored_lines() == list(SLIPS.values())
    reopened = {record.day: record for record in Store().observations()}
    assert (reopened[6].precipitation, reopened[7].precipitation) == (99, None)
    assert (reopened[1].site, reopened[1].hour, reopened[1].minute) == (0, 0, 0)


def test_a_long_remark_is_never_cut_silently():
    register()
    with Terminal(*FIXING) as terminal:
        bells = terminal.wait_for("› 06·24 01").output.count(BELL)  # It also ends some escape sequences.
        terminal.send(TO_HALO + "02211." + "x" * 60).wait_for("60 of 60 characters")
        assert terminal.output.count(BELL) == bells
        terminal.send("y").wait_for("The remark is full").send("\r").wait_for("check this")
        assert terminal.output.count(BELL) == bells + 2
    assert Store().observations()[0].remark == "x" * 60


def many_lines():
    """Keys from all over the keypad, and the lines that they make."""
    keys, lines = "", []
    for hour, day in islice(((hour, day) for hour in range(10, 15) for day in range(1, 32)), 90):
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
    "application mode with a comma": _spelled(_APPLICATION | {".": "\x1bOl"}),
    "German comma": lambda keys: keys.replace(".", ","),
    "line feed": lambda keys: keys.replace("\r", "\n"),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_3000_keys_at_once_are_all_taken_in_order(spelling):
    register()
    keys, lines = many_lines()
    assert len(keys) > 3000
    through_pty(SPELLINGS[spelling](keys))
    assert stored_lines() == lines


def test_3000_keys_at_once_through_the_pilot():
    register()
    keys, lines = many_lines()
    through_pilot(keys)
    assert stored_lines() == lines


def test_keys_typed_ahead_follow_the_pages_in_order(send):
    register()
    first, second, *_rest = EXAMPLES
    to_menu_and_back = "00\r" + ".0" + "90" + "1"
    send(f"{first}\r{to_menu_and_back * 50}{second}\r")
    assert stored_lines() == [EXAMPLES[first], EXAMPLES[second]]


def test_keys_typed_before_the_start_are_taken():
    register()
    keys, line = next(iter(EXAMPLES.items()))
    with Terminal(*FIXING) as terminal:
        terminal.send(f"{keys}\r").wait_for("1 line saved")
    assert stored_lines() == [line]


@pytest.mark.parametrize("shown", [1, 20, 45])
def test_after_kill_9_every_line_shown_as_saved_is_there(shown):
    register()
    keys, lines = many_lines()
    with Terminal(*FIXING) as terminal:
        terminal.wait_for("KKOJJ")
        for line_keys in keys.split("\r")[: shown - 1]:
            terminal.send(f"{line_keys}\r").read(0.01)
        terminal.send("\r".join(keys.split("\r")[shown - 1 :]))
        terminal.wait_until(lambda: _count_shown(terminal) >= shown)
        terminal.kill()
        count = _count_shown(terminal)
    assert stored_lines()[:count] == lines[:count]


def _count_shown(terminal):
    found = re.search(r"(\d+) lines? saved", terminal.screen)
    return int(found[1]) if found else 0


@pytest.mark.parametrize("short", [False, True], ids=["in full", "with short cuts"])
@pytest.mark.slow
def test_a_real_year_is_stored_equal_to_the_original(shared, send, short):
    entries, context, records = real_year(shared)
    register(entries)
    keys = [f"{typist.keys}\r" for typist in typed_lines(records, context, short=short, fix=False)]
    send("".join(keys), fixed=False)
    assert list(map(with_sectors_as_set, in_order_of_saving())) == list(map(with_sectors_as_set, records))
