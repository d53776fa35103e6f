from itertools import combinations

import pytest

from halokey.halo.sectors import (
    LETTERS,
    SECTOR_NAMES,
    SECTORS_LENGTH,
    clockwise_run,
    is_odd,
    is_well_formed,
    sector_set,
    spell_sectors,
)
from tests.halo.markers import markers_in


def test_sectors_run_clockwise_with_d_at_the_top():
    assert [SECTOR_NAMES[letter] for letter in "bdfh"] == ["left", "top", "right", "bottom"]
    assert [clockwise_run(*ends) for ends in ("bf", "ga", "dd")] == ["b-c-d-e-f", "g-h-a", "d"]


def test_every_set_has_a_usual_spelling_that_fits():
    for size in range(len(LETTERS) + 1):
        for letters in map(frozenset, combinations(LETTERS, size)):
            spelled = spell_sectors(letters)
            assert sector_set(spelled) == letters
            assert not is_odd(spelled)
            assert len(spelled) <= SECTORS_LENGTH
    assert spell_sectors(frozenset("acdegh")) == "c-d-e/g-h-a"


@pytest.mark.parametrize("sectors", ["", "g-h-a", "a-b-c-d-e-f-g-h", "c/d", "c-d-e/h"])
def test_normal_sectors(sectors):
    assert not is_odd(sectors)


@pytest.mark.parametrize("sectors", ["a-h-g", "b-f", "c-d/d", "a-b-a"])
def test_odd_sectors_are_still_sectors(sectors):
    assert is_odd(sectors)
    assert is_well_formed(sectors)


@pytest.mark.parametrize("text", ["a-", "-a", "ab", "a b", "i", "A", "a-b-c-d-e-f-g-h-a", "a\n"])
def test_no_sectors(text):
    assert not is_well_formed(text)


def test_a_hyphen_over_a_gap_is_no_range():
    assert sector_set("b-f") == {"b", "f"}


@pytest.mark.parametrize(
    ("remark", "markers"),
    [
        *((pair, "kA kE") for pair in ("kA kE", "kA/kE", "KA, ke", "kA,kE", "Ka; KE")),
        ("uh Ub", "UH UB"),
        ("hell*", "*"),
        ("* UH", "* UH"),
        ("schr#äg", "#"),
        *((text, "") for text in ("", "kAkE", "xUH", "k.A", "U", "Uhr", "kalt", "Käke")),
    ],
)
def test_markers_are_whole_words_in_any_case(remark, markers):
    assert markers_in(remark) == set(markers.split())
