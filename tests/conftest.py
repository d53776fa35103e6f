import gc
import sys

import pytest
from hypothesis import HealthCheck, settings

from halokey import i18n
from hatch_build import compile_catalogues
from tests.bytecode import compile_packages
from tests.shared_data import SHARED_DATA

# Seeded and quick: the same examples on every run, and no test that depends on the clock.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


def pytest_configure(config):
    if not hasattr(config, "workerinput"):  # Once, before the workers start.
        compile_catalogues()
        compile_packages()


def pytest_collection_finish():
    """As the program does at its start. Looking for garbage would take an eighth of the time."""
    gc.freeze()
    gc.set_threshold(20_000)


def pytest_make_parametrize_id(val, argname):
    """A packed file holds the time of its making, and all workers must give a test the same name."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Each test has a store folder of its own and starts in English."""
    folder = tmp_path / "home"
    monkeypatch.setenv("HALOKEY_HOME", str(folder))
    monkeypatch.setenv("LANGUAGE", "en")
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("TERM", "xterm-256color")
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):  # No test opens a browser.
        monkeypatch.delenv(name, raising=False)
    i18n.set_language("en")
    yield folder
    for user in list(getattr(sys.modules.get("tests.driving"), "present", ())):
        user.close()


@pytest.fixture(scope="session")
def shared():
    """The folder of real data, which is not part of the project."""
    if not SHARED_DATA.is_dir():
        pytest.skip("the real data is not here")
    return SHARED_DATA
