"""The forms that change the observer database. Each makes one change, which can be undone."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from msgspec.structs import replace
from textual.content import Content

from halokey.halo import observer_edits as edits
from halokey.halo.calendar import Month
from halokey.halo.fields import OBSERVER
from halokey.halo.observer import ObserverEntry, Observers, Site
from halokey.halo.words import observer_in_words
from halokey.i18n import _
from halokey.store import Edit, Edits, Store
from halokey_tui.dialogs.changing import change
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.screens.observers.career_text import differences, warning
from halokey_tui.screens.observers.questions import (
    BothSites,
    SiteQuestions,
    ask_month,
    ask_names,
    ask_number,
    ask_start,
)
from halokey_tui.widgets.options import Option
from halokey_tui.widgets.questions import Ask, Pick
from halokey_tui.widgets.text import lines

_WithSites = Callable[[Observers, int, Month, Site, Site], edits.EntryEdits]


def _review(old: ObserverEntry, new: ObserverEntry, width: int) -> Content:
    parts = [differences(old, new, width)]
    if edits.keeps_old_position(old, new):
        parts += [
            Content(),
            warning(_("The place is new, but its coordinates are the old ones: check them."), width),
        ]
    return lines(parts)


class ObserverForm(FormDialog):
    """`changes` reads the answers, and says what is to be done to the observers as they are now.

    All but a new observer is shown and confirmed first: a new entry cuts an old one short.
    """

    # With the sites, the questions alone nearly fill a small window, and the regions need room too.
    DEFAULT_CSS = """
    ObserverForm.-short.-with-sites {
        #box, Form, Choices {
            height: 1fr;
        }

        Form #questions {
            max-height: 10;
        }
    }
    """

    def __init__(
        self,
        title: str,
        questions: Sequence[Ask[Any]],
        changes: Callable[[Observers], edits.EntryEdits],
        intro: str = "",
        sites: BothSites | SiteQuestions | None = None,
    ) -> None:
        super().__init__(title, questions, self._ask_first, intro, stays=True)
        self._changes = changes
        self._sites = sites
        self.set_class(sites is not None, "-with-sites")

    def answered(self, question: Ask[Any]) -> None:
        if self._sites:
            self._sites.answered(question)

    def _ask_first(self) -> None:
        store, title = self.session.store, self.title or ""
        observers = store.observers()
        changes = Edits(observers=[Edit(*pair) for pair in self._changes(observers)])
        if not changes.observers:
            self.app.say(_("Nothing was changed."))
            self.close()
            return
        before, new = changes.observers[-1].before, changes.observers[-1].record

        work = partial(store.apply, "edit" if before else "enter", changes)
        save = partial(change, self.app, work, then=partial(self.saved, new))
        if new.observer in observers:
            old = before or edits.entry_near(observers, new.observer, new.since)
            confirm(self.app, title, lambda width: _review(old, new, width), _("Save"), save)
        else:
            save()

    def saved(self, entry: ObserverEntry) -> None:
        who = observer_in_words(entry.observer, self.session.store.observers())
        self.app.say(_("Saved: {observer}.").format(observer=who))
        self.close()


def add_form(store: Store, number: int | None = None, since: Month | None = None) -> ObserverForm:
    """With `number`, for that observer; otherwise it asks."""
    asked_number = ask_number(store, edits.free_number(store.observers()))
    first_name, last_name = ask_names(None)
    month, sites = ask_start(since or edits.usual_start()), BothSites(None)

    def changes(observers: Observers) -> edits.EntryEdits:
        entry = ObserverEntry(
            observer=number or asked_number.answer,
            first_name=first_name.answer,
            last_name=last_name.answer,
            since=month.answer,
            primary=sites.primary.answer,
            secondary=sites.secondary.answer,
        )
        return edits.register(observers, entry)

    questions: list[Ask[Any]] = [first_name, last_name, month, *sites.all]
    if number is None:
        return ObserverForm(_("New observer"), [asked_number, *questions], changes, sites=sites)
    return ObserverForm(f"{_('New observer')} {OBSERVER.figures(number)}", questions, changes, sites=sites)


def edit_form(store: Store, entry: ObserverEntry) -> ObserverForm:
    def require_free(since: Month) -> None:
        edits.edit(store.observers(), entry, replace(entry, since=since))

    first_name, last_name = ask_names(entry)
    month, sites = ask_month(_("Since"), entry.since, require_free), BothSites(entry)
    active = Pick(_("Active"), [Option(True, _("yes"), "1"), Option(False, _("no"), "0")], entry.active)

    def changes(observers: Observers) -> edits.EntryEdits:
        names = {"first_name": first_name.answer, "last_name": last_name.answer}
        places = {"primary": sites.primary.answer, "secondary": sites.secondary.answer}
        return edits.edit(
            observers, entry, replace(entry, since=month.answer, active=active.answer, **names, **places)
        )

    intro = _("This corrects the entry for its whole time. Stored observations keep their GG.")
    questions: list[Ask[Any]] = [month, active, first_name, last_name, *sites.all]
    return ObserverForm(_("Edit entry"), questions, changes, intro, sites)


def _ask_new_month(store: Store, number: int, label: str) -> Ask[Month]:
    return ask_month(
        label, Month.current(), lambda since: edits.require_free_month(store.observers(), number, since)
    )


def _sites_form(store: Store, model: ObserverEntry, title: str, intro: str, edit: _WithSites) -> ObserverForm:
    month, sites = _ask_new_month(store, model.observer, _("From")), BothSites(model)

    def changes(observers: Observers) -> edits.EntryEdits:
        return edit(observers, model.observer, month.answer, sites.primary.answer, sites.secondary.answer)

    return ObserverForm(title, [month, *sites.all], changes, intro, sites)


def move_form(store: Store, number: int) -> ObserverForm:
    model = edits.entry_near(store.observers(), number, Month.current())
    intro = _("Earlier months keep the old sites. Stored observations keep their GG.")
    return _sites_form(store, model, _("Move house"), intro, edits.move_house)


def come_back_form(store: Store, number: int) -> ObserverForm:
    model = edits.last_active_entry(store.observers(), number)
    intro = _("From this month on, observations can be entered again.")
    return _sites_form(store, model, _("Come back"), intro, edits.come_back)


def retire_form(store: Store, number: int) -> ObserverForm:
    month = _ask_new_month(store, number, _("Inactive from"))
    intro = _("All observations stay. From this month on, no new ones can be entered.")
    return ObserverForm(
        _("Retire"), [month], lambda observers: edits.retire(observers, number, month.answer), intro
    )


def rename_form(store: Store, number: int) -> ObserverForm:
    first_name, last_name = ask_names(store.observers().entries_of(number)[-1])
    return ObserverForm(
        _("Change the name"),
        [first_name, last_name],
        lambda observers: edits.rename(observers, number, first_name.answer, last_name.answer),
        _("This changes the name in all entries of the observer."),
    )
