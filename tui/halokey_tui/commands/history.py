"""`halokey history` and `halokey undo`."""

from collections.abc import Iterator
from itertools import islice, takewhile
from typing import Any

import click
import msgspec

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.store import Change, ConflictError, Store
from halokey.store.change_words import change_in_words, edit_lines, in_one_line, time_of
from halokey.store.history import numbered_change, require_standing, undone_by
from halokey_tui.commands.common import format_for, format_option, output_option, session, tell, write_output

_MOST_CONFLICTS_SHOWN = 20

_FORMS = ("text", "json")


def _undone_since(store: Store, number: int) -> dict[int, int]:
    return undone_by(takewhile(lambda change: change.number > number, store.history()))


def _change_line(change: Change, undone: dict[int, int]) -> str:
    remarks = [
        *([_("undoes {number}").format(number=change.undoes)] if change.undoes else []),
        *([_("undone by {number}").format(number=undone[change.number])] if change.number in undone else []),
    ]
    what = ", ".join([change_in_words(change), *remarks])
    return f"{change.number:6}  {time_of(change)}  {change.who_in_words}  {what}"


def _as_json(change: Change, undone: dict[int, int]) -> dict[str, Any]:
    fields: dict[str, Any] = msgspec.to_builtins(change)
    del fields["joined"], fields["touched"]  # `undone_by` and the edits say what follows from them.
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
    if number is None:
        changes = list(islice(store.history(), last))
        undone = undone_by(changes)
        result = [_as_json(change, undone) for change in changes] if form == "json" else None
        lines = (_change_line(change, undone) for change in changes)
        if not changes:
            tell(_("Nothing has been changed yet."))
    else:
        change, undone = numbered_change(store, number), _undone_since(store, number)
        edits = store.edits_of(number)
        result = {**_as_json(change, undone), "edits": edits}
        lines = (
            line
            for part in ([_change_line(change, undone).strip()], edit_lines(edits.all()))
            for line in part
        )
    if form == "json":
        write_output(msgspec.json.encode(result) + b"\n", output)
    else:
        write_output("".join(f"{line}\n" for line in lines), output)


@click.command(help=_("Take back your last change, or the one with that number in the history."))
@click.argument("number", type=int, required=False)
def undo(number: int | None) -> None:
    store = session().store
    if number is not None:
        require_standing(numbered_change(store, number), _undone_since(store, number))
    try:
        done = store.undo(number)
    except ConflictError as error:
        raise HalokeyError("\n".join([str(error), *_conflict_lines(error)])) from None
    assert done.undoes is not None
    tell(_("Undone: {change}.").format(change=change_in_words(store.change(done.undoes))))


def _conflict_lines(error: ConflictError) -> Iterator[str]:
    titles = _("Stored"), _("Undo would give")
    margin = max(map(len, titles))
    for conflict in error.conflicts[:_MOST_CONFLICTS_SHOWN]:
        for title, version in zip(titles, (conflict.stored, conflict.wanted), strict=True):
            yield f"  {title:{margin}}  {in_one_line(version)}"
    if len(error.conflicts) > _MOST_CONFLICTS_SHOWN:
        yield f"  ... +{len(error.conflicts) - _MOST_CONFLICTS_SHOWN}"
