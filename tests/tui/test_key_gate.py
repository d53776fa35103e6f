"""Keys keep their order across screens and long jobs, and each has one spelling."""

import random
import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st
from textual import events
from textual.binding import Binding

from halokey.errors import HalokeyError
from halokey_tui import driver, key_gate
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.driver import KeyboardParser
from halokey_tui.key_gate import spelled
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.questions import Ask
from tests.driving import User

START, END = "\x1b[200~", "\x1b[201~"


class Recorder(BaseScreen):
    """`+` opens another, `/` asks a question, `-` runs a job, and `5` is noted with the depth."""

    BINDINGS = [
        Binding("plus", "deeper"),
        Binding("slash", "ask"),
        Binding("minus", "job"),
        Binding("5", "note"),
    ]

    def __init__(self, notes, job=lambda progress: "job", depth=0):
        super().__init__()
        self.notes, self.job, self.depth = notes, job, depth

    def action_deeper(self):
        self.app.push_screen(Recorder(self.notes, self.job, self.depth + 1))

    def action_ask(self):
        question = Ask("Question", str)
        self.app.push_screen(FormDialog("Form", [question], lambda: self.notes.append(question.answer)))

    def action_job(self):
        self.app.run_job("Waiting", self.job, self.notes.append)

    def action_note(self):
        self.notes.append(self.depth)


def test_a_burst_across_many_screens_arrives_in_order():
    chance, keys, expected, depth, notes = random.Random(3), "", [], 0, []
    for number in range(90):
        key = chance.choice("+/-55" + "00" * bool(depth))
        depth += {"+": 1, "0": -1}.get(key, 0)
        keys += f"/5+{number}\n" if key == "/" else key
        expected += {"/": [f"5+{number}"], "-": ["job"], "5": [depth]}.get(key, [])
    User(lambda app: Recorder(notes)).type(keys)
    assert notes == expected


def test_keys_wait_for_the_screen_that_a_job_opens_however_long_it_takes():
    class Opener(Recorder):
        def action_job(self):
            seconds = len(self.notes) / 2000
            self.app.run_job(
                "Job", lambda progress: threading.Event().wait(seconds), lambda result: self.action_deeper()
            )

    notes = []
    User(lambda app: Opener(notes)).type("-50" * 12)
    assert notes == [1] * 12


@pytest.mark.parametrize("key", ["escape", "ctrl+q"])
def test_escape_and_quitting_pass_the_keys_that_a_job_holds(key):
    def endless(progress):
        while True:
            progress(1, 2)
            threading.Event().wait(0.01)

    notes = []
    user = User(lambda app: Recorder(notes, endless))
    user.type("-55", until=lambda: "50%" in user.screen).press(key)
    assert (notes, user.has_quit) == ([], key == "ctrl+q")
    assert user.has_quit or user.message == "Stopped. Nothing was changed."


def test_quitting_lets_a_short_job_end_and_the_keys_behind_it_count(monkeypatch):
    monkeypatch.setattr(key_gate, "_GRACE_SECONDS", 600)
    notes, may_end = [], threading.Event()

    def job(progress):
        progress(1, 2)
        return may_end.wait(60)

    user = User(lambda app: Recorder(notes, job))
    user.type("-55", until=lambda: "50%" in user.screen)
    user.app.post_message(key_gate.key_event("ctrl+q"))
    user.app.call_later(may_end.set)
    user.until(lambda: user.has_quit)
    assert notes == [True, 0, 0]


def test_keys_behind_a_failed_job_go_nowhere():
    def failing(progress):
        threading.Event().wait(0.05)
        raise HalokeyError("No.")

    notes = []
    user = User(lambda app: Recorder(notes, failing)).type("-55")
    assert (notes, user.message, user.rings) == ([], "No.", [1])
    user.type("5")
    assert notes == [0]


def read(parser, *pieces):
    found = [event for piece in pieces for event in parser.feed(piece)]
    keys = (event if isinstance(event, events.Paste) else spelled(event) for event in found)
    return [
        ("paste", event.text) if isinstance(event, events.Paste) else event.key for event in keys if event
    ]


@pytest.mark.parametrize(
    ("sent", "names"),
    [
        ("\x1bOQ\x1bOR\x1bOS\x1bOl\x1bOM", "slash asterisk minus odd_key enter"),  # PuTTY
        ("\x1bOo\x1bOj\x1bOm\x1bOk\x1bOn\x1bOq", "slash asterisk minus plus full_stop 1"),  # xterm
        (
            "\x1b[57410u\x1b[57411u\x1b[57412u\x1b[57413u\x1b[57416u",
            "slash asterisk minus plus comma",
        ),  # kitty
        ("\x1b[57441;2u\x1b[57360u", ""),  # Shift and Num Lock under kitty
        ("\x00A\x00", "A"),  # Shift on Windows
        ("\n\x08\xa0", "enter backspace space"),
        ("\x1b5\x1b\r\x1b\x1b-", "hasty_escape 5 hasty_escape enter escape hasty_escape minus"),
        ("\x1bq", "q"),  # Alt+Q
    ],
)
def test_each_key_has_one_spelling(sent, names):
    assert read(KeyboardParser(), sent) == names.split()


@given(
    st.lists(st.sampled_from(["1", "\r", "\x1b", "\x1b[A", "\x1b[20", START, "\x11"])).map("".join), st.data()
)
def test_nothing_in_a_paste_is_a_key_however_it_is_cut(pasted, data):
    whole = f"1{START}{pasted}{END}2"
    cuts = sorted(data.draw(st.sets(st.integers(1, len(whole) - 1))))
    pieces = [whole[start:end] for start, end in zip([0, *cuts], [*cuts, None], strict=True)]
    assert read(KeyboardParser(), *pieces) == ["1", ("paste", pasted), "2"]


@pytest.mark.parametrize("lost", [END, END[3:]])
def test_a_paste_without_its_end_is_over_after_a_pause(lost, monkeypatch):
    parser = KeyboardParser()
    assert (read(parser, f"{START}12{END}".removesuffix(lost)), list(parser.tick())) == ([], [])
    monkeypatch.setattr(driver, "_PASTE_PAUSE_SECONDS", -1)
    assert ([event.text for event in parser.tick()], read(parser, "5")) == (["12"], ["5"])


@given(
    st.lists(st.sampled_from(["\x1b", "\x1b[", *"<;:u~MtRO0", "48", "200", "57399", "9999999"]), max_size=9)
)
def test_no_escape_sequence_breaks_the_reader_of_keys(parts):
    parser = KeyboardParser()
    list(parser.feed("".join(parts) + END + "x" * 40))
    assert read(parser, "5") == ["5"]
