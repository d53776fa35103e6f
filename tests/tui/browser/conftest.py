import pytest

from halokey.store import Store
from halokey_tui.screens.browser.screen import BrowserScreen
from tests.driving import User
from tests.store.made_up import additions, observer, sighting


@pytest.fixture
def records():
    """Ten days in each of January, March and April: odd ones of observer 6, even ones of 7."""
    return [
        sighting(observer=7 - day % 2, month=month, day=day, hour=12, halo=2 + day % 3, brightness=day % 4)
        for month in (1, 3, 4)
        for day in range(1, 11)
    ]


@pytest.fixture
def store(records):
    store = Store()
    store.apply("import", additions(observer(6, "Nord"), observer(7, "Süd"), *records))
    return store


@pytest.fixture
def user(store):
    return User(BrowserScreen)
