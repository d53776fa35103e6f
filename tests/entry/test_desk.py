"""Signals, parking and corrections, as strings of keys."""

import random

import pytest
from msgspec.structs import replace

from halokey.entry.signals import Outcome
from halokey.entry.strays import stray_keys
from halokey.halo import fields
from halokey.halo.findings import blocking_faults
from tests.entry.at_desk import PARKED, REFUSED, AtDesk, stored_lines
from tests.store.made_up import sighting
from tests.typist import CONTEXT, EXAMPLES, FIXED

pytestmark = pytest.mark.usefixtures("store")

FIRST, SECOND, THIRD, *_MORE = EXAMPLES
BRIGHTER = FIRST.replace("01211", "01311")
FEBRUARY = FIXED | {fields.MONTH: 2}
TO_REMARK = "1040083420775002211."


def test_the_examples():
    person = AtDesk().type("".join(f"{keys}\n" for keys in EXAMPLES))
    assert (stored_lines(), person.rings) == (list(EXAMPLES.values()), [])


def test_a_line_with_a_refusal_is_saved_with_the_same_signal_and_marked_until_it_is_opened():
    assert AtDesk().type(f"8{FIRST}\n").rings == [REFUSED, REFUSED]
    assert "A key was refused" in AtDesk().notes[0].message
    assert AtDesk().type("/\n").rings == []
    assert AtDesk().notes[0].outcome is Outcome.SAVED
    assert stored_lines() == [EXAMPLES[FIRST]]


def test_enter_and_minus_do_nothing_on_an_empty_line():
    person = AtDesk().type(f"\n-{FIRST}\n\n--{SECOND}\n")
    assert (stored_lines(), person.rings) == ([EXAMPLES[FIRST], EXAMPLES[SECOND]], [])


@pytest.mark.parametrize("fixed", [FIXED, {}, {fields.OBSERVER: 100}])
@pytest.mark.parametrize("keys", ["00\n", "0\n00\n", "00-0\n", "0-00\n"])
def test_00_and_enter_leaves_in_silence(fixed, keys):
    person = AtDesk(fixed).type(keys)
    assert (person.signals[-1].outcome, person.rings) == (Outcome.LEFT, [])


@pytest.mark.parametrize("stray", ["0", "00", "000"])
def test_a_stray_zero_is_a_refusal_after_all(stray):
    assert AtDesk().type(f"{stray}{FIRST}\n").rings == [REFUSED, REFUSED]
    assert stored_lines() == [EXAMPLES[FIRST]]


def test_an_incomplete_line_is_parked_survives_a_restart_and_can_be_finished():
    assert AtDesk().type("10400834207750\n").rings == [PARKED]
    assert AtDesk().parked == ["EE (Halo type) is missing."]
    AtDesk().type("/*01211.35\n")
    assert (stored_lines(), AtDesk().parked) == ([EXAMPLES[FIRST]], [])


@pytest.mark.parametrize(
    ("keys", "brightness", "parked"),
    [("\n\n", [2], 1), ("1", [3], 0), ("3", [2], 0), ("2*05\n", [2, 3], 0), ("-", [2], 1)],
)
def test_a_duplicate_is_parked_and_opens_with_a_choice(store, keys, brightness, parked):
    person = AtDesk().type(f"{FIRST}\n{BRIGHTER}\n/")
    assert person.rings == [PARKED]
    assert person.desk.question.stored == store.observations()
    person.type(keys)
    assert [record.brightness for record in store.observations()] == brightness
    assert len(AtDesk().parked) == parked


@pytest.mark.parametrize("opening", ["//", "↑↑", "↑↑↓↑"])
def test_going_back_line_by_line_leaves_the_last_one_the_previous_line(opening):
    person = AtDesk().type(f"{FIRST}\n{SECOND}\n{opening}*013\n{THIRD}\n")
    assert stored_lines() == [EXAMPLES[FIRST].replace("01211", "01311"), EXAMPLES[SECOND], EXAMPLES[THIRD]]
    assert person.rings == []


def test_a_correction_may_move_a_record_but_not_onto_another(store):
    person = AtDesk().type(f"{FIRST}\n{SECOND}\n/105\n")
    assert [record.day for record in store.observations()] == [4, 5]
    assert person.type("/104*01\n").rings == [PARKED]
    assert person.type("/").desk.question.answers["1"].label == "Merge"
    assert "The two records are now one" in person.type("1").message
    assert stored_lines() == ["06124 01040 08342 07750 01211    04 8////"]


def test_an_opened_line_is_deleted_only_after_a_question():
    person = AtDesk().type(f"{FIRST}\n/.\n0")
    assert len(stored_lines()) == 1
    person.type(".1")
    assert stored_lines() == []


def test_at_first_the_previous_line_is_the_latest_of_the_month():
    AtDesk().type(f"{FIRST}\n")
    AtDesk(FEBRUARY).type("1011..02.11\n")
    AtDesk({}).type("0612401*05+\n")
    assert stored_lines()[:2] == [EXAMPLES[FIRST], EXAMPLES[SECOND]]


@pytest.mark.parametrize("keys", [FIRST.replace("35", "c-d-e") + " Foto", "7040834207750.213. Foto"])
def test_a_half_typed_line_is_there_after_a_restart(store, keys):
    for cut in range(1, len(keys), 2):
        assert AtDesk().type(keys[:cut]).desk.close() == []
        AtDesk().type(keys[cut:] + "\n")
        assert stored_lines() == [f"{EXAMPLES[FIRST]}           Foto"]
        store.delete(*store.observations())


def test_a_half_typed_line_keeps_its_own_month():
    AtDesk().type(FIRST[:9]).desk.close()
    AtDesk(FEBRUARY).type(FIRST[9:] + "\n")
    assert stored_lines() == [EXAMPLES[FIRST]]


def test_a_half_done_correction_is_there_after_a_restart():
    AtDesk().type(f"{FIRST}\n/*013").desk.close()
    AtDesk().type("\n")
    assert stored_lines() == [EXAMPLES[FIRST].replace("01211", "01311")]


@pytest.mark.parametrize("is_noticed", [True, False])
def test_a_record_changed_meanwhile_is_not_overwritten_unasked(store, is_noticed):
    person = AtDesk().type(f"{FIRST}\n/*013")
    [record] = store.observations()
    store.replace(record, theirs := replace(record, remark="Foto"))
    if is_noticed:
        person.desk.refresh()
    assert person.type("\n").rings == [PARKED]
    assert (store.observations(), person.parked) == ([theirs], ["Someone else has changed it."])
    person.type("/1")
    assert store.observations() == [replace(record, brightness=3)]


def test_a_record_given_another_type_meanwhile_is_followed_and_not_doubled(store):
    person = AtDesk().type(f"{FIRST}\n/*013")
    [record] = store.observations()
    store.replace(record, moved := replace(record, halo=12))
    store.replace(moved, theirs := replace(moved, day=5))
    assert person.type("\n/").desk.question.stored == [theirs]
    assert person.type("\n").rings == [PARKED, REFUSED]
    person.type("1")
    assert store.observations() == [replace(record, brightness=3)]


@pytest.mark.parametrize(("answer", "count"), [("1", 1), ("3", 0)])
def test_a_record_deleted_meanwhile_comes_back_only_if_asked(store, answer, count):
    person = AtDesk().type(f"{FIRST}\n/*013")
    store.delete(*store.observations())
    person.type("\n/\n")
    assert store.observations() == []
    assert person.type(answer).parked == []
    assert len(store.observations()) == count


@pytest.mark.parametrize("key", "⇲⇱↓←→⎀⌦")
def test_cursor_keys_on_an_empty_line_hint_at_num_lock(key):
    person = AtDesk().type(key)
    assert ("Num Lock" in person.message, person.rings) == (True, [REFUSED])


def test_one_sector_after_a_copied_region_rings_but_a_letter_as_remark_does_not():
    copied = sighting(halo=1, region=17, sectors="a-b-c-d-e-f-g", remark="d")
    assert "looks like sectors" in stray_keys(copied)
    assert stray_keys(replace(copied, region=4)) == stray_keys(replace(copied, sectors="c-d-e")) == ""


@pytest.mark.parametrize(
    "keys",
    [
        "1150120010353003211///178////",
        "1150120010353001211///17c-d-e",
        "1150120010353001211///17b f",
        "1150120010353003211///04",
        "1150120010353003211   04 8////",
        "1150120010353008211///04805//",
        "1150120010353001211///178//// c-d-e kA",
        "1150120010353003211///#",
        "1150120010353001211///35#",
        "1150120010353003211///.1#",
    ],
)
def test_figures_copied_from_paper_and_a_stray_hash_ring(keys):
    person = AtDesk().type(f"{keys}\n")
    assert person.signals[-1].outcome is AtDesk().notes[0].outcome is Outcome.DOUBTED
    assert person.type("/\n").signals[-1].bells == 0


@pytest.mark.parametrize(
    "remark",
    ["27A", "*1 kA", "*", "4° außerhalb", "16:45 Uhr", "82362 Weilheim", "g 74564 Ort", "2.)", "1/2 h"],
)
def test_real_remarks_that_begin_with_figures_do_not(remark):
    assert AtDesk().type(f"{TO_REMARK}{remark}\n").rings == []


def test_one_key_discards_the_line_and_brings_it_back():
    person = AtDesk().type(f"1049⌧{FIRST}⌧\n")
    assert (stored_lines(), person.parked) == ([], [])
    assert person.type(f"{FIRST}⌧⌧\n").rings == [REFUSED]
    assert stored_lines() == [EXAMPLES[FIRST]]


@pytest.mark.parametrize(
    ("keys", "remark"),
    [
        ("Fto←←o", "Foto"),
        ("Fooo←⌫t", "Foto"),
        ("oto⇱F⇲s", "Fotos"),
        ("xFoto⇱⌦", "Foto"),
        ("Foto⇱⌫⌫", "Foto"),
        (".12←←UH ", "kA UH kE"),
        ("ab←⌫⌦", ""),
        ("a-b←←←→→→→-", "a-b-"),
    ],
)
def test_a_cursor_inside_the_remark(store, keys, remark):
    AtDesk().type(f"{TO_REMARK}{keys}\n")
    assert store.observations()[0].remark == remark


def test_a_full_remark_takes_nothing_in_its_middle_either():
    assert "The remark is full" in AtDesk().type(TO_REMARK + "x" * 60 + "←←y").message


@pytest.mark.parametrize("when", ["at once", "after Enter"])
@pytest.mark.parametrize("place", range(1, 19))
def test_a_lost_figure_is_put_in_without_retyping_the_rest(when, place):
    person = AtDesk().type(FIRST[:place] + FIRST[place + 1 :] + ("\n/" if when == "after Enter" else ""))
    line, wanted = person.desk.line, AtDesk().type(FIRST[:place]).desk.line.draft
    for _step in range(30):
        if line.draft.cursor is not wanted.cursor:
            person.type("→" if when == "after Enter" else "←")
    person.type(f"{wanted.typed}⎀{FIRST[place]}\n")
    assert (stored_lines(), person.parked) == ([EXAMPLES[FIRST]], [])
    assert person.signals[-1].bells == 0


def test_a_doubled_figure_is_taken_out():
    AtDesk().type("10400834220775001211.35\n/+++⌦\n")
    assert stored_lines() == [EXAMPLES[FIRST]]


def test_a_figure_is_put_into_a_line_whose_keys_are_not_known():
    AtDesk().type("10400834277511211.. Foto\n")
    AtDesk().type("/+++⎀0\n")
    assert stored_lines() == ["06124 01040 08342 07751 1211/    04 8////                 Foto"]


def test_backspace_takes_back_a_figure_that_was_put_in():
    AtDesk().type(f"{FIRST}\n/+++⎀1⌫\n")
    assert stored_lines() == [EXAMPLES[FIRST]]


def test_a_correction_is_offered_to_the_lines_that_copied_the_slip(store):
    slipped = FIRST.replace("07750", "07450")
    person = AtDesk().type(f"{slipped}\n*05+\n90302+\n1040100020745003+\n////+++077\n")
    assert [edit.after.halo for edit in person.desk.offer] == [5, 2]
    assert [record.cover for record in store.observations()] == [7, 4, 4, 4]
    assert person.type("+\n").message == "2 more lines corrected."
    assert [record.cover for record in store.observations()] == [7, 7, 7, 4]
    store.undo()
    assert [record.cover for record in store.observations()] == [7, 4, 4, 4]


def test_the_offer_moves_the_copies_to_another_day_and_site_with_its_region(store):
    AtDesk().type(f"{FIRST}\n*05+\n//1052\n+\n")
    assert [(record.day, record.region) for record in store.observations()] == [(5, 8), (5, 8)]


def test_the_offer_does_not_stand_in_the_way_of_the_next_line(store):
    person = AtDesk().type(f"{FIRST}\n*05+\n//+++08\n++0903204+04+\n")
    assert ([record.duration for record in store.observations()], person.desk.offer) == ([8, 7, 4], [])


def test_after_a_restart_the_lines_of_one_display_count_as_copies():
    AtDesk().type(f"{FIRST}\n{SECOND}\n{THIRD}\n")
    assert [edit.after.halo for edit in AtDesk().type("///+++074\n").desk.offer] == [5]


@pytest.mark.parametrize(("skips", "end"), [(True, "0300/ 01112"), (False, "03000 1112/")])
def test_low_clouds_can_be_skipped_for_ice_near_the_ground(skips, end):
    AtDesk(skip_low_clouds=skips).type("1140100060301112\n")
    assert stored_lines() == [f"06124 01140 10006 {end}    04 8////"]


def test_skipped_low_clouds_are_asked_for_cirrus_and_can_be_reached():
    AtDesk(skip_low_clouds=True).type(f"{FIRST}\n11401000603←501112\n")
    assert stored_lines() == [EXAMPLES[FIRST], "06124 01140 10006 03005 01112    04 8////"]


@pytest.mark.parametrize(
    "seed", [0, 1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 6))]
)
def test_no_jumble_of_keys_stores_a_line_that_breaks_a_rule(store, seed):
    chance = random.Random(seed)
    pieces = [*EXAMPLES, *EXAMPLES.values(), *"0179/+*.- \n\n\n\n←←→↑↓⌫⎀⌦⇱⌧a#", "\n/", "+\n", "⎀1", "00"]
    person = AtDesk(FIXED if seed % 3 else {})
    person.type("".join(f"{keys}\n" for keys in EXAMPLES.values()))
    person.type("".join(chance.choice(pieces)[: chance.randrange(1, 60)] for _piece in range(80)))
    assert person.desk.close() == []
    assert [fault for record in store.observations() for fault in blocking_faults(record, CONTEXT)] == []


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
    "06124011021200..02\n\n": "06124 01102 1200/ ///// 02///    08 8////",
}


def test_the_slips_of_other_programs(store):
    AtDesk({}).type("".join(f"{keys}\n" for keys in SLIPS))
    assert stored_lines() == sorted(SLIPS.values())
    reopened = {record.day: record for record in store.observations()}
    assert (reopened[6].precipitation, reopened[7].precipitation) == (99, None)
    assert (reopened[1].site, reopened[1].hour, reopened[1].minute) == (0, 0, 0)
