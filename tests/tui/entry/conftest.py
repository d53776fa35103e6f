from tests.entry.conftest import store  # noqa: F401
