"""`send`, `receive` and `status`."""

import shutil
import sys
from typing import TYPE_CHECKING

import click

from halokey.errors import HalokeyError
from halokey.halo.calendar import YEARS, Month
from halokey.halo.fields import parse_observer
from halokey.i18n import _
from halokey.output import FORMS, render
from halokey.store import NotAllowedError, Store
from halokey.text import printable
from halokey_tui.commands.common import (
    EXIT_PROBLEMS,
    STANDARD_STREAM,
    encoding_option,
    files_argument,
    format_for,
    format_option,
    inputs_of,
    output_option,
    session,
    tell,
    write_output,
)

if TYPE_CHECKING:
    from halokey.months.reports import Report


@click.command(help=_("Write an observer's month as a mail, with its corrections. Either side may do so."))
@click.argument("observer", metavar="KK")
@click.argument("month", metavar="YYYY-MM")
@click.option("--nothing-seen", is_flag=True, help=_("Report that there were no halos."))
@output_option
def send(observer: str, month: str, nothing_seen: bool, output: str) -> None:
    from halokey.months.sending import draft_month, note_sent

    store = session().store
    draft = draft_month(store, parse_observer(observer), Month.parse(month), nothing_seen=nothing_seen)
    write_output(draft.content, output)
    note_sent(store, draft)
    if output != STANDARD_STREAM:
        tell(_("Open {name} with your mail program, and send it.").format(name=output))


@click.command(help=_("Take in monthly reports and corrections. Each report is a change of its own."))
@files_argument()
@click.option("--dry-run", is_flag=True, help=_("Only show what would happen."))
@encoding_option
def receive(files: tuple[str, ...], dry_run: bool, encoding: str | None) -> int:
    from halokey.months.reports import Stray, read_reports

    store = session().store
    items = read_reports(inputs_of(files), encoding)
    if all(isinstance(item, Stray) and item.is_refused for item in items):
        raise HalokeyError("\n".join(item.cause for item in items if isinstance(item, Stray)))
    reports = [item for item in items if not isinstance(item, Stray)]
    if len(reports) == len(items):  # If all of it is somebody else's, it could not be done at all.
        owners = {report.observer for report in reports}
        store.actor.require_own(*(() if store.actor.observer in owners else owners))
    has_problems = False
    for item in items:
        if isinstance(item, Stray):
            write_output(printable(item.cause, keep="\n") + "\n\n")
            has_problems |= item.is_refused
        else:
            has_problems |= not _take(store, item, dry_run)
    if dry_run:
        if len({(report.observer, report.month) for report in reports}) < len(reports):
            write_output(_("Several reports are for one month. Each is shown as if it came alone.") + "\n")
        write_output(_("This was a dry run. Nothing was changed.") + "\n")
    return EXIT_PROBLEMS if has_problems else 0


def _take(store: Store, report: "Report", dry_run: bool) -> bool:
    """Whether all went well."""
    from halokey.months.receiving import accept, review
    from halokey.months.wording import held_back, review_lines, summary, whose_month
    from halokey.store.errors import ObserverInUseError

    seen = review(store, report)
    lines = [
        f"{report.name}: {whose_month(report.observer, report.month, store.observers())}: {summary(seen)}",
        *(f"  {line.text}" for line in review_lines(seen)),
    ]
    is_taken = False
    try:
        store.actor.require_own(report.observer)
        store.require_allowed(seen.edits)
        if seen.objections:
            lines.append(held_back(remote=session().remote))
        else:
            if not dry_run and accept(store, seen):
                lines.append(
                    _("Accepted, but for what is unreadable.") if report.unreadable else _("Accepted.")
                )
            is_taken = True
    except (NotAllowedError, ObserverInUseError) as error:
        lines.append(str(error))
    if is_taken and seen.clashes:
        lines.append(_("Choose between the versions under Files, Monthly round."))
    write_output("".join(printable(line) + "\n" for line in lines) + "\n")
    return is_taken and not (seen.has_conflicts or report.unreadable)


@click.command(help=_("Who has reported a month, or each month of a year."))
@click.argument("period", metavar="YYYY-MM|YYYY")
@format_option(FORMS)
@output_option
def status(period: str, form: str | None, output: str) -> None:
    from halokey.months.states import standings
    from halokey.months.status import status_document

    store, form = session().store, format_for(form, output, FORMS, "text")
    chosen = int(period) if period in map(str, YEARS) else Month.parse(period)
    document = status_document(chosen, standings(store, chosen), store.observers())
    on_screen = form == "text" and output == STANDARD_STREAM and sys.stdout.isatty()
    write_output(
        render(document, form, width=shutil.get_terminal_size().columns if on_screen else None), output
    )
