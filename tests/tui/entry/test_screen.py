"""The entry screen. What each key does is tested below the screen, in tests/entry."""

import pytest

from halokey.halo.fields import HALO
from halokey.store import Actor, Store
from halokey_tui import keys
from halokey_tui.screens.entry.retyping import start_retyping
from halokey_tui.screens.entry.screen import EntryScreen
from tests.entry.at_desk import PARKED, REFUSED, AtDesk, stalled_disk, stored_lines
from tests.tui.entry.at_entry import AtEntry
from tests.typist import EXAMPLES

pytestmark = pytest.mark.usefixtures("store")

FIRST, SECOND, THIRD, *_MORE = EXAMPLES
BRIGHTER = FIRST.replace("01211", "01311")


def test_the_screen_shows_the_line_its_words_what_fits_and_the_keys_of_the_place():
    user = AtEntry().sees("7 Sun, home", "Enter saves a line at once").type(f"{FIRST}\n")
    user.sees(
        f"✓ {EXAMPLES[FIRST]}", "1 line saved", ". Same day  9 Same display  / Correct", "00 Enter Menu"
    )
    user.type("1050161060").sees(
        "KKOJJ MMTTg ZZZZd DDNCc EEHFV fzzGG 8HHHH Sectors",
        "› 06124 01050 16106 0·00· ····· ···04 8····",
        "06 Demo Nord · January 2024",
        "Sun · 5 January 2024 · primary site · 16:10 · ice fog or polar snow",
        "(no cirrus)",
    )
    user.type("3").sees("1 stratus (St)").type("0").sees(". 22° halo", "11 circum")
    assert "11 circum" not in user.type("0").sees("01 22° halo").screen
    user.type("111").sees("3 5 7 Upper sectors").type("1").sees("* No precipitation")
    user.type("*35").sees("4 d top", "Next run").type(" Foto").press("left").sees("4 of 60 characters")
    assert user.rings == []
    user.press("f1").resize(80, 100).sees(
        "Keys here", "35/8 is c-d-e/h", "At O: the same display", "Put in a lost"
    )


def test_where_the_words_do_not_all_fit_the_type_and_the_last_value_stay():
    user = AtEntry(language="de").type("718072510883003041").sees("07:25", "rechte 22°-Nebensonne")
    user.type("3").sees("Sonne · 18. Januar 2024", "rechte 22°-Nebensonne", "Okklusion")
    assert "normaler Cirrus" not in user.screen


def test_a_large_window_shows_all_types_and_the_sky_follows_the_one_chosen():
    user = AtEntry(size=(120, 40)).type(f"{FIRST}\n902")
    user.until(lambda: "99 unknown" in user.screen).sees(*(f"{halo:02} " for halo in HALO.values))
    assert user.sees("All types are listed above.").screen.count("circumzenithal") == 1
    user.type("03").sees(EXAMPLES[FIRST])
    user.until(lambda: (sky := user.page._sky) and sky.scene and sky.scene.chosen == 3)
    assert [halo.type for halo in user.page._sky.scene.halos] == [1, 3]


def test_parked_lines_stay_in_sight_with_their_whole_reason():
    user = AtEntry(observer=7, language="de").type(f"{FIRST}\n")
    desk = user.session.desk
    [reason] = map(desk.saving.why_parked, desk.typed_lines.rows)
    assert reason in user.type("1").words.partition("KKOJJ")[0]
    user.close()
    user = AtEntry().press("ctrl+u").type("1\n" + "".join(f"1{day:02}0..02\n" for day in range(1, 12)))
    user.sees("parked: TT (Day) is missing", "✓ 06124 01110", "11 lines saved · 2 parked")
    assert user.rings == [PARKED]


def test_a_long_list_shows_an_opened_line_whole_and_leaves_no_gap_after_a_deletion():
    user = AtEntry().type("".join(f"{'8' * (day == 2)}1{day:02}0..02\n" for day in range(1, 15)))
    user.type("/" * 13).sees("? 06124 01020", "│     A key was refused").press("escape")
    user.sees("✓ 06124 01070").type("/.1").sees("✓ 06124 01060", "✓ 06124 01130")


def test_a_duplicate_opens_beside_the_stored_record_and_a_click_opens_a_line(store):
    user = AtEntry().type(f"{FIRST}\n{BRIGHTER}\n/")
    user.sees("Stored", "2 bright", "3 very bright", "1  Replace", "3  Drop").type("1")
    assert [record.brightness for record in store.observations()] == [3]
    user.click("✓ 06124").sees("Correction", ". Delete").press("escape").sees("Entry")
    user.type(f"{SECOND}\n").press("up", "up").type("+++08\n").sees("1 line copied what you corrected")
    user.type("+\n").sees("1 more line corrected")


def test_a_correction_before_the_first_enter_asks_because_it_may_be_blind(store):
    AtDesk().type(f"{FIRST}\n")
    user = AtEntry().type("/*013\n\n\n").sees("very bright")
    assert stored_lines() == [EXAMPLES[FIRST]]
    user.confirm().written()
    assert stored_lines()[0] == EXAMPLES[FIRST].replace("01211", "01311")


def test_correcting_from_another_screen_asks_and_returns_there(store):
    AtDesk().type(f"{FIRST}\n")
    user = AtEntry(lambda app: EntryScreen(correct=store.observations()[0])).type("+02\n").confirm()
    assert (isinstance(user.page, EntryScreen), user.message) == (False, "Saved.")
    assert store.observations()[0].month == 2


def test_an_observer_cannot_open_the_record_of_another(store):
    AtDesk().type(f"{FIRST}\n")
    user = AtEntry(lambda app: EntryScreen(correct=store.observations()[0]), Actor("other", observer=100))
    assert not isinstance(user.page, EntryScreen)
    assert "only the records of observer A0" in user.message


def test_the_list_follows_an_undo_and_outlasts_the_menu(store):
    user = AtEntry(None).type(f"1{FIRST}\n{SECOND}\n10")
    store.undo()
    user.wait().sees("1 line saved").press("escape").type("1").sees(
        "1 line saved", "› 06124 010·", "half typed"
    )


def test_beside_a_held_lock_it_says_so_and_ticks_only_afterwards():
    user = AtEntry()
    with Store().held():
        user.press(*f"{FIRST}\n").until(lambda: "The store is busy" in user.screen)
        user.press("1", "0").sees(f"… {EXAMPLES[FIRST]}", "0 lines saved", "› 06124 010·")
    assert "busy" not in user.written().sees(f"✓ {EXAMPLES[FIRST]}").screen


def test_typing_goes_on_while_the_disk_stalls_and_another_program_has_saved(monkeypatch):
    monkeypatch.setattr("halokey_tui.app._WATCH_SECONDS", 3600)  # Each step would wait for its thread.
    user = AtEntry(observer=None, month=None).type("061240")
    AtDesk().type(f"{FIRST}\n")
    with stalled_disk():
        user.do(user.page.store_changed).press(*f"1{FIRST[1:14]}05211\n061")
        user.sees(f"… {EXAMPLES[SECOND]}", "› 061··")
    user.written().sees(f"✓ {EXAMPLES[SECOND]}")


def test_a_copy_typed_ahead_of_an_undo_does_not_take_the_undone_line():
    user = AtEntry().type(f"{FIRST}\n{FIRST.replace('0834', '0934')}\n")
    user.press("ctrl+z", *keys.CONFIRM, *f"{SECOND}\n").written()
    assert stored_lines() == [EXAMPLES[FIRST], EXAMPLES[SECOND]]


def test_leaving_beside_a_held_lock_does_not_claim_that_all_is_saved():
    user = AtEntry(None)
    with Store().held():
        assert "busy" in user.press(*f"1{FIRST}\n00\n").message
        assert user.session.parked_count() == 1
    assert (user.written().session.parked_count(), stored_lines()) == (0, [EXAMPLES[FIRST]])


def test_pasted_text_is_read_as_whole_key_lines_or_goes_into_the_remark(store):
    good, faulty = EXAMPLES[FIRST], EXAMPLES[SECOND].replace("07750", "07050")
    user = (
        AtEntry()
        .type("10")
        .paste(f"Hallo,\n{good}\n{faulty}\n{good} Foto\n06124 01040 0834 07750 05211\n")
        .written()
    )
    assert stored_lines() == [good]
    user.sees("Not taken: 3", "Line 3: A halo in cirrus", "Line 4: This halo is already", "Taken: 1")
    user.type("\n").sees("› 06124 010··").paste("Foto").type("50..02...1").paste("x" * 60).paste("mit\nFoto")
    assert user.type("\n").rings == [REFUSED] * 3
    assert store.observations()[1].remark == "kA mit Foto"


def test_the_unlearnt_keypad_key_is_the_comma_and_marks_its_line():
    user = AtEntry().type("1040").press(keys.ODD_KEY).sees("keypad test").type(".02\n")
    assert (user.sees("1 to check").rings, len(stored_lines())) == ([REFUSED, REFUSED], 1)


def test_typing_twice_hides_the_store_and_ends_with_what_was_not_retyped(store):
    AtDesk().type(f"{FIRST}\n{SECOND}\n{THIRD}\n///*013\n")
    user = AtEntry(start_retyping, month=None).type("\n").sees("0 of 3 lines retyped")
    assert "08342" not in user.screen
    user.type(f"{FIRST}\n{SECOND}\n").sees("It differs in H", "2 of 3 lines retyped · 1 to decide")
    user.type("00\n").sees("Which is right for H", "Stored   very bright (H 3)").type("2").confirm().written()
    user.sees("Stored, but not retyped", EXAMPLES[THIRD])
    assert stored_lines() == list(EXAMPLES.values())[:3]
