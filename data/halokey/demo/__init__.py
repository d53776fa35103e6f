"""Made-up data for the demo, the tests and the benchmarks. None of it was ever observed."""

from halokey.demo.archive import made_up_archive

__all__ = ["made_up_archive"]
