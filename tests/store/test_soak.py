"""The soak of the benchmarks, small."""

import os

import pytest

from halokey.errors import HalokeyError
from halokey.store import disk

pytestmark = [
    pytest.mark.skipif(os.name != "posix", reason="it forks"),
    pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning"),
]
soak = pytest.importorskip("tests.bench.soak")


def test_kills_in_every_kind_of_change_lose_nothing(home):
    tally = soak.soak(home, people=4, saves=60, kills=16, damages=len(soak.DAMAGES))
    assert {name: tally[name] for name in soak.FAULTS if tally[name]} == {}
    assert tally["save"] >= 60
    assert [tally[f"kills in {kind}"] for kind in soak.KINDS] == [4, 4, 4, 4]


def test_the_soak_notices_a_store_that_writes_in_place(home, monkeypatch):
    def write_in_place(transaction, relative, content):
        disk.write_atomically(home / relative, content)

    monkeypatch.setattr(disk.Transaction, "write", write_in_place)
    try:
        tally = soak.soak(home, people=2, saves=20, kills=80)
    except (AssertionError, HalokeyError):
        return
    assert any(tally[name] for name in soak.FAULTS)
