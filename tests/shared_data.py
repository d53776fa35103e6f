"""Where the tests look for real data. They skip what needs it when it is absent."""

import os
from pathlib import Path

SHARED_DATA = Path(os.environ.get("HALOKEY_TEST_DATA", Path(__file__).parents[2] / "shared" / "data"))
