"""`report`, `stats`, `publish` and `analyse`. Each imports only what it needs, to start quickly."""

import sys
from collections.abc import Callable
from typing import Any

import click

from halokey.errors import HalokeyError
from halokey.halo.calendar import YEARS, Month
from halokey.halo.fields import parse_observer
from halokey.i18n import LANGUAGES, _, language, using_language
from halokey.output import FORMS, Document, render
from halokey.statistics.smoothing import LONGEST_SMOOTHING, USUAL_SMOOTHING
from halokey.store.layout import refuse_own_file
from halokey_tui.commands.common import (
    STANDARD_STREAM,
    Command,
    format_for,
    format_option,
    local_path,
    output_option,
    read_input,
    session,
    tell,
    where_option,
    write_output,
)
from halokey_tui.commands.progress import progress_bar

ALL_YEARS = "all"


def _language_option(command: Command) -> Command:
    explanation = _("By default that of your settings.")
    return click.option("--language", "wording", type=click.Choice(LANGUAGES), help=explanation)(command)


def _output_options(command: Command) -> Command:
    return format_option(FORMS)(_language_option(output_option(command)))


def _terminal_width() -> int:
    import shutil  # Late: it brings the archivers along.

    return shutil.get_terminal_size().columns


def _give_out(make: Callable[[], Document], form: str | None, wording: str | None, output: str) -> None:
    form = format_for(form, output, FORMS, "text")
    on_screen = form == "text" and output == STANDARD_STREAM and sys.stdout.isatty()
    with using_language(wording or language()):
        document = make()
        result = render(document, form, width=_terminal_width() if on_screen else None)
    write_output(result, output)
    if document.nothing and not on_screen:
        tell(document.nothing)


@click.command(help=_("The monthly report of one observer."))
@click.argument("observer", metavar="KK")
@click.argument("month", metavar="YYYY-MM")
@_output_options
def report(observer: str, month: str, **output: Any) -> None:
    from halokey.statistics.report import monthly_report

    store = session().store
    number, chosen = parse_observer(observer), Month.parse(month)
    records = store.observations(observers=[number], ordered=False)
    _give_out(lambda: monthly_report(number, chosen, records, store.observers()), **output)


def _period(text: str) -> Month | int | None:
    """A month, a year, or `None` for all years."""
    if text.lower() in (ALL_YEARS, "alle"):
        return None
    if text in map(str, YEARS):
        return int(text)
    try:
        return Month.parse(text)
    except HalokeyError:
        message = _('"{text}" is no month or year of {first}-{last}. Write 2024-01, 2024 or all.')
        raise HalokeyError(message.format(text=text, first=YEARS[0], last=YEARS[-1])) from None


def _statistics(period: Month | int | None, active_only: bool, smoothing: int) -> Document:
    store = session().store
    if period is None:
        from halokey.statistics.long_term import LongTermActivity

        records = store.observations(ordered=False)
        return LongTermActivity(records, store.observers(), active_only=active_only).document(smoothing)
    from halokey.publishing.summaries import annual_summary, monthly_summary

    if isinstance(period, int):
        return annual_summary(store, period, active_only=active_only)
    return monthly_summary(store, period, active_only=active_only)


@click.command(help=_("The statistics of a month or a year, or the activity over all years."))
@click.argument("period", metavar=f"YYYY-MM|YYYY|{ALL_YEARS}")
@click.option(
    "--active-only/--all-observers",
    default=None,
    help=_("Whether to leave out observers who were not active. By default as in your settings."),
)
@click.option(
    "--smooth",
    type=click.IntRange(1, LONGEST_SMOOTHING),
    default=USUAL_SMOOTHING,
    show_default=True,
    metavar="N",
    help=_("For all years: the months of the running mean."),
)
@_output_options
def stats(period: str, active_only: bool | None, smooth: int, **output: Any) -> None:
    settings = session().settings
    chosen = _period(period)
    _give_out(
        lambda: _statistics(chosen, settings.active_only if active_only is None else active_only, smooth),
        **output,
    )


@click.command(help=_("A public page of a month or a year, or a folder of linked pages for all years."))
@click.argument("period", metavar=f"YYYY-MM|YYYY|{ALL_YEARS}")
@click.option("--title", help=_("The page's title. It is kept."))
@click.option("--text", "text_file", metavar="FILE", help=_("A file with the editor's text. It is kept."))
@_language_option
@output_option
def publish(period: str, title: str | None, text_file: str | None, wording: str | None, output: str) -> None:
    from halokey.formats.plain_text import decode_text
    from halokey.publishing.editorials import keep_editorial
    from halokey.publishing.pages import Publisher
    from halokey.publishing.site import INDEX, write_site

    store, chosen = session().store, _period(period)
    if chosen is None and (output == STANDARD_STREAM or title or text_file):
        raise HalokeyError(_("For all years, name a folder with -o. A title or a text belongs to one page."))
    if chosen is not None:
        text = None if text_file is None else decode_text(read_input(text_file), None, text_file).text
        keep_editorial(store, chosen, title=title, text=text)
    publisher = Publisher(store, active_only=session().settings.active_only)
    with using_language(wording or language()):
        if chosen is not None:
            write_output(publisher.page(chosen), output)
            return
        refuse_own_file(store.folder, local_path(output) / INDEX)
        with progress_bar(_("Web site of all years")) as progress:
            index = write_site(publisher, local_path(output), progress)
    tell(_("Saved as {name}").format(name=index))


@click.command(
    help=_("Count observations by one parameter, or by two that are crossed."),
    epilog=_("Parameters are named as in a query, and may have a range: MM, type, EE_split=2..3, SH=0..30."),
)
@click.argument("parameters", nargs=-1, metavar="PARAMETER [PARAMETER]")
@where_option(_("Count only what this query selects."))
@click.option(
    "--percent", type=click.Choice(["total", "row", "column"]), help=_("Show percentages in place of counts.")
)
@click.option("--hide-empty", is_flag=True, default=None, help=_("Leave out the values that never occur."))
@click.option("--chart", type=click.Choice(["bars", "lines"]), help=_("The chart for one parameter."))
@click.option("--save", metavar="NAME", help=_("Also save the analysis under this name."))
@click.option(
    "--saved", metavar="NAME", help=_("Run a saved analysis. Other options change it for this run.")
)
@_output_options
def analyse(
    save: str | None, saved: str | None, form: str | None, wording: str | None, output: str, **asked: Any
) -> None:
    from msgspec.structs import replace

    from halokey import saved_analyses
    from halokey.halo.query import parse_query
    from halokey.statistics.analysis import Analysis, Counts, Extract, attributes_read
    from halokey.statistics.analysis_tables import analysis_document
    from halokey.statistics.counted import seen_by_eye

    store = session().store
    name = None if save is None else saved_analyses.parse_name(save)
    analysis = Analysis(()) if saved is None else saved_analyses.saved_analysis(store, saved)
    analysis = replace(analysis, **{key: value for key, value in asked.items() if value not in (None, ())})
    if asked["where"] and (month := session().fixed_month):
        analysis = replace(analysis, where=parse_query(analysis.where, month.year).text)
    (axes, query), observers = analysis.parsed(), store.observers()
    extracts = store.digests(
        lambda records: Extract.of(query.select(seen_by_eye(records), observers), axes, observers),
        observers=query.observers,
        years=query.years,
        attributes=attributes_read(axes, query),
    )
    counts = Counts(analysis, [], observers, extracts)
    _give_out(lambda: analysis_document(counts, analysis), form, wording, output)
    if name:
        saved_analyses.save_analysis(store, name, analysis)
        tell(_('The analysis is saved as "{name}".').format(name=name))
