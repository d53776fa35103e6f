"""Records grouped into displays, their scenes, their marks and their form."""

import re

import pytest

from halokey.displays.display import displays_of, phenomena_of
from halokey.displays.form import FormPhoto, phenomenon_form
from halokey.displays.scenes import ASSUMED_ALTITUDE, scene_around, subtypes_of
from halokey.displays.timeline import axis_as_text, bar_as_text
from halokey.displays.wording import moment_in_words, reservations
from halokey.halo.keyline import key_line
from halokey.halo.observer import Observers
from halokey.output.model import json_tables
from halokey.statistics.annual import AnnualStatistics
from halokey.statistics.annual_tables import annual_document
from tests.store.made_up import observer, sighting

OBSERVERS = Observers([observer()])
FIVE = (1, 2, 3, 5, 11)


def seen(types, hour=12, minute=0, duration=3, **fields):
    return [sighting(halo=halo, hour=hour, minute=minute, duration=duration, **fields) for halo in types]


def types_of(records):
    return [[record.halo for record in one.records] for one in displays_of(records, OBSERVERS)]


def test_records_that_hang_together_in_time_are_one_display():
    records = [
        *seen([1], 9),
        *seen([2], 9, 20),
        *seen([8], 15),
        *seen([1], 9, source=2),
        *seen([3], None, None),
    ]
    assert types_of(records) == [[3], [1, 2], [8], [1]]


def test_the_picture_is_drawn_for_the_moment_of_the_most_types():
    [display] = displays_of([*seen([1], 9, duration=24), *seen([4, 5], 12, 10)], OBSERVERS)
    assert (display.most_types, moment_in_words(display)) == (4, "12:10 CET, Sun at 16°")
    assert [halo.type for halo in display.scene_at(9 * 60).halos] == [1]


def test_an_altitude_that_is_rough_or_unknown_says_so():
    [elsewhere] = displays_of(seen([1], site=1), OBSERVERS)
    [lamp] = displays_of(seen([1], source=5), OBSERVERS)
    [faulty] = displays_of(seen([1], month=2, day=31), OBSERVERS)
    assert "Sun at about 15°" in moment_in_words(elsewhere)
    assert "Altitude unknown" in moment_in_words(lamp)
    assert faulty.scene().altitude == ASSUMED_ALTITUDE


def test_the_picture_says_what_it_sketches_and_leaves_out():
    [display] = displays_of(seen([8, 23, 99]), OBSERVERS)
    missing, sketch = reservations(display.scene())
    assert sketch.startswith("~")
    assert missing.endswith("23, 99.")


def test_five_types_at_once_are_marked_and_remarks_are_kept():
    late = seen([8], 12, 30)
    [display] = displays_of([*seen([1, 4, 5]), *seen([11], 12, 25, remark="kA, Foto"), *late], OBSERVERS)
    assert {after.halo: after.remark for _before, after in display.marking()} == {
        1: "*",
        4: "*",
        5: "*",
        11: "* kA, Foto",
    }


@pytest.mark.parametrize(
    "fifth", [seen([11], 12, 30), seen([11], remark="#"), seen([11], source=2), seen([4], 12, 5)]
)
def test_four_types_are_not_marked(fifth):
    assert not any(display.marking() for display in displays_of([*seen([1, 2, 3, 5]), *fifth], OBSERVERS))


def test_without_a_mark_it_takes_five_types_with_pairs_as_one_to_need_a_form():
    counts = [
        len(phenomena_of(records, OBSERVERS))
        for records in (seen(FIVE), seen([*FIVE, 8]), seen([1], remark="*"))
    ]
    assert counts == [0, 1, 1]


def test_a_record_that_lacks_its_mark_gets_the_number_of_its_display():
    records = [*seen(FIVE, 9, remark="*1"), *seen(FIVE, remark="*2 Alm"), *seen([13], 12, 10)]
    first, second = displays_of(records, OBSERVERS)
    assert (first.marking(), [after.remark for _before, after in second.marking()]) == ([], ["*2"])


@pytest.mark.parametrize(
    ("morning", "noon", "numbers"),
    [
        ("*1", "kA *2, Foto", [1, 2]),
        ("* (1)", "* (2)", [1, 2]),
        ("*1.Ph", "*2.Ph", [1, 2]),
        ("*3", "*3", [None]),
        ("*6.40-7.10", "*9.15", [None]),
        ("* 3'", "* 5min", [None]),
        ("* 21A", "* 27A", [None]),
        ("* 1/2", "* 1/2", [None]),
    ],
)
def test_numbered_displays_are_kept_apart(morning, noon, numbers):
    records = [*seen(FIVE, 9, remark=morning), *seen(FIVE, remark=noon)]
    assert [display.number for display in phenomena_of(records, OBSERVERS)] == numbers


def test_numbers_that_count_the_types_make_one_display():
    assert types_of([sighting(halo=halo, remark=f"*{n}") for n, halo in enumerate(FIVE, 1)]) == [list(FIVE)]


def test_the_annual_statistics_show_displays_and_keep_phenomena():
    records = [*seen(FIVE, 9, remark="*2"), *seen((1, 4, 12, 13), remark="*1")]
    document = annual_document(AnnualStatistics(2024, records, OBSERVERS))
    tables = json_tables(document.tables)
    assert [len(table.rows) for table in document.tables if table.name in ("displays", "phenomena")] == [2]
    assert tables["displays"]["rows"] == [
        [1, 4, 6, 4, "09:00", 1, [1, 2, 3, 5, 11], 2],
        [1, 4, 6, 4, "12:00", 1, [1, 2, 3, 12, 13], 1],
    ]
    assert tables["phenomena"]["rows"] == [[1, 4, 6, 4, "09:00", 1, [1, 2, 3, 5, 11, 12, 13]]]


@pytest.mark.parametrize(
    ("remark", "letters"),
    [
        ("A", "A"),
        ("* 27A/C", "AC"),
        ("kA kE", ""),
        ("EE 27 B, Alm", "B"),
        ("B:04", ""),
        ("-17°C", ""),
        ("E", ""),
    ],
)
def test_subtypes_are_read_from_the_remark(remark, letters):
    assert subtypes_of(sighting(halo=27, remark=remark)) == frozenset(letters)


def test_a_record_stands_out_among_what_was_seen_with_it():
    [record] = seen([2], 12, 10)
    scene = scene_around(record, [*seen([1]), *seen([8], 15), *seen([5], day=5)], OBSERVERS)
    assert ([halo.type for halo in scene.halos], scene.chosen) == ([1, 2], 2)


def test_the_timeline_in_text():
    whole = range(600, 660)
    assert bar_as_text([range(615, 630), range(659, 660)], whole, 12, plain=True) == "...===.....="
    assert axis_as_text(whole, 30) == "10:00   10:15  10:30   10:45"
    assert axis_as_text(whole, 12) == "10:00  11:00"


def test_the_form_has_a_page_for_each_display_and_keeps_text_as_text():
    records = [*seen(FIVE, 9, remark="*1"), *seen(FIVE, remark="*2"), *seen([13], remark="*2 <script>&")]
    photos = [FormPhoto("<b>Alm", "image/png", b"abc"), FormPhoto("Only words")]
    form = phenomenon_form(phenomena_of(records, OBSERVERS), photos)
    first, second = re.findall(r"<article.*?</article>", form, re.DOTALL)
    assert all(key_line(record) in first for record in records[:5])
    assert all(text in first for text in ("4 January 2024 *1", "Demo Nord", "<svg", "own, not the AKM"))
    assert all(
        text in second for text in ("&lt;script&gt;&amp;", "&lt;b&gt;Alm", "base64,YWJj", "Only words")
    )
    assert ("<script" in form, form.count("<img")) == (False, 1)


def test_a_great_display_with_photos_has_its_lines_in_two_columns():
    (display,) = phenomena_of(seen(range(1, 31), remark="*"), OBSERVERS)
    form = phenomenon_form([display], [FormPhoto("Alm")])
    assert form.count('<pre class="head">') == 2
    assert all(form.count(key_line(record)) == 1 for record in display.records)
