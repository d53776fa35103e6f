"""`halokey history` and `halokey undo`."""

from collections.abc import Iterator
from itertools import chain, islice, takewhile
from typing import Any

import click
import msgspec

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.store import Change, Conflict, ConflictError, Store
from halokey.store.change_words import change_in_words, edit_lines, in_one_line, time_of, undoing_in_words
from halokey.store.history import require_standing, undone_by
from halokey.text import abridged
from halokey_tui.commands.common import format_for, format_option, output_option, session, tell, write_output

_MOST_CONFLICTS_SHOWN = 20

_FORMS = ("text", "json")


def _undone_since(store: Store, number: int) -> dict[int, int]:
    return undone_by(takewhile(lambda change: change.number > number, store.history()))


def _change_line(change: Change, undone: dict[int, int]) -> str:
    what = ", ".join([change_in_words(change), *undoing_in_words(change, undone)])
    return f"{change.number:6}  {time_of(change)}  {change.who_in_words}  {what}"


def _as_json(change: Change, undone: dict[int, int]) -> dict[str, Any]:
    fields: dict[str, Any] = msgspec.to_builtins(change)
    # `undone_by` and the edits say what follows from them.
    del fields["joined"], fields["back_to"], fields["touched"]
    return fields | {"undone_by": undone.get(change.number)}


@click.command(
    help=_("List the changes, the newest first. With a number, show that change's records before and after.")
)
@click.argument("number", type=int, required=False)
@click.option("--last", type=click.IntRange(1, 10**9), metavar="N", help=_("List only so many changes."))
@format_option(_FORMS)
@output_option
def history(number: int | None, last: int | None, form: str | None, output: str) -> None:
    form = format_for(form, output, _FORMS, "text")
    store = session().store
    result: object
    lines: Iterator[str]
    if number is None:
        changes = list(islice(store.history(), last))
        undone = undone_by(changes)
        result = [_as_json(change, undone) for change in changes] if form == "json" else None
        lines = (_change_line(change, undone) for change in changes)
        if not changes:
            tell(_("Nothing has been changed yet."))
    else:
        change, undone = store.numbered_change(number), _undone_since(store, number)
        edits = store.edits_of(number)
        result = {**_as_json(change, undone), "edits": edits}
        lines = chain([_change_line(change, undone).strip()], edit_lines(edits.all()))
    if form == "json":
        write_output(msgspec.json.encode(result) + b"\n", output)
    else:
        write_output("".join(f"{line}\n" for line in lines), output)


@click.command(help=_("Take back your last change, or the one with that number in the history."))
@click.argument("number", type=int, required=False)
def undo(number: int | None) -> None:
    store = session().store
    if number is not None:
        require_standing(store.numbered_change(number), _undone_since(store, number))
    try:
        done = store.undo(number)
    except ConflictError as error:
        conflicts = abridged(error.conflicts, _MOST_CONFLICTS_SHOWN, _both_versions)
        raise HalokeyError("\n".join([str(error), *conflicts])) from None
    assert done.undoes is not None
    tell(_("Undone: {change}.").format(change=change_in_words(store.change(done.undoes))))


def _both_versions(conflict: Conflict) -> str:
    versions = {_("Stored"): conflict.stored, _("Undo would give"): conflict.wanted}
    margin = max(map(len, versions))
    return "\n".join(f"  {title:{margin}}  {in_one_line(version)}" for title, version in versions.items())
