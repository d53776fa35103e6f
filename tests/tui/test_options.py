import pytest

from halokey_tui.widgets.form import Pick
from halokey_tui.widgets.options import Option, matching

REGIONS = [Option(2, "Niedersachsen", "02"), Option(3, "Sachsen-Anhalt", "03"), Option(8, "Sachsen", "08")]


@pytest.mark.parametrize(
    ("typed", "order"), [("sachsen", [8, 3, 2]), ("sach", [3, 8, 2]), ("anh", [3]), ("8", [8]), ("(", [])]
)
def test_the_closest_name_comes_first(typed, order):
    assert [option.value for option in matching(REGIONS, typed)] == order


def test_a_hyphen_is_part_of_a_name_but_erases_among_figures():
    pick = Pick("Region", REGIONS)
    for key in "Sachsen-A":
        pick.take_key(key)
    assert pick.value == 3
    pick.settle()
    for key in "2-8":
        pick.take_key(key)
    assert pick.value == 8
