import os

import pytest

from halokey.store import Store
from tests.sshd import SSHD, Server
from tests.store.made_up import additions, observer, sighting


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    if SSHD is None:
        if os.environ.get("CI"):
            pytest.fail("CI needs openssh-server.")
        pytest.skip("there is no sshd")
    with Server(tmp_path_factory.mktemp("sshd")) as running:
        yield running


@pytest.fixture
def store(home):
    """Observers 06 and 07, with a record each."""
    store = Store(home)
    store.apply("import", additions(observer(6), observer(7, "Süd"), sighting(), sighting(observer=7)))
    return store


@pytest.fixture
def nord(server, store):
    """Observer 06 at their own computer."""
    return server.admit(6, store.folder)
