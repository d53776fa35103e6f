"""Importing and exporting the whole archive, and how an import grows with it."""

from tests.bench.harness import Figure, median_of, run_command


def _import(bench):
    return median_of(lambda: run_command(bench.new_folder(), "import", *bench.files), 3)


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
    once, tenfold = _import(bench.made_up), _import(bench.tenfold)
    yield Figure("Import ten times the archive, time", tenfold.seconds / once.seconds, "times", 10)
    yield Figure("Import ten times the archive, memory", tenfold.mebibytes / once.mebibytes, "times", 10)
