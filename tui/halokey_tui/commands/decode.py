"""`halokey decode`: coded reports as text, CSV or JSON."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

import click

from halokey.decoding.collection import Found, content_of
from halokey.decoding.documents import files_at, parse_year, read_document
from halokey.decoding.filters import Days, Filter
from halokey.decoding.forms import FORMS
from halokey.decoding.tidy import TABLES, tidy_table, written
from halokey.decoding.wording import has_errors, lacks_year
from halokey.errors import HalokeyError
from halokey.i18n import _, ngettext
from halokey.output import Table
from halokey_tui.commands.common import (
    EXIT_FAILED,
    EXIT_PROBLEMS,
    STANDARD_STREAM,
    encoding_option,
    files_argument,
    format_for,
    format_option,
    input_name,
    output_option,
    read_input,
    session,
    tell,
    write_output,
)

_PIECES_A_WRITE = 200


@dataclass
class _Run:
    """Decodes one file after another, and counts what the person must be told."""

    year: int | None
    fold: bool
    encoding: str | None
    opened: int = 0
    refused: int = 0
    damaged: int = 0
    undated: int = 0
    _seen: set[Hashable] = field(default_factory=set)

    def found_in(self, names: Iterable[str]) -> Iterator[Found]:
        for name in _with_folders_opened(names):
            try:
                yield from self._of_file(name)
            except HalokeyError as error:
                self.refused += 1
                tell(str(error))

    def _of_file(self, name: str) -> Iterator[Found]:
        document, is_empty = read_document(read_input(name), input_name(name), self.encoding), True
        if document.doubt:
            tell(document.doubt)
        self.opened += 1
        for report in document.reports(self.year):
            is_empty = False
            if self.fold:
                if (content := content_of(report)) in self._seen:
                    continue
                self._seen.add(content)
            self.damaged += has_errors(report)
            self.undated += self.year is None and lacks_year(report)
            yield Found(report, document)
        if is_empty:
            tell(_("{name} holds nothing that halokey can decode.").format(name=document.name))

    def sum_up(self) -> None:
        if self.damaged:
            message = ngettext(
                "{count} message could not be read in full.",
                "{count} messages could not be read in full.",
                self.damaged,
            )
            tell(message.format(count=self.damaged))
        if self.undated:
            message = ngettext(
                "The year of {count} message is unknown. Give it with --year.",
                "The year of {count} messages is unknown. Give it with --year.",
                self.undated,
            )
            tell(message.format(count=self.undated))


def _with_folders_opened(names: Iterable[str]) -> Iterator[str]:
    for name in names:
        if name == STANDARD_STREAM or session().remote:
            yield name
        else:
            yield from (name if file == Path(name) else str(file) for file in files_at(Path(name)))


@click.command(help=_("Decode bulletins, occultation reports and halo files. - is standard input."))
@files_argument()
@click.option("--year", metavar="YYYY", help=_("A year near that of the messages, to settle their decade."))
@click.option("--table", type=click.Choice(TABLES), help=_("Give one tidy table in place of the messages."))
@click.option("--from", "first", metavar="DATE", help=_("The first day that is wanted."))
@click.option("--to", "last", metavar="DATE", help=_("The last day that is wanted."))
@click.option("--station", metavar="N", help=_("Only what this station sent."))
@format_option(FORMS)
@click.option("--fold", is_flag=True, help=_("Give a message that was sent several times only once."))
@encoding_option
@output_option
def decode(
    *,
    files: tuple[str, ...],
    year: str | None,
    table: str | None,
    first: str | None,
    last: str | None,
    station: str | None,
    form: str | None,
    fold: bool,
    encoding: str | None,
    output: str,
) -> int | None:
    session()
    form = format_for(form, output, FORMS, "text")
    days = None if first is None and last is None else Days.between(first, last)
    wanted = Filter(station=station or "", days=days)
    run = _Run(None if year is None else parse_year(year), fold or table is not None, encoding)
    everything = run.found_in(files)
    opening = list(islice(everything, 1))
    if run.refused and not run.opened:
        return EXIT_FAILED
    if table:
        _write_table(tidy_table(table, [*opening, *everything], wanted), form, output)
    else:
        chosen = (found for found in chain(opening, everything) if wanted.passes(found.report))
        _write_pieces(FORMS[form]((_file_of(found), found.report) for found in chosen), output)
    run.sum_up()
    return EXIT_PROBLEMS if run.refused or run.damaged else None


def _file_of(found: Found) -> str:
    return "" if found.document.name == input_name(STANDARD_STREAM) else found.document.name


def _write_table(table: Table, form: str, output: str) -> None:
    write_output(written(table, form), output)
    if not table.rows:
        tell(_("The table is empty: no value with a time fits."))


def _write_pieces(pieces: Iterator[str], output: str) -> None:
    if output != STANDARD_STREAM:
        write_output("".join(pieces), output)
        return
    while part := "".join(islice(pieces, _PIECES_A_WRITE)):
        write_output(part)
