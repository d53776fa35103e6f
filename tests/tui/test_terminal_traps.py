"""What terminals do to programs, with bytes through a real pty.

Bursts of keys, kitty codes, Enter as a line feed and the application keypad are with the tests of entry.
"""

import os
import re
import shlex
import signal
import subprocess
import time

import pytest

from halokey.exchange.automatic_backups import back_up_today
from halokey.store import Store
from halokey_tui.screens.entry.screen import EntryScreen
from tests.driving import User
from tests.store.made_up import additions, observer, sighting
from tests.terminal import HALOKEY, PATIENCE, Terminal

ENTER = ("enter", "--observer", "6", "--month", "2024-01")
TO_REMARK = "109008342077500211..."
QUIT = "\x11"
MARKUP = "[sic] [/] [@click=app.quit]x[/] \x1b]0;title\a"


@pytest.fixture(autouse=True)
def store():
    store = Store()
    store.apply("enter", additions(observer()))
    return store


def test_num_lock_off_is_pointed_out():
    with Terminal(*ENTER) as terminal:
        terminal.wait_for("KKOJJ")
        for keypad_key in ("\x1b[G", "\x1b[E", "\x1b[F", "\x1b[6~"):  # 5 in two spellings, 1 and 3.
            terminal.send(keypad_key).wait_for("Num Lock")
            terminal.send("1-").wait_until(lambda: "Num Lock" not in terminal.screen)


def test_nothing_needs_escape_and_escape_then_5_is_5(store):
    with Terminal(*ENTER) as terminal:
        terminal.wait_for("KKOJJ").send("\x1b5" + TO_REMARK[1:] + "\r").wait_for("06524 01090")
        assert terminal.send("00\r0\r-\r").wait_for_exit() == 0
    assert [record.source for record in store.observations()] == [5]


def test_escape_counts_though_the_next_key_comes_with_it():
    with Terminal() as terminal:
        terminal.wait_for("Settings").send("91\x1b\x1b6").wait_for("Import")


def test_latin_1_bytes_and_garbled_codes_are_no_crash(store):
    with Terminal(*ENTER) as terminal:
        terminal.wait_for("KKOJJ").send(b"\x1b[99999999u" + TO_REMARK.encode() + b" sch\xf6n \xc3\xbc \xe4")
        terminal.wait_for("schön ü ä").send("\r").wait_for("1 line saved")
    assert [record.remark for record in store.observations()] == ["schön ü ä"]


def hang_up_twice(terminal):
    terminal.hang_up()
    while terminal.process.poll() is None and b"unfinished" not in kept():
        terminal.process.send_signal(signal.SIGHUP)
        time.sleep(0.005)


def kept():
    path = Store().folder / "users/local/entry.json"
    return path.read_bytes() if path.exists() else b""


@pytest.mark.parametrize(
    "end",
    [Terminal.hang_up, hang_up_twice, lambda terminal: terminal.process.terminate()],
    ids=["hang-up", "many hang-ups", "SIGTERM"],
)
@pytest.mark.slow
def test_a_signal_ends_the_program_in_good_order(store, end):
    with Terminal(*ENTER) as terminal:
        terminal.wait_for("KKOJJ").send("109008").wait_for("01090 08")
        end(terminal)
        terminal.wait_for_exit()
    assert "06124 01090 08" in User(EntryScreen).screen
    assert not (store.folder / "errors.log").exists()


def test_without_a_terminal_it_does_not_start():
    result = subprocess.run(HALOKEY, stdin=subprocess.DEVNULL, capture_output=True, timeout=PATIENCE)
    assert (result.returncode, result.stdout, b"need a terminal" in result.stderr) == (2, b"", True)


def test_users_text_is_no_markup_and_no_escape_sequence(store):
    store.add(sighting(remark=MARKUP))
    harmless = MARKUP.replace("\x1b", "␛").replace("\a", "␇")
    for arguments, keys in ((), "3"), (("export", "--format", "halopy"), ""):
        with Terminal(*arguments, size=(200, 50)) as terminal:
            terminal.send(keys).wait_for(harmless)
            assert b"\x1b]0;title" not in terminal.output
    assert MARKUP.encode() in subprocess.check_output([*HALOKEY, "export", "--format", "halopy"])


@pytest.mark.slow
def test_an_idle_screen_falls_silent_and_entry_reads_no_other_year(store):
    back_up_today(store)  # The day's backup reads every file, on a thread of its own.
    unread = store.folder / "observations/1999-007.json"
    unread.parent.mkdir()
    os.mkfifo(unread)  # Whoever reads it waits for ever.
    with Terminal(*ENTER) as terminal:
        terminal.wait_for("KKOJJ").send(TO_REMARK + "\r").wait_for("1 line saved")
        terminal.wait_until(lambda: not terminal.read(2.2), "two seconds without a byte")
        assert terminal.send(QUIT).wait_for_exit() == 0


@pytest.mark.parametrize(
    ("environment", "has_colour", "is_ascii"),
    [
        ({}, True, False),
        ({"NO_COLOR": "1"}, False, False),
        ({"TERM": "vt100"}, False, True),
        ({"PYTHONIOENCODING": "latin-1"}, False, True),
    ],
)
@pytest.mark.slow
def test_no_color_and_a_plain_terminal_are_honoured(environment, has_colour, is_ascii):
    with Terminal(*ENTER, env=environment) as terminal:
        terminal.wait_for("KKOJJ").send(TO_REMARK + "\r").wait_for("1 line saved")
        styles = b";".join(re.findall(rb"\x1b\[([0-9;]*)m", terminal.output)).split(b";")
        colours = {style for style in styles if re.fullmatch(rb"[34][0-8]|9[0-7]|10[0-7]", style)}
        assert (bool(colours), terminal.output.isascii()) == (has_colour, is_ascii)


def test_a_terminal_that_claims_an_absurd_size_costs_little():
    with Terminal(*ENTER) as terminal:
        terminal.wait_for("KKOJJ").send("\x1b[48;60000;60000;0;0t" + TO_REMARK + "\r")
        terminal.wait_until(lambda: b"line saved" in terminal.output, "the saved line")
        assert terminal.send(QUIT).wait_for_exit() == 0
        assert len(terminal.output) < 5_000_000


def test_it_draws_on_standard_output_whatever_becomes_of_standard_error():
    with Terminal("-c", shlex.join([*HALOKEY, *ENTER]) + " 2>/dev/null", command=["sh"]) as terminal:
        assert terminal.wait_for("KKOJJ").send(QUIT).wait_for_exit() == 0


def test_the_mouse_clicks_and_a_setting_leaves_it_to_the_terminal():
    on, off = b"\x1b[?1000h", b"\x1b[?1000l"
    with Terminal() as terminal:
        row = next(
            n
            for n, line in enumerate(terminal.wait_for("Settings").screen.splitlines(), 1)
            if "Settings" in line
        )
        terminal.send(f"\x1b[<0;9;{row}M\x1b[<0;9;{row}m").wait_for("Fixed observer")
        terminal.send("8").wait_for("left to the terminal")
        assert terminal.output.rindex(off) > terminal.output.rindex(on)
        terminal.send("0\r-\r").wait_for("are kept")
    with Terminal() as terminal:
        assert on not in terminal.wait_for("Settings").output
