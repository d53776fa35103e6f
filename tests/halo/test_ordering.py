from hypothesis import given, settings
from hypothesis import strategies as st

from halokey.halo.observation import sort_key
from halokey.halo.observer import Observers
from halokey.halo.ordering import SORTABLE, Order, same_date
from halokey.halo.query.parameters import DATE, find_parameter
from halokey.halo.query.values import read_date
from tests.store.made_up import observer, sighting

OBSERVERS = Observers([observer()])
records = st.lists(
    st.builds(
        sighting,
        day=st.integers(1, 3),
        hour=st.sampled_from([None, 0, 9]),
        halo=st.integers(1, 3),
        brightness=st.sampled_from([None, 0, 1]),
        remark=st.sampled_from(["", "a", "A", "b"]),
    ),
    unique_by=sort_key,
).map(lambda found: sorted(found, key=sort_key))


@settings(max_examples=50)
@given(records, st.sampled_from(list(SORTABLE)), st.booleans())
def test_a_record_is_found_in_any_order_and_when_gone_leaves_its_place_to_the_next(listed, by, descending):
    order = Order(by, descending)
    ordered = order.applied(listed, OBSERVERS)
    assert sorted(ordered, key=sort_key) == listed
    for place, record in enumerate(ordered):
        assert order.place_of(record, ordered, OBSERVERS) == place
        assert order.place_of(record, ordered[:place] + ordered[place + 1 :], OBSERVERS) == place


def test_unknown_is_not_0_and_comes_last_either_way():
    listed = [sighting(day=day, brightness=value) for day, value in enumerate((None, 2, 0), 1)]
    for descending, expected in ((False, [0, 2, None]), (True, [2, 0, None])):
        ordered = Order(find_parameter("H"), descending).applied(listed, OBSERVERS)
        assert [record.brightness for record in ordered] == expected


def test_a_date_leads_to_its_first_row_in_either_direction():
    listed = [sighting(month=month, day=day) for month, day in ((1, 4), (3, 1), (3, 9), (5, 2))]
    assert Order().place_of_date(read_date("3/24"), listed) == 1
    assert Order().place_of_date(read_date("4/24"), listed) == 3
    assert Order(DATE, True).place_of_date(read_date("3/24"), listed[::-1]) == 1
    assert same_date(sighting(month=3, day=9, halo=5), listed) == [listed[2]]
