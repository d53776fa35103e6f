"""The forms that change the observer database. Each makes one change, which can be undone."""

from collections.abc import Callable, Sequence
from typing import Any

from msgspec.structs import replace

from halokey.halo import observer_edits as edits
from halokey.halo.calendar import Month
from halokey.halo.fields import OBSERVER
from halokey.halo.observer import ObserverEntry, Observers, Site
from halokey.halo.words import observer_in_words
from halokey.i18n import _
from halokey.store import ChangeKind, Edit, Edits, Store
from halokey_tui.screens.forms import FormPage
from halokey_tui.screens.observers.questions import (
    AskAngle,
    BothSites,
    SiteQuestions,
    ask_month,
    ask_names,
    ask_number,
)
from halokey_tui.session import Session
from halokey_tui.widgets.form import Ask, Pick
from halokey_tui.widgets.options import Option

_WithSites = Callable[[Observers, int, Month, Site, Site], edits.EntryEdits]


def save(store: Store, kind: ChangeKind, changes: edits.EntryEdits) -> None:
    store.apply(kind, Edits(observers=[Edit(before, after) for before, after in changes]))


def _is_left_behind(old: Site, new: Site) -> bool:
    return old.place != new.place and old.position is not None and old.position == new.position


class ObserverForm(FormPage):
    """`changes` reads the answers, and says what is to be done to the observers as they are now."""

    def __init__(
        self,
        title: str,
        questions: Sequence[Ask[Any]],
        changes: Callable[[Observers], edits.EntryEdits],
        intro: str = "",
        sites: BothSites | SiteQuestions | None = None,
    ) -> None:
        super().__init__(title, questions, self.save, intro)
        self._changes = changes
        self._sites = sites

    def take_key(self, key: str) -> bool:
        question = self.form.current
        is_sign = key == "-" and isinstance(question, AskAngle) and question.takes_minus()
        return is_sign or super().take_key(key)

    def answered(self, question: Ask[Any]) -> None:
        if self._sites:
            self._sites.answered(question)

    def save(self) -> None:
        store = self.session.store
        changes = self._changes(store.observers())
        if not changes:
            self.say(_("Nothing was changed."), "dim")
            return
        before, after = changes[0]
        assert after is not None
        former = before or store.observers().in_force(after.observer, *after.since)
        save(store, "edit" if before else "enter", changes)
        saved = _("Saved: {observer}.").format(observer=observer_in_words(after.observer, store.observers()))
        if former and (
            _is_left_behind(former.primary, after.primary)
            or _is_left_behind(former.secondary, after.secondary)
        ):
            self.say(
                saved + " " + _("The place is new, but its coordinates are the old ones: check them."), "warn"
            )
        else:
            self.say(saved)


def add_form(session: Session, number: int | None = None, since: Month | None = None) -> ObserverForm:
    """With `number`, for that observer; otherwise it asks."""
    store = session.store
    asked_number = ask_number(
        store.observers, edits.free_number(store.observers()), _("The data centre assigns it.")
    )
    first_name, last_name = ask_names(None)
    month, sites = ask_month(_("Since"), since or edits.usual_start()), BothSites(None)

    def changes(observers: Observers) -> edits.EntryEdits:
        entry = ObserverEntry(
            observer=asked_number.value if number is None else number,
            first_name=first_name.value,
            last_name=last_name.value,
            since=month.value,
            primary=sites.primary.value,
            secondary=sites.secondary.value,
        )
        return edits.register(observers, entry)

    questions: list[Ask[Any]] = [first_name, last_name, month, *sites.all]
    if number is None:
        return ObserverForm(_("New observer"), [asked_number, *questions], changes, sites=sites)
    return ObserverForm(f"{_('New observer')} {OBSERVER.figures(number)}", questions, changes, sites=sites)


def edit_form(session: Session, entry: ObserverEntry) -> ObserverForm:
    def require_free(since: Month) -> None:
        edits.edit(session.store.observers(), entry, replace(entry, since=since))

    first_name, last_name = ask_names(entry)
    month, sites = ask_month(_("Since"), entry.since, require_free), BothSites(entry)
    active = Pick(_("Active"), [Option(True, _("yes"), "1"), Option(False, _("no"), "0")], entry.active)

    def changes(observers: Observers) -> edits.EntryEdits:
        names = {"first_name": first_name.value, "last_name": last_name.value}
        places = {"primary": sites.primary.value, "secondary": sites.secondary.value}
        return edits.edit(
            observers, entry, replace(entry, since=month.value, active=active.value, **names, **places)
        )

    intro = _("This corrects the entry for its whole time. Stored observations keep their GG.")
    return ObserverForm(
        _("Edit entry"), [month, active, first_name, last_name, *sites.all], changes, intro, sites
    )


def _new_entry_month(session: Session, number: int, label: str) -> Ask[Month]:
    return ask_month(
        label,
        Month.current(),
        lambda since: edits.require_free_month(session.store.observers(), number, since),
    )


def _sites_form(
    session: Session, model: ObserverEntry, title: str, intro: str, change: _WithSites
) -> ObserverForm:
    month, sites = _new_entry_month(session, model.observer, _("From")), BothSites(model)

    def changes(observers: Observers) -> edits.EntryEdits:
        return change(observers, model.observer, month.value, sites.primary.value, sites.secondary.value)

    return ObserverForm(title, [month, *sites.all], changes, intro, sites)


def move_form(session: Session, number: int) -> ObserverForm:
    model = edits.entry_near(session.store.observers(), number, Month.current())
    intro = _("Earlier months keep the old sites. Stored observations keep their GG.")
    return _sites_form(session, model, _("Move house"), intro, edits.move_house)


def come_back_form(session: Session, number: int) -> ObserverForm:
    model = edits.last_active_entry(session.store.observers(), number)
    intro = _("From this month on, observations can be entered again.")
    return _sites_form(session, model, _("Come back"), intro, edits.come_back)


def retire_form(session: Session, number: int) -> ObserverForm:
    month = _new_entry_month(session, number, _("Inactive from"))
    intro = _("All observations stay. From this month on, no new ones can be entered.")
    return ObserverForm(
        _("Retire"), [month], lambda observers: edits.retire(observers, number, month.value), intro
    )


def rename_form(session: Session, number: int) -> ObserverForm:
    first_name, last_name = ask_names(session.store.observers().entries_of(number)[-1])
    return ObserverForm(
        _("Change the name"),
        [first_name, last_name],
        lambda observers: edits.rename(observers, number, first_name.value, last_name.value),
        _("This changes the name in all entries of the observer."),
    )
