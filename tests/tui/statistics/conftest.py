import pytest

from halokey.store import Store
from tests.driving import User
from tests.statistics.made_up import ENTRIES, RECORDS
from tests.store.made_up import additions


@pytest.fixture
def user():
    """At the menu of reports and statistics."""
    Store().apply("import", additions(*ENTRIES, *RECORDS))
    return User().type("5")
