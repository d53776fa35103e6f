"""`halokey decode`: coded reports as text, CSV or JSON."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

import click

from halokey.decoding.collection import content_of
from halokey.decoding.documents import files_in, parse_year, read_document
from halokey.decoding.forms import FORMS, Named
from halokey.decoding.wording import has_errors, lacks_year
from halokey.errors import HalokeyError
from halokey.i18n import _, ngettext
from halokey_tui.commands.common import (
    EXIT_FAILED,
    EXIT_PROBLEMS,
    STANDARD_STREAM,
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
    opened: int = 0
    refused: int = 0
    damaged: int = 0
    undated: int = 0
    _seen: set[Hashable] = field(default_factory=set)

    def reports(self, names: list[str]) -> Iterator[Named]:
        for name in names:
            try:
                yield from self._of_file(name)
            except HalokeyError as error:
                self.refused += 1
                tell(str(error))

    def _of_file(self, name: str) -> Iterator[Named]:
        document, is_empty = read_document(read_input(name), input_name(name)), True
        self.opened += 1
        for report in document.reports(self.year):
            is_empty = False
            if self.fold:
                if (content := content_of(report)) in self._seen:
                    continue
                self._seen.add(content)
            self.damaged += has_errors(report)
            self.undated += self.year is None and lacks_year(report)
            yield name if name != STANDARD_STREAM else "", report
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


def _with_folders_opened(names: tuple[str, ...]) -> Iterator[str]:
    for name in names:
        try:
            is_folder = name != STANDARD_STREAM and not session().remote and Path(name).is_dir()
            yield from map(str, files_in(Path(name))) if is_folder else [name]
        except OSError:
            yield name  # Reading it will say why.


@click.command(help=_("Decode bulletins, occultation reports and halo files. - is standard input."))
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@click.option("--year", metavar="YYYY", help=_("A year near that of the messages, to settle their decade."))
@format_option(FORMS)
@click.option("--fold", is_flag=True, help=_("Give a message that was sent several times only once."))
@output_option
def decode(files: tuple[str, ...], year: str | None, form: str | None, fold: bool, output: str) -> int | None:
    session()
    form = format_for(form, output, FORMS, "text")
    run = _Run(None if year is None else parse_year(year), fold)
    reports = run.reports(list(_with_folders_opened(files)))
    first = list(islice(reports, 1))
    if run.refused and not run.opened:
        return EXIT_FAILED
    pieces = FORMS[form](chain(first, reports))
    if output == STANDARD_STREAM:
        while part := "".join(islice(pieces, _PIECES_A_WRITE)):
            write_output(part)
    else:
        write_output("".join(pieces), output)
    run.sum_up()
    return EXIT_PROBLEMS if run.refused or run.damaged else None
