"""Deleting and renumbering, each after a question."""

from collections.abc import Callable

from msgspec.structs import replace

from halokey.halo import observer_edits as edits
from halokey.halo.careers import Career, Period
from halokey.halo.fields import OBSERVER
from halokey.halo.words import observer_in_words
from halokey.i18n import _, ngettext
from halokey.store import Edit, Edits
from halokey.store.errors import ObserverInUseError
from halokey_tui.page import Page
from halokey_tui.screens.forms import FormPage
from halokey_tui.screens.menu import Item, confirm
from halokey_tui.screens.observers.forms import save
from halokey_tui.screens.observers.questions import ask_number
from halokey_tui.screens.observers.views import period_details
from halokey_tui.widgets.lines import Line, text, wrap


def _follow_in_settings(page: Page, number: int, new_number: int | None) -> None:
    if page.session.settings.observer == number:
        page.session.change_settings(observer=new_number)


def delete_observer(page: Page, career: Career) -> None:
    if career.records:
        raise ObserverInUseError(career.observer, career.records)
    store = page.session.store
    who = observer_in_words(career.observer, store.observers())
    changes = edits.delete(store.observers(), career.observer)

    def delete() -> None:
        save(store, "delete", changes)
        _follow_in_settings(page, career.observer, None)
        page.say(_("Deleted: {observer}.").format(observer=who))

    question = _("Delete {observer} with all entries? There are no observations.").format(observer=who)
    confirm(page, _("Delete observer"), question, Item(_("Delete observer"), delete))


def delete_entry(page: Page, career: Career, period: Period) -> None:
    if len(career.periods) == 1:
        delete_observer(page, career)
        return
    if period is career.periods[0]:
        result = _("The observer will then begin with the next entry.")
    else:
        result = _("The entry before it will then hold for these months too.")

    def question(width: int) -> list[Line]:
        return [*period_details(period, width), [], *wrap(text(result, "warn"), width)]

    def delete() -> None:
        save(page.session.store, "delete", [(period.entry, None)])
        page.say(_("The entry is deleted."))

    confirm(page, _("Delete entry"), question, Item(_("Delete entry"), delete))


def renumber(page: Page, career: Career, done: Callable[[int], None]) -> None:
    store, old = page.session.store, career.observer
    asked = ask_number(store.observers, None, _("The data centre assigns it."))

    def ask_first() -> None:
        new = asked.value
        records = store.observations(observers=[old])
        changes = Edits(
            [Edit(record, replace(record, observer=new)) for record in records],
            [Edit(*change) for change in edits.renumber(store.observers(), old, new)],
        )
        question = ngettext(
            "{observer} becomes {number}, with {count} observation.",
            "{observer} becomes {number}, with {count} observations.",
            len(records),
        ).format(
            observer=observer_in_words(old, store.observers()),
            number=OBSERVER.figures(new),
            count=len(records),
        )

        def finish(_change: object) -> None:
            _follow_in_settings(page, old, new)
            done(new)
            page.say(_("Saved: {observer}.").format(observer=observer_in_words(new, store.observers())))

        def change() -> None:
            page.work(title, lambda progress: store.apply("edit", changes, progress=progress), finish)

        confirm(page, title, question, Item(title, change))

    title = _("Change the number")
    page.open(FormPage(title, [asked], ask_first, _("The observer's observations get the new number too.")))
