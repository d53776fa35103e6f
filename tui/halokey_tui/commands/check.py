"""`halokey check`."""

from collections.abc import Iterator

import click

from halokey.checking import problems as checking
from halokey.checking.problems import SEVERITIES, Kind, Outcome
from halokey.doubt import Judge
from halokey.halo.observation import Observation
from halokey.halo.query import parse_query
from halokey.i18n import _
from halokey.output import Column, Document, Table, render
from halokey_tui.commands.common import (
    EXIT_PROBLEMS,
    encoding_option,
    files_argument,
    format_for,
    format_option,
    inputs_of,
    output_option,
    session,
    tell,
    where_option,
    write_output,
)
from halokey_tui.commands.progress import progress_bar

_FORMS = ("text", "csv", "json")


@click.command(help=_("Hold the files, or else the store, against all rules and sky checks."))
@files_argument(required=False)
@where_option(_("Check only the observations that fit this query."))
@click.option("--slips", is_flag=True, help=_("Also doubt valid lines that look like a typing slip."))
@click.option("--summary", is_flag=True, help=_("Only count the findings of each kind."))
@encoding_option
@format_option(_FORMS)
@output_option
def check(
    files: tuple[str, ...],
    where: str | None,
    slips: bool,
    summary: bool,
    encoding: str | None,
    form: str | None,
    output: str,
) -> int:
    form = format_for(form, output, _FORMS, "text")
    outcome = _run(files, where or "", slips, encoding)
    kinds = checking.by_kind(outcome.problems)
    if form == "text":
        lines = [*([] if summary else _each(kinds)), *_counts(kinds)]
        write_output("".join(f"{line}\n" for line in lines), output)
    else:
        counts = {"checked": outcome.checked} | ({"reports": outcome.reports} if outcome.reports else {})
        table = _kinds_table(kinds) if summary else _findings_table(kinds)
        write_output(render(Document("", [table], json=counts), form), output)
    tell(checking.outcome_in_words(outcome))
    return EXIT_PROBLEMS if outcome.problems else 0


def _run(names: tuple[str, ...], where: str, slips: bool, encoding: str | None) -> Outcome:
    store, context = session().store, session().rules_context()
    month = session().fixed_month
    query = parse_query(where, month and month.year)

    def select(records: list[Observation]) -> list[Observation]:
        return query.select(records, context.observers)

    with progress_bar(_("Check")) as progress:
        if not names:
            of_store = checking.StoreCheck(select if query else None, Judge(store) if slips else None)
            of_store.run(store.observations(observers=query.observers, years=query.years), context, progress)
            return of_store.outcome
        from halokey.checking.files import FileCheck

        of_files = FileCheck(inputs_of(names), context, encoding)
        return of_files.run(select, Judge(store, of_files.context.observers) if slips else None, progress)


def _each(kinds: list[Kind]) -> Iterator[str]:
    for kind in kinds:
        yield f"{_(SEVERITIES[kind.severity])}: {kind.title}"
        for problem in kind.problems:
            yield "  " + ": ".join(filter(None, (problem.place, problem.text)))
            if problem.message != kind.title:
                yield f"      {problem.message}"
        yield ""


def _counts(kinds: list[Kind]) -> Iterator[str]:
    """Last, so that they are what stays on the screen."""
    for kind in kinds:
        yield f"{len(kind.problems):6}  {_(SEVERITIES[kind.severity])}: {kind.title}"


def _kind_columns() -> list[Column]:
    return [Column("severity", _("Severity")), Column("kind", _("Kind"))]


def _kinds_table(kinds: list[Kind]) -> Table:
    rows = [(kind.severity, kind.title, len(kind.problems)) for kind in kinds]
    return Table("kinds", "", [*_kind_columns(), Column("count", _("Count"))], rows)


def _findings_table(kinds: list[Kind]) -> Table:
    columns = [Column("place", _("Where")), Column("line", _("Line")), Column("message", _("Finding"))]
    rows = [(p.severity, p.kind, p.place, p.text, p.message) for kind in kinds for p in kind.problems]
    return Table("findings", "", [*_kind_columns(), *columns], rows)
