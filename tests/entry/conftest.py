import pytest

from halokey.doubt import Judge
from tests.typist import register


@pytest.fixture
def store(monkeypatch):
    """With made-up observers, whose made-up lines are not doubted."""
    monkeypatch.setattr(Judge, "doubts", lambda *arguments: [])
    return register()
