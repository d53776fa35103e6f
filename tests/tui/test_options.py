import pytest

from halokey_tui.widgets.options import Option, matching

REGIONS = [Option(2, "Niedersachsen", "02"), Option(3, "Sachsen-Anhalt", "03"), Option(8, "Sachsen", "08")]


@pytest.mark.parametrize(
    ("typed", "order"), [("sachsen", [8, 3, 2]), ("sach", [3, 8, 2]), ("anh", [3]), ("8", [8]), ("(", [])]
)
def test_the_closest_name_comes_first(typed, order):
    assert [option.value for option in matching(REGIONS, typed)] == order
