"""The entry screen: signals, parking, corrections and pasting."""

import errno

import pytest
from msgspec.structs import replace

from halokey.halo.calendar import Month
from halokey.halo.keyline import key_line
from halokey.store import Actor, Store, disk
from halokey_tui.screens.entry.page import EntryPage
from halokey_tui.screens.main_menu import MainMenu
from halokey_tui.session import Session
from tests.driving import User
from tests.typist import EXAMPLES, register

FIRST, SECOND, THIRD, *_MORE = EXAMPLES
BRIGHTER = FIRST.replace("01211", "01311")
REFUSED, PARKED = 1, 3


@pytest.fixture(autouse=True)
def store():
    return register()


def at_entry(page=None, actor=None, **settings):
    session = Session(Store(actor=actor))
    session.override_settings(**({"observer": 6, "month": Month(2024, 1)} | settings))
    return User(page or EntryPage(), session)


def lines():
    return [key_line(record) for record in Store().observations()]


def test_the_screen_shows_the_line_its_words_and_what_fits():
    user = at_entry().type(f"{FIRST}\n1050161060")
    assert "KKOJJ MMTTg ZZZZd DDNCc EEHFV fzzGG 8HHHH Sectors" in user.screen
    assert "› 06124 01050 16106 0·00· ····· ···04 8····" in user.screen
    assert "06 Demo Nord · January 2024" in user.screen
    assert "Sun · 5 January 2024 · primary site · 16:10 · ice fog or polar snow" in user.screen
    assert "(no cirrus)" in user.screen
    assert f"✓ {EXAMPLES[FIRST]}" in user.screen
    assert "1 stratus (St)" in user.type("3").screen
    assert "01 22° halo" in user.type("00").screen
    assert "11 circum" not in user.screen
    assert user.rings == []


def test_the_ring_lights_the_sectors_as_they_are_typed():
    user = at_entry().type(FIRST[:-2])
    assert "●" not in user.screen
    assert "● ● ● ● ●" in user.type("35").screen


def test_a_line_with_a_refusal_is_saved_with_the_same_signal_and_marked():
    user = at_entry().type(f"9{FIRST}")
    assert user.rings == [REFUSED]
    user.type("\n")
    assert user.rings == [REFUSED, REFUSED]
    assert "check this" in at_entry().screen
    assert "check this" not in at_entry().type("/\n").screen
    assert lines() == [EXAMPLES[FIRST]]


def test_enter_and_minus_do_nothing_on_an_empty_line():
    user = at_entry().type(f"\n-{FIRST}\n\n--{SECOND}\n")
    assert (lines(), user.rings) == ([EXAMPLES[FIRST], EXAMPLES[SECOND]], [])


@pytest.mark.parametrize("observer", [6, None])
def test_00_and_enter_opens_the_menu_in_silence(observer):
    user = at_entry(observer=observer).type("00\n")
    assert (user.page.title(), user.rings) == ("Start", [])


def test_a_stray_zero_is_a_refusal_after_all():
    user = at_entry().type(f"0{FIRST}\n")
    assert (lines(), user.rings) == ([EXAMPLES[FIRST]], [REFUSED, REFUSED])


def test_undo_from_the_menu_takes_the_line_off_the_list():
    user = at_entry(MainMenu()).type(f"1{FIRST}\n{SECOND}\n00\n811").press("escape").type("1")
    assert lines() == [EXAMPLES[FIRST]]
    assert "1 line saved" in user.screen


def test_warnings_are_shown_and_the_line_is_saved():
    user = at_entry().type("104023002.02\n")
    assert "Saved. Sun below the horizon" in user.screen
    assert (len(lines()), user.rings) == (1, [])


def test_an_incomplete_line_is_parked_survives_a_restart_and_can_be_finished():
    user = at_entry().type("10400834207750\n")
    assert (lines(), user.rings) == ([], [PARKED])
    user = at_entry()
    assert "parked: EE (Halo type) is missing" in user.screen
    user.type("/*01211.35\n")
    assert lines() == [EXAMPLES[FIRST]]
    assert "parked" not in at_entry().screen


def test_parked_lines_stay_in_sight():
    user = at_entry().type("1\n" + "".join(f"1{day:02}0..02\n" for day in range(1, 10)))
    assert "parked: TT (Day) is missing" in user.screen
    assert "06124 01090" in user.screen.splitlines()[-2]


@pytest.mark.parametrize(
    ("keys", "brightness", "is_parked"),
    [("\n\n", [2], True), ("1", [3], False), ("3", [2], False), ("2*05\n", [2, 3], False), ("-", [2], True)],
)
def test_a_duplicate_is_parked_and_opens_beside_the_stored_record(keys, brightness, is_parked):
    user = at_entry().type(f"{FIRST}\n{BRIGHTER}\n")
    assert user.rings == [PARKED]
    screen = user.type("/").screen
    assert all(part in screen for part in ("Stored", "2 bright", "3 very bright", "1  Replace", "3  Drop"))
    user.type(keys)
    assert [record.brightness for record in Store().observations()] == brightness
    assert ("1 parked" in at_entry().screen) == is_parked


def test_slash_goes_back_line_by_line_and_the_previous_line_stays_the_last_one():
    user = at_entry().type(f"{FIRST}\n{SECOND}\n//*013\n{THIRD}\n")
    assert lines() == [EXAMPLES[FIRST].replace("01211", "01311"), EXAMPLES[SECOND], EXAMPLES[THIRD]]
    assert user.rings == []


def test_a_correction_may_move_a_record_but_not_onto_another():
    user = at_entry().type(f"{FIRST}\n{SECOND}\n/105\n")
    assert [record.day for record in Store().observations()] == [4, 5]
    user.type("/104*01\n")
    assert (len(lines()), user.rings) == (2, [PARKED])
    user.type("/1")
    assert lines() == ["06124 01040 08342 07750 01211    04 8////"]


def test_an_opened_line_is_deleted_only_after_a_question():
    user = at_entry().type(f"{FIRST}\n/.\n0")
    assert len(lines()) == 1
    user.type(".1")
    assert lines() == []


def test_at_first_the_previous_line_is_the_latest_of_the_month():
    at_entry().type(f"{FIRST}\n")
    at_entry(month=Month(2024, 2)).type("1011..02.11\n")
    at_entry(observer=None, month=None).type("0612401*05+\n")
    assert lines()[:2] == [EXAMPLES[FIRST], EXAMPLES[SECOND]]


@pytest.mark.parametrize("cut", range(1, len(FIRST) + 6))
def test_a_half_typed_line_is_there_after_a_restart(cut):
    keys = FIRST.replace("35", "c-d") + " Foto"
    at_entry().type(keys[:cut]).shell.close_all()
    at_entry().type(keys[cut:] + "\n")
    assert lines() == ["06124 01040 08342 07750 01211    04 8//// c-d             Foto"]


def test_a_half_typed_line_keeps_its_own_month():
    at_entry().type(FIRST[:9]).shell.close_all()
    at_entry(month=Month(2024, 2)).type(FIRST[9:] + "\n")
    assert lines() == [EXAMPLES[FIRST]]


def test_a_record_changed_meanwhile_shows_both_and_is_not_overwritten(store):
    user = at_entry().type(f"{FIRST}\n/*013")
    [record] = store.observations()
    store.replace(record, theirs := replace(record, remark="Foto"))
    user.wait().type("\n")
    assert (store.observations(), user.rings) == ([theirs], [PARKED])
    screen = user.type("/").screen
    assert all(part in screen for part in ("Someone else has changed it", "Foto", "very bright"))
    user.type("1")
    assert store.observations() == [replace(record, brightness=3)]


def test_a_record_given_another_type_meanwhile_is_followed_and_not_doubled(store):
    user = at_entry().type(f"{FIRST}\n/*013")
    [record] = store.observations()
    store.replace(record, moved := replace(record, halo=12))
    store.replace(moved, theirs := replace(moved, day=5))
    screen = user.wait().type("\n/").screen
    assert all(part in screen for part in ("changed or deleted meanwhile", key_line(theirs), "Replace"))
    assert user.type("\n").rings == [PARKED, REFUSED]
    assert store.observations() == [theirs]
    user.type("1")
    assert store.observations() == [replace(record, brightness=3)]


@pytest.mark.parametrize(("answer", "count"), [("1", 1), ("3", 0)])
def test_a_record_deleted_meanwhile_comes_back_only_if_asked(store, answer, count):
    user = at_entry().type(f"{FIRST}\n/*013")
    store.delete(*store.observations())
    assert "(not there)" in user.wait().type("\n/\n").screen
    assert store.observations() == []
    assert "parked" not in user.type(answer).screen
    assert len(store.observations()) == count


def test_a_correction_into_another_record_says_that_two_become_one(store):
    user = at_entry().type(f"{FIRST}\n{SECOND}\n//*05\n")
    while "Merge" not in user.screen:
        assert "no earlier line" not in user.type("/").screen
    assert "The two records are now one" in user.type("1").screen
    assert lines() == [EXAMPLES[SECOND]]


def test_a_pasted_line_shows_its_warnings():
    assert "GG is not the region" in at_entry().paste(EXAMPLES[FIRST].replace("04 8", "11 8")).screen


def test_quitting_names_parked_lines():
    at_entry().type("1040\n")
    assert "1 line is parked" in at_entry(MainMenu()).type("0").screen


def test_a_fixed_observer_who_is_inactive_is_told_how_to_mend_that():
    user = at_entry(observer=7)
    assert "Observer 07 is inactive in January 2024. Add an active entry" in user.screen
    assert user.type(f"{FIRST}\n").rings == [PARKED]


def test_on_a_full_disk_the_line_waits_and_is_saved_later(monkeypatch):
    def full(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    user = at_entry()
    with monkeypatch.context() as patch:
        patch.setattr(disk, "write_synced", full)
        patch.setattr(disk, "write_atomically", full)
        user.type(f"{FIRST}\n")
        assert "is full" in user.page.signal.message
        assert user.session.lines_only_in_memory() == [EXAMPLES[FIRST]]
    user.type("/\n")
    assert (lines(), user.session.lines_only_in_memory()) == ([EXAMPLES[FIRST]], [])


def test_correcting_from_another_page_returns_there(store):
    at_entry().type(f"{FIRST}\n")
    user = at_entry(EntryPage(correct=store.observations()[0])).type("+02\n")
    assert (user.page.title(), user.message) == ("Start", "Saved.")
    assert store.observations()[0].month == 2


def test_an_observer_cannot_open_the_record_of_another(store):
    at_entry().type(f"{FIRST}\n")
    user = at_entry(EntryPage(correct=store.observations()[0]), Actor("other", observer=100))
    assert user.page.title() == "Start"
    assert "only the records of observer A0" in user.message


def test_pasted_text_is_read_as_whole_key_lines_and_accounted_for():
    good, faulty = EXAMPLES[FIRST], EXAMPLES[SECOND].replace("07750", "07050")
    user = at_entry().type("10").paste(f"Hallo,\n> {good}\n{faulty}\n{good}\n06124 01040 0834 07750 05211\n")
    assert lines() == [good]
    for part in (
        "Not taken: 3",
        "Line 3: A halo in cirrus",
        "Line 4: This halo is already",
        "Taken and saved: 1",
    ):
        assert part in user.screen
    assert "› 06124 010··" in user.type("\n").screen


def test_other_pasted_text_goes_into_the_remark_whole_or_not_at_all():
    user = at_entry().paste("Foto").type(FIRST + ".1").paste("x" * 60).paste("mit\nFoto").type("\n")
    assert Store().observations()[0].remark == "kA mit Foto"
    assert user.rings == [REFUSED] * 3


def test_cursor_keys_hint_at_num_lock():
    user = at_entry().press("end")
    assert "Num Lock" in user.screen
    assert user.rings == [REFUSED]


def test_the_help_has_the_keys_of_every_place():
    user = at_entry().press("f1")
    user.size = (80, 80)
    assert all(part in user.screen for part in ("Keys here", "In the sectors", "35/8 is c-d-e/h", "00 Enter"))
