"""Each key in each place, as a string of keys and the line that Enter makes of it."""

from dataclasses import replace

import pytest
from msgspec import structs

from halokey.entry.line import Draft, Refusal, Surroundings, begin, finish, press
from halokey.entry.line.draft import values_of
from halokey.entry.line.group_keys import as_ranges
from halokey.entry.line.settling import fitting_values
from halokey.halo import fields
from halokey.halo.keyline import key_line
from tests.typist import CONTEXT, EXAMPLES, FIXED

NAMED = {"<": "left", ">": "right", "⌫": "backspace"}
AROUND = Surroundings(CONTEXT, FIXED)
UNFIXED = Surroundings(CONTEXT)
STRICT = Surroundings(replace(CONTEXT, strict=True), FIXED)
TO_HALO = "10400834207750"
TO_SECTORS = TO_HALO + "01211."
TO_REMARK = TO_HALO + "02211."


def typed(keys, around=AROUND, values=None):
    """The draft, and each refusal with its key. `<` and `>` are the arrow keys."""
    draft, refused = begin(around, values), []
    for key in keys:
        result = press(draft, NAMED.get(key, key), around)
        if isinstance(result, Refusal):
            refused.append((key, result.message))
        else:
            draft = result
    return draft, refused


def saved(keys, around=AROUND, values=None):
    draft, refused = typed(keys, around, values)
    assert refused == []
    return finish(draft, around)


def after(keys):
    return replace(AROUND, previous=values_of(saved(keys)))


def correction(record, fixed=FIXED):
    return Surroundings(CONTEXT, fixed, values_of(record), record), values_of(record)


def test_the_examples_one_after_another():
    around = AROUND
    for keys, line in EXAMPLES.items():
        record = saved(keys, around)
        assert key_line(record) == line
        around = replace(AROUND, previous=values_of(record))


@pytest.mark.parametrize(
    ("keys", "line"),
    [
        (
            "0612401040083420775001211   c-d-e kA",
            "06124 01040 08342 07750 01211    04 8//// c-d-e           kA",
        ),
        ("A02991231200001//1//1022", "A0299 12312 00001 //1// 1022/    04 8////"),
        ("061240104..", None),
    ],
)
def test_every_figure_typed_with_nothing_fixed(keys, line):
    result = finish(typed(keys, UNFIXED)[0], UNFIXED)
    assert (None if isinstance(result, Refusal) else key_line(result)) == line


@pytest.mark.parametrize(
    ("keys", "key", "message"),
    [
        ("6", "6", "O (Light source) cannot be 6. Possible: 1-5"),
        ("14", "4", "TT (Day) cannot begin with 4. Possible: 01-31"),
        ("132", "2", "TT (Day) cannot be 32. Possible: 30, 31"),
        ("1/", "/", "TT (Day) cannot be left unknown. Possible: 01-31"),
        ("1.", ".", "TT (Day) cannot be left unknown. Possible: 01-31"),
        ("10401/", "/", "Hour (CET) is known or unknown as a whole. Possible: 10-19"),
        ("10401.", ".", "Hour (CET) is known or unknown as a whole. Possible: 10-19"),
        ("104013/", "/", "The time is known or unknown as a whole. Possible: 00-59"),
        ("104013.", ".", "The time is known or unknown as a whole. Possible: 00-59"),
        ("1040//3", "3", "The time is known or unknown as a whole. Possible: //"),
        ("104008343", "3", "d (Origin) cannot be 3. Possible: 0-2, 4-7, /"),
        ("504008342", "2", "An earthbound light (O=5) makes no halo in cirrus (d 0-2). Possible: 4-7, /"),
        ("104008342070", "0", "A halo in cirrus (d 0-2) needs cirrus: N cannot be 0. Possible: 1-9, /"),
        ("10400834/0701", "1", "Without cirrus (N=0) there is no cirrus type. Possible: 0, /"),
        ("10400834/0730", "0", "With cirrus (N 1-8), C cannot be 0. Possible: 1-7, /"),
        ("10400834207910", "0", "Low clouds hid the cirrus (N=9), so c cannot be 0. Possible: 1-9, /"),
        (TO_HALO + "78", "8", "EE (Halo type) cannot be 78. Possible: 70-77"),
        (TO_HALO + "*", "*", "* copies only up to EE. + copies the rest of this group."),
        (TO_HALO + "08102.91", "1", "Upper pillar height cannot be 91. Possible: 90"),
        (TO_HALO + "08102.00", "0", "Upper pillar height cannot be 00. Possible: 01-09"),
        ("+", "+", "There is no previous line to copy from."),
        (TO_SECTORS + "357", "7", "A run of sectors has two digits. / begins the next run."),
        (TO_SECTORS + "9", "9", "The sectors are 1-8."),
        (TO_SECTORS + "18/", "/", "A ring has no more than eight sectors."),
        (TO_REMARK + ".5", "5", "5 is no marker. Possible: 1 kA, 2 kE, 3 UH, 4 UB, *"),
        (TO_REMARK + ".11", "1", "kA is there already."),
        (TO_REMARK + "x" * 61, "x", "The remark is full: it holds 60 characters."),
        (TO_REMARK + "\x1b", "\x1b", "This key has no meaning here."),
    ],
)
def test_a_refused_key_says_why_and_what_would_fit(keys, key, message):
    draft, refused = typed(keys)
    assert refused == [(key, message)]
    assert draft == typed(keys[:-1])[0]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (
            "4",
            "No observer's number begins with 4. Add them under Observers in the menu. Possible: 06, 07, A0",
        ),
        ("05", "Observer 05 is unknown. Add them under Observers in the menu. Possible: 06, 07"),
        ("061242", "MM (Month) cannot begin with 2. Possible: 01-12"),
        ("06123023", "February 2023 has 28 days. Possible: 01-28"),
        ("061230229", "February 2023 has 28 days. Possible: 20-28"),
        ("071240", "Observer 07 is inactive in January 2024. Add an active entry under Observers."),
        (
            "071990",
            "Observer 07 is not yet registered in January 1999. Set an earlier start under Observers.",
        ),
    ],
)
def test_observer_and_date_are_checked_as_they_are_typed(keys, message):
    assert typed(keys, UNFIXED)[1] == [(keys[-1], message)]


def test_a_fixed_month_is_held_against_the_typed_observer():
    around = Surroundings(CONTEXT, {fields.YEAR: 2024, fields.MONTH: 1})
    assert fitting_values(begin(around), around) == [6, 100]


@pytest.mark.parametrize(
    ("keys", "hours"),
    [("//", 99), ("99", 99), ("/", 99), ("/.", 99), ("  ", None), (" ", None), (".", None), ("00", 0)],
)
def test_no_precipitation_is_not_the_same_as_not_stated(keys, hours):
    assert saved(TO_HALO + "022111" + keys).precipitation == hours


@pytest.mark.parametrize(
    ("keys", "sectors", "remark"),
    [
        ("26", "b-c-d-e-f", ""),
        ("71", "g-h-a", ""),
        ("4", "d", ""),
        ("35/8", "c-d-e/h", ""),
        ("18", "a-b-c-d-e-f-g-h", ""),
        ("35/", "c-d-e", ""),
        ("a-", "a", ""),
        ("a-b/d", "a-b/d", ""),
        ("a-b-c e-f", "a-b-c/e-f", ""),
        ("a-b-c e-f-g kA", "a-b-c/e-f-g", "kA"),
        ("a-b-c e", "a-b-c/e", ""),
        ("b d f", "b/d/f", ""),
        ("a-b-c a bright one", "a-b-c", "a bright one"),
        ("a-b-c  e-f", "a-b-c", "e-f"),
        ("kA kE", "", "kA kE"),
        ("dann hell", "", "dann hell"),
        ("dUH", "", "dUH"),
        ("c-dkA", "c-d", "kA"),
        ("4dann", "d", "dann"),
        ("35*Foto", "c-d-e", "*Foto"),
        ("35.12*", "c-d-e", "kA kE *"),
        ("35,3Foto", "c-d-e", "UH Foto"),
        ("35.4 1-2", "c-d-e", "UB 1-2"),
        ("35-6", "c-d-e-f", ""),
        ("c--", "c", ""),
        ("35.12-", "c-d-e", "kA"),
        ("35 -/8", "c-d-e/h", ""),
        (" 12 Uhr", "", "12 Uhr"),
    ],
)
def test_sectors_and_what_follows_them(keys, sectors, remark):
    record = saved(TO_SECTORS + keys)
    assert (record.sectors, record.remark) == (sectors, remark)


@pytest.mark.parametrize(
    ("keys", "remark"),
    [
        ("1/2 h, +3.-", "1/2 h, +3.-"),
        ("/x", "/x"),
        ("*.1", "*.1"),
        (" -5 Grad", "-5 Grad"),
        (" +", "+"),
        ("   .x  ", ".x"),
        ("+", "kA kE"),
        ("+ UH", "kA kE UH"),
        ("+⌫neu", "neu"),
        ("abc⌫", "ab"),
        ("ä[/]=€", "ä[/]=€"),
    ],
)
def test_the_remark(keys, remark):
    assert saved(TO_REMARK + keys, after(TO_REMARK + ".12")).remark == remark


def test_plus_copies_the_sectors_and_goes_on_to_the_remark():
    record = saved("*+++.2", after(TO_SECTORS + "35.1"))
    assert (record.sectors, record.remark) == ("c-d-e", "kE")


def test_plus_works_in_the_middle_of_a_field():
    assert key_line(saved("1+084++02", after(TO_REMARK)))[12:23] == "08442 07750"


def test_a_copy_stops_at_the_first_figure_that_fails():
    draft, refused = typed("5*", after(TO_REMARK))
    assert (draft.cursor, draft.values[fields.MINUTE], refused) == (fields.ORIGIN, 34, [])
    assert draft.notice.startswith("The copy stopped at d. An earthbound light")


def test_skipping_stops_at_the_region_when_the_site_is_elsewhere():
    draft, _refused = typed("1041..02..")
    assert draft.cursor is fields.REGION
    assert finish(draft, AROUND) == Refusal("GG (Region) is missing.")


def test_the_second_site_fills_in_its_own_region():
    assert saved("1042..02").region == 8


def test_a_half_typed_field_is_not_saved_as_something_else():
    assert saved(TO_HALO + "08102.1") == Refusal("Upper pillar height is only half typed.")


def test_backspace_takes_back_all_that_one_key_copied_or_filled_in():
    around = after(TO_REMARK)
    assert typed("1*-", around)[0] == typed("1", around)[0]
    assert fields.COVER in typed("104008346")[0].filled
    assert fields.COVER not in typed("104008346-")[0].values


def test_overtyping_keeps_the_later_fields():
    assert saved(TO_SECTORS + "35 Foto<<<<<<<<<3") == saved(TO_HALO + "01231.35 Foto")


def test_overtyping_checks_forward_and_recursively():
    draft, _refused = typed("10400834/07005<<<<<2")
    assert [field in draft.values for field in (fields.COVER, fields.CIRRUS, fields.LOW_CLOUDS)] == [
        False,
        False,
        True,
    ]
    assert "N (Cirrus cover) was cleared." in draft.notice
    record = saved(TO_SECTORS + "35" + "<" * 6 + "08", AROUND)
    assert (record.halo, record.sectors, record.brightness) == (8, "", 2)


def test_right_continues_the_remark_character_by_character():
    assert saved(TO_REMARK + "Fotu<>⌫o").remark == "Foto"


@pytest.mark.parametrize(
    ("keys", "clouds"),
    [
        ("10400834/0702", "07///"),
        ("1040083460302", "03///"),
        ("10400834207/02", "07///"),
        ("1040083420775002", "07750"),
    ],
)
def test_strict_rules_leave_the_clouds_unknown(keys, clouds):
    assert key_line(saved(keys, STRICT))[18:23] == clouds


def test_strict_rules_need_the_sectors_of_an_incomplete_ring():
    assert saved(TO_SECTORS, STRICT) == Refusal("An incomplete ring without sectors.")
    assert typed(TO_SECTORS + ".", STRICT)[1] == [(".", "An incomplete ring without sectors.")]
    assert saved(TO_SECTORS).sectors == ""


def test_a_correction_steps_over_what_is_right_and_keeps_the_rest():
    record = saved(TO_SECTORS + "35.12")
    assert saved("", *correction(record)) == record
    assert saved("*013", *correction(record)) == structs.replace(record, brightness=3)
    assert saved("*++46", *correction(record)) == structs.replace(record, sectors="d-e-f")
    assert saved("*+++ ", *correction(record)) == structs.replace(record, remark="")


@pytest.mark.parametrize(
    "fault",
    [
        {"halo": 0},
        {"region": 11},
        {"cover": 0},
        {"origin": 6},
        {"sectors": "a-b"},
        {"remark": "x" * 70 + " "},
        {"observer": 5},
    ],
)
def test_a_correction_neither_trips_over_old_faults_nor_changes_them(fault):
    record = structs.replace(saved(TO_REMARK), **fault)
    around, values = correction(record, fixed={})
    for keys in ("+++03", "+++03++++"):
        assert saved(keys, around, values) == structs.replace(record, duration=3)


def test_a_correction_reaches_the_fixed_month_with_left():
    assert saved("1<02", *correction(saved(TO_REMARK))).month == 2


def test_a_line_without_its_keys_still_goes_back():
    draft = replace(typed("104008")[0], before=None)
    assert isinstance(back := press(draft, "-", AROUND), Draft)
    assert (back.cursor, fields.HOUR in back.values) == (fields.HOUR, False)


def test_values_are_summed_up_as_ranges():
    assert as_ranges(fields.REGION, fields.REGION.values) == "01-11, 16, 17, 19-39"
    assert as_ranges(fields.PRECIPITATION, [*range(100), None]) == "00-98, //"
    assert as_ranges(fields.YEAR, fields.YEAR.values) == "00-99"
