"""`import`, `export` and `observers`."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import click

from halokey.formats.writers import (
    FORMATS,
    OBSERVER_FORMATS,
    Export,
    Format,
    write_observations,
    write_observers,
)
from halokey.i18n import _
from halokey_tui.commands.common import (
    EXIT_PROBLEMS,
    encoding_option,
    files_argument,
    format_for,
    inputs_of,
    output_option,
    session,
    tell,
    where_option,
    write_output,
)
from halokey_tui.commands.progress import progress_bar

_FORMAT_HELP = _("Without it, the name given with -o decides (.xlsx, .json, .txt); else it is csv.")


@contextmanager
def _without_collector() -> Iterator[None]:
    """An import makes millions of objects and no cycles; looking for some takes a sixth of its time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@click.command("import", help=_("Import observations or observers. The format is told by the content."))
@files_argument()
@click.option("--dry-run", is_flag=True, help=_("Only show what would happen."))
@click.option("--replace", is_flag=True, help=_("In a conflict, take the file's version."))
@click.option(
    "--all", "in_full", is_flag=True, help=_("List every problem, not just the first of each kind.")
)
@encoding_option
@_without_collector()
def import_files(
    files: tuple[str, ...], dry_run: bool, replace: bool, in_full: bool, encoding: str | None
) -> int:
    from halokey.exchange.plan import read_import
    from halokey_tui.commands.import_report import import_report

    current = session()
    store, strict = current.store, current.is_strict
    inputs = inputs_of(files)
    with progress_bar(_("Reading and checking")) as progress:
        plan = read_import(store, inputs, progress, encoding)
    plan.settle_all(take=replace)
    plan.check(strict)
    change = None
    with progress_bar(_("Importing")) as progress:
        if dry_run:
            store.require_allowed(plan.edits())
        else:
            change = plan.apply(store, progress)
    outcome = _("Imported. halokey undo takes it all back.") if change else _("Nothing was changed.")
    if change and session().remote:
        outcome = _("Imported. To take it all back, log in and choose Undo in the menu.")
    if dry_run:
        outcome = _("This was a dry run. Nothing was changed.")
    for error in plan.refused:
        tell(str(error))
    write_output(import_report(plan, store.observers(), outcome, in_full=in_full))
    return EXIT_PROBLEMS if plan.refused or plan.unreadable or (plan.clashes and not replace) else 0


@click.command(help=_("Export all observations, or those that a query selects."))
@where_option(_("Such as: observer=6 date=2024-01 type=2,3"))
@click.option("--format", "chosen", type=click.Choice(list(FORMATS)), help=_FORMAT_HELP)
@output_option
def export(where: str | None, chosen: str | None, output: str) -> int:
    from halokey.exchange.exporting import nothing_selected, select_stored
    from halokey.halo.query import parse_query

    month = session().fixed_month
    query = parse_query(where or "", month and month.year)
    records = select_stored(session().store, query)
    form = FORMATS[format_for(chosen, output, FORMATS, "csv")]
    with progress_bar(_("Export")) as progress:
        written = write_observations(records, form.name, progress)
    _deliver(records, form, written, output)
    if not records:
        tell(nothing_selected(query))
    return EXIT_PROBLEMS if written.losses else 0


@click.command(help=_("Export the observers, in the columns of HALOpy's observer file."))
@click.option("--format", "chosen", type=click.Choice(list(OBSERVER_FORMATS)), help=_FORMAT_HELP)
@output_option
def observers(chosen: str | None, output: str) -> None:
    entries = list(session().store.observers())
    form = FORMATS[format_for(chosen, output, OBSERVER_FORMATS, "csv")]
    _deliver(entries, form, write_observers(entries, form.name), output)


def _deliver(records: Sequence[Any], form: Format, written: Export, output: str) -> None:
    from halokey.exchange.exporting import export_warnings

    write_output(written.content, output, encoding=form.encoding)
    for warning in export_warnings(records, form.name, written.losses):
        tell(warning)
