"""Importing and exporting the whole archive, and how an import grows with it."""

from itertools import cycle, islice

from halokey.formats.limits import MOST_LINES
from halokey.formats.writers import write_observations
from tests.bench.harness import Figure, median_of, run_command


def _import(bench):
    return median_of(lambda: run_command(bench.new_folder(), "import", *bench.files), 3)


def _at_the_limit(bench):
    """The archive's rows over and over, so that most of them count as identical."""
    rows = write_observations(bench.records, "halopy").content.splitlines(keepends=True)[1:]
    longest = bench.new_folder() / "longest.csv"
    longest.write_bytes(b"".join(islice(cycle(rows), MOST_LINES)))
    run = run_command(bench.new_folder(), "import", longest)
    yield Figure("Import a file with the most lines", run.seconds, "s", 30)
    yield Figure("Import a file with the most lines, peak memory", run.mebibytes, "MiB", 1900)


def measure(bench):
    first = _import(bench)
    yield Figure("Import the archive", first.seconds, "s", 6)
    yield Figure("Import the archive, peak memory", first.mebibytes, "MiB")
    yield Figure(
        "Import it a second time", run_command(bench.copy_of_home(), "import", *bench.files).seconds, "s", 6
    )
    yield Figure("Export it as halopy", run_command(bench.home, "export", "--format", "halopy").seconds, "s")
    backup = bench.new_folder() / "backup.zip"
    yield Figure("Back it up", run_command(bench.home, "backup", backup).seconds, "s")
    yield Figure(
        "Restore it to an empty store", run_command(bench.new_folder(), "restore", backup).seconds, "s"
    )
    yield from _at_the_limit(bench)
    once, tenfold = _import(bench.made_up), _import(bench.tenfold)
    yield Figure("Import ten times the archive, time", tenfold.seconds / once.seconds, "times", 10)
    yield Figure("Import ten times the archive, memory", tenfold.mebibytes / once.mebibytes, "times", 10)
