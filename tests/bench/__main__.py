"""Measure speed and memory, and print a Markdown table. The exit status is 1 if a goal was missed."""

import argparse
import os
import pkgutil
import sys
import tempfile
from importlib import import_module
from pathlib import Path

from tests.bench.harness import ARCHIVE_SIZE, Bench
from tests.bytecode import compile_packages


def areas():
    names = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]))
    modules = {name: import_module(f"{__package__}.{name}") for name in names if name != "__main__"}
    return {name: module for name, module in modules.items() if hasattr(module, "measure")}


def number(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def main():
    known = areas()
    parser = argparse.ArgumentParser(prog="python -m tests.bench", description=__doc__)
    parser.add_argument("areas", nargs="*", metavar="AREA", help=f"all, or some of: {', '.join(known)}")
    parser.add_argument("--records", type=int, default=ARCHIVE_SIZE, help="how many records to make up")
    parser.add_argument("--files", type=Path, metavar="FOLDER", help="real CSV files instead")
    parser.add_argument("--logs", type=Path, metavar="FOLDER", help="real telegram logs instead of made-up")
    options = parser.parse_args()
    if unknown := set(options.areas) - set(known):
        parser.error(f"no such area: {', '.join(sorted(unknown))}")
    os.environ["LANGUAGE"] = "en"
    compile_packages()
    missed = False
    with tempfile.TemporaryDirectory(prefix="halokey-bench-") as scratch:
        os.environ["HALOKEY_HOME"] = str(Path(scratch, "unused"))
        bench = Bench(Path(scratch), options.records, options.files, options.logs)
        print("| Area | What | Measured | Goal |\n|---|---|---|---|")
        for name in options.areas or known:
            for figure in known[name].measure(bench):
                goal = "" if figure.goal is None else f"{number(figure.goal)} {figure.unit}"
                goal += ", missed" if figure.is_missed else ""
                print(
                    f"| {name} | {figure.name} | {number(figure.value)} {figure.unit} | {goal} |", flush=True
                )
                missed |= figure.is_missed
    return int(missed)


sys.exit(main())
