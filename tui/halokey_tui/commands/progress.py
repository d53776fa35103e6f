"""A progress bar on standard error, if that is a terminal and the work is long."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

import click

from halokey.store.store import Progress

_PATIENCE_SECONDS = 0.3
_LENGTH = 30


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    """It leaves nothing behind, so that the result stands alone."""
    start, shown, is_terminal = time.monotonic(), "", sys.stderr.isatty()

    def progress(done: int, total: int) -> None:
        nonlocal shown
        if is_terminal and total and time.monotonic() - start > _PATIENCE_SECONDS:
            line = f"{title} [{'#' * (_LENGTH * done // total):-<{_LENGTH}}] {100 * done // total:3} %"
            if line != shown:
                shown = line
                click.echo(f"\r{line}", err=True, nl=False)

    try:
        yield progress
    finally:
        if shown:
            click.echo(f"\r{' ' * len(shown)}\r", err=True, nl=False)
