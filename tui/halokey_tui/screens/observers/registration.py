"""The first start's questions: who you are, since when you observe, and how you are used to typing."""

from typing import Any

from halokey.halo import observer_edits as edits
from halokey.halo.careers import Career
from halokey.halo.observer import ObserverEntry, Observers
from halokey.i18n import _
from halokey_tui.screens.entry.screen import EntryScreen
from halokey_tui.screens.files.importing import start_import
from halokey_tui.screens.guided.screen import GuidedScreen
from halokey_tui.screens.observers.forms import ObserverForm
from halokey_tui.screens.observers.questions import ask_names, ask_number, ask_start, primary_questions
from halokey_tui.session import Session
from halokey_tui.widgets.options import numbered
from halokey_tui.widgets.questions import Ask, Pick

# The last number that the keypad can type, and so the one least likely to be someone's.
_PROVISIONAL_NUMBER = 99


def ask_habit(session: Session) -> Pick[bool]:
    habits = {False: _("no: I am new, or know the DOS program"), True: _("yes: skip c for d 4-7")}
    hint = _(
        "HALOpy does not ask for the low clouds (c) when d is 4 to 7. If you are used to that, say yes: "
        "otherwise your next figures would land in the wrong fields."
    )
    return Pick(_("Used to HALOpy?"), numbered(habits), session.settings.skip_low_clouds, hint=hint)


class RegistrationForm(ObserverForm):
    """Only what a first observation needs. `imported` are records that still lack their observer."""

    def __init__(self, session: Session, imported: Career | None = None) -> None:
        since = min(imported.counts) if imported else edits.usual_start()
        self._known_number = imported.observer if imported else session.store.actor.observer
        hint = _("The data centre assigns it. If you have none yet, press Enter: you can change it later.")
        self._number = ask_number(session.store, _PROVISIONAL_NUMBER, hint)
        self._names, self._site = ask_names(None), primary_questions(None)
        self._since, self._habit = ask_start(since), ask_habit(session)
        ways = {
            "guided": _("an observation, guided, in words"),
            "entry": _("an observation, in the figures of the HALO key"),
            "import": _("importing my old files"),
        }
        later = _("All of this can be changed later, under Observers and Settings.")
        self._way = Pick(_("Begin with"), numbered(ways), "entry" if imported else "guided", hint=later)
        questions: list[Ask[Any]] = [*self._names, *self._site.all, self._since, self._habit, self._way]
        if imported:
            questions.remove(self._habit)
        if not self._known_number:
            questions.insert(0, self._number)
        super().__init__(_("Register"), questions, self._new_entry, sites=self._site)

    def _new_entry(self, observers: Observers) -> edits.EntryEdits:
        entry = ObserverEntry(
            observer=self._known_number or self._number.answer,
            first_name=self._names[0].answer,
            last_name=self._names[1].answer,
            since=self._since.answer,
            primary=self._site.answer,
            secondary=self._site.answer,
        )
        return edits.register(observers, entry)

    def saved(self, entry: ObserverEntry) -> None:
        self.session.change_settings(observer=entry.observer, skip_low_clouds=self._habit.answer)
        self.close()
        if self._way.answer == "import":
            start_import(self.app)
        else:
            self.app.push_screen(GuidedScreen() if self._way.answer == "guided" else EntryScreen())
        message = _("Welcome, {name}. You can enter observations from {month} on.")
        self.app.say(message.format(name=entry.name, month=entry.since.in_words()))
