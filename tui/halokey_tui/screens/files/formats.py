"""Choosing an export's format and saving it; over SSH, naming the command that fetches it."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from halokey.exchange.wording import counts_in_words, loss_in_words
from halokey.formats.writers import (
    FORMATS,
    OBSERVER_FORMATS,
    Export,
    Format,
    Loss,
    write_observations,
    write_observers,
)
from halokey.halo.fields import OBSERVER
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.i18n import _, ngettext
from halokey.store.store import Progress
from halokey_tui.page import Page
from halokey_tui.screens.choose_file import SaveFilePage
from halokey_tui.screens.fetching import fetching_page
from halokey_tui.screens.menu import Item, MenuPage, confirm
from halokey_tui.widgets.lines import Line, text, wrap

_LOSSES_SHOWN = 50


class Exportable(NamedTuple):
    stem: str
    """The file's name without its suffix."""
    write: Callable[[str, Progress], Export]
    command: Sequence[str]
    """The command that gives the same, without its format."""


def of_observations(records: Sequence[Observation], query: str | None) -> Exportable:
    """Named after what all the records share: `halo-06-2024-01`."""
    owners, months = {record.observer for record in records}, {record.year_month for record in records}
    years = {month.year for month in months}
    parts = [OBSERVER.figures(*owners)] if len(owners) == 1 else []
    parts += map(str, months if len(months) == 1 else years if len(years) == 1 else ())
    where = [] if query == "" else ["--where", query or _("QUERY")]
    return Exportable("-".join(("halo", *parts)), partial(write_observations, records), ["export", *where])


def save(page: Page, what: Exportable, form: Format) -> None:
    title = page.title()

    def ask_where(written: Export) -> None:
        page.open(SaveFilePage(title, what.stem + form.suffix, lambda: written.content))

    def written(result: Export) -> None:
        if result.losses:
            save_anyway = Item(_("Save it all the same"), lambda: ask_where(result))
            confirm(page, title, partial(_loss_lines, result.losses), save_anyway)
        else:
            ask_where(result)

    if page.session.remote:
        page.open(fetching_page(title, [*what.command, "--format", form.name], what.stem + form.suffix))
    else:
        page.work(title, partial(what.write, form.name), written)


def _loss_lines(losses: Sequence[Loss], width: int) -> list[Line]:
    count = ngettext(
        "{count} remark does not fit this format.", "{count} remarks do not fit this format.", len(losses)
    )
    lines = [*wrap(text("! " + count.format(count=len(losses)), "warn"), width), []]
    return lines + [line for loss in losses[:_LOSSES_SHOWN] for line in wrap(loss_in_words(loss), width, 2)]


class FormatsPage(MenuPage):
    def __init__(self, what: Exportable, counts: str, formats: Mapping[str, Format]) -> None:
        items = [
            Item(_(form.purpose), partial(save, self, what, form), form.name) for form in formats.values()
        ]
        super().__init__(_("Export"), items, _("{records}. In which format?").format(records=counts))


def observation_formats(records: Sequence[Observation], query: str | None) -> Page:
    return FormatsPage(of_observations(records, query), counts_in_words(len(records), 0), FORMATS)


def observer_formats(entries: Sequence[ObserverEntry]) -> Page:
    what = Exportable("observers", lambda name, progress: write_observers(entries, name), ["observers"])
    return FormatsPage(what, counts_in_words(0, len(entries)), OBSERVER_FORMATS)
