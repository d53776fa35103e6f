"""The questions of guided entry, below the screen."""

import random
from dataclasses import replace
from datetime import datetime

import pytest

from halokey.displays.atlas import COMMONEST_FIRST, look_of
from halokey.entry.guide import DAY, Guide
from halokey.errors import HalokeyError
from halokey.halo import fields
from halokey.halo.calendar import Month
from halokey.halo.findings import blocking_faults
from halokey.halo.halo_types import HALO_TYPES
from halokey.halo.keyline import key_line
from tests.typist import CONTEXT

RULES = replace(CONTEXT, now=datetime(2024, 7, 10, 15, 20))


def answer(guide, *texts):
    """Each is a code of the list, or typed; an empty one takes the usual choice."""
    for text in texts:
        step = guide.step
        listed = {choice.code: choice for choice in step.choices}
        guide.take(step, step.choices[step.usual] if not text else listed.get(text) or step.read(text))
    return guide


def codes(guide):
    return [choice.code for choice in guide.step.choices]


def at(day, time):
    return answer(Guide(RULES, 6), day, time, "", "")


def test_every_type_has_a_look_and_a_rank():
    assert sorted(COMMONEST_FIRST) == sorted(HALO_TYPES)
    assert all(look_of(halo).sentence.endswith(".") for halo in HALO_TYPES)


def test_only_possible_types_are_offered_the_commonest_first():
    assert codes(answer(at("1.7.", "19:00"), "3", "3"))[:4] == ["11", "13", "12", "21"]
    assert codes(answer(at("1.7.", "13:00"), "3", "3"))[:4] == ["13", "12", "23", "22"]
    assert len(codes(answer(at("1.7.", "13:00"), "9"))) == len(HALO_TYPES)


def test_after_sunset_only_pillars_are_left_and_at_night_the_moon_is_usual():
    assert codes(at("4.1.", "16:35")) == ["4", "9"]
    assert at("24.1.", "23:00").record().source == 2
    assert "below the horizon" in answer(Guide(RULES, 6), "4.1.", "23:00", "", "1").step.hint


def test_pillars_subtypes_ice_fog_and_other_places():
    guide = answer(Guide(RULES, 6), "4.1.", "15:30", "1", "08", "1", "4", "10", "12°", "/")
    answer(guide, "2", "1 h", "3", "4", "6", "0", "Keilberg")
    assert guide.step is None
    assert key_line(guide.record()) == "06124 01041 15306 06000 10342    08 812//                 Keilberg"
    guide.begin_again(same_time=True)
    answer(guide, "3", "2", "27", "13", "", "", "", "", "Keilberg")
    assert (
        key_line(guide.record()) == "06124 01041 15306 //000 27///    08 8////                 A/C Keilberg"
    )


def test_the_rules_refuse_with_their_reason():
    with pytest.raises(HalokeyError, match="Observer 07 is inactive"):
        answer(Guide(RULES, 7), "gestern")
    strict = answer(Guide(replace(RULES, strict=True), 6), "", "", "", "", "2", "2", "01", "1")
    with pytest.raises(HalokeyError, match="incomplete ring without sectors"):
        answer(strict, "/")
    lamp = answer(Guide(RULES, 6), "", "", "", "5", "4", "08", "", "", "", "", "")
    assert (lamp.step.key, codes(lamp)) == (fields.ORIGIN, ["/", "4", "5", "6", "7"])


@pytest.mark.parametrize("strict", [False, True])
def test_any_way_through_the_questions_ends_in_a_record_that_the_rules_take(strict):
    chance, rules = random.Random(14), replace(RULES, strict=strict)
    for _walk in range(6):
        guide = Guide(rules, 6)
        while step := guide.step:
            if step.key != DAY and chance.random() < 0.1:
                guide.go_back()
            else:
                guide.take(
                    step, chance.choice(step.choices[1:] if step.key is fields.SECTORS else step.choices)
                )
        assert blocking_faults(guide.record(), rules, None) == []


@pytest.mark.parametrize("month", [None, Month(2024, 2), Month(2024, 7)])
def test_the_number_beside_a_day_means_that_day(month):
    step = Guide(RULES, 6, month).step
    numbered = [choice for choice in step.choices if choice.code]
    assert len(numbered) >= 10
    assert all(step.read(choice.code).answers == choice.answers for choice in numbered)
