"""The history words the rows of further tables for people."""

import pytest

from halokey.doubt.confirmations import CONFIRMED
from halokey.months.tables import ADDRESSES, MONTH_LOGS, QUERIES, SENT, SITE_LOGS
from halokey.store.change_words import in_one_line
from halokey.store.changes import Row
from halokey.store.permissions import CLOSED
from halokey.store.photos import PHOTOS


@pytest.mark.parametrize(
    "table", [ADDRESSES, CLOSED, CONFIRMED, MONTH_LOGS, PHOTOS, QUERIES, SENT, SITE_LOGS]
)
def test_no_table_is_shown_by_its_own_name(table):
    assert not in_one_line(Row(table.name, 6, 2024, "1", {})).startswith(table.name)


def test_a_row_names_its_observer_and_month_but_no_bookkeeping():
    row = Row(SENT.name, 6, 2024, "1", {"observer": 6, "fingerprint": "a1"})
    assert in_one_line(row) == "Mail written for observer 06  2024-01"
