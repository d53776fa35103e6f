"""A text in rows."""

import re

from hypothesis import given
from hypothesis import strategies as st

from halokey.decoding.whole_text import Rows


@given(st.text("ab \r\n\x01", max_size=60), st.integers(2, 9))
def test_rows_hold_every_character_once_and_fit(content, width):
    rows = Rows(content, width)
    texts = [rows.text(row) for row in range(len(rows))]
    assert re.sub("[^ab]", "", "".join(texts)) == re.sub("[^ab]", "", content)
    assert max(map(len, texts)) <= width
    for offset in range(len(content) + 1):
        assert rows.starts[rows.row_at(offset)] <= offset < rows.starts[rows.row_at(offset) + 1]
