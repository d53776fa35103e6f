import os

import pytest

from tests.months.post import A, B, C, D, store_with


@pytest.fixture(autouse=True)
def _without_syncing(monkeypatch):
    """These tests make thousands of changes, and none is about a power cut."""
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)


@pytest.fixture
def laptop(tmp_path):
    """It has imported the same records as the centre."""
    return store_with(tmp_path / "laptop", A, B, C, D)


@pytest.fixture
def centre(home):
    return store_with(home, A, B, C, D)
