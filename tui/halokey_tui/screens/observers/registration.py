"""A newcomer's first form: only what a first observation needs."""

from typing import Any

from halokey.halo import observer_edits as edits
from halokey.halo.observer import ObserverEntry, Observers
from halokey.i18n import _
from halokey_tui.screens.main_menu import load_page
from halokey_tui.screens.observers.forms import ObserverForm
from halokey_tui.screens.observers.questions import ask_names, ask_number, primary_questions
from halokey_tui.session import Session
from halokey_tui.widgets.form import Ask, Pick
from halokey_tui.widgets.options import numbered

# The last number that the keypad can type, and so the one least likely to be someone's.
_PROVISIONAL_NUMBER = 99


class RegistrationPage(ObserverForm):
    def __init__(self, session: Session) -> None:
        self._own_number = session.store.actor.observer
        hint = _("The data centre assigns it. If you have none yet, press Enter: you can change it later.")
        self._number = ask_number(session.store.observers, _PROVISIONAL_NUMBER, hint)
        self._names, self._site = ask_names(None), primary_questions(None)
        ways = {
            "entry.guided:GuidedEntryPage": _("guided, in words"),
            "entry.page:EntryPage": _("in the figures of the HALO key"),
        }
        self._way = Pick(_("First observation"), numbered(ways), next(iter(ways)))
        questions: list[Ask[Any]] = [*self._names, *self._site.all, self._way]
        if self._own_number is None:
            questions.insert(0, self._number)
        intro = _("All of this can be changed later, under Observers in the menu.")
        super().__init__(_("Register"), questions, self._new_entry, intro, self._site)

    def _new_entry(self, observers: Observers) -> edits.EntryEdits:
        self._entry = ObserverEntry(
            observer=self._own_number or self._number.value,
            first_name=self._names[0].value,
            last_name=self._names[1].value,
            since=edits.usual_start(),
            primary=self._site.value,
            secondary=self._site.value,
        )
        return edits.register(observers, self._entry)

    def save(self) -> None:
        super().save()
        self.session.change_settings(observer=self._entry.observer)
        self.close()
        self.open(load_page(self._way.value))
        message = _("Welcome, {name}. You can enter observations from {month} on.")
        self.say(message.format(name=self._entry.name, month=self._entry.since.in_words()))
