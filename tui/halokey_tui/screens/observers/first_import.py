"""A first start that begins with old files, and then asks whose they are."""

from halokey.halo.careers import Career, all_careers, monthly_counts
from halokey.halo.fields import OBSERVER
from halokey.halo.observation import Observation
from halokey.i18n import _
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.screens.files.importing import ImportDialog, start_import
from halokey_tui.screens.observers.registration import RegistrationForm, ask_habit
from halokey_tui.session import Session
from halokey_tui.widgets.options import Option
from halokey_tui.widgets.questions import Pick


class _FirstImportDialog(ImportDialog):
    """It makes way for the question as soon as something is imported."""

    def store_changed(self) -> None:
        self.close()


def start_first_import(app: BaseApp) -> None:
    if app.session.remote:
        start_import(app)
    else:
        app.push_screen(_FirstImportDialog())


class WhoAreYouForm(FormDialog):
    """After a first import, whose files may or may not have brought the user's own entry."""

    def __init__(self, session: Session, careers: list[Career]) -> None:
        own = session.store.actor.observer
        careers = [career for career in careers if own in (None, career.observer)]
        options: list[Option[Career | None]] = [
            Option(career, career.name or _("not registered"), OBSERVER.figures(career.observer))
            for career in careers
        ]
        with_records = [career for career in careers if career.records]
        self._who = Pick[Career | None](
            _("Who are you?"),
            [Option(None, _("none of these"), "0"), *options],
            with_records[0] if len(with_records) == 1 else None,
            hint=_("Your number is then filled in as you type."),
        )
        self._habit = ask_habit(session)
        intro = _("Your files are in. All of this can be changed later, under Observers and Settings.")
        super().__init__(_("Welcome"), [self._who, self._habit], self._go_on, intro)

    def _go_on(self) -> None:
        career = self._who.answer
        self.session.change_settings(skip_low_clouds=self._habit.answer)
        if career and career.periods:
            self.session.change_settings(observer=career.observer)
        elif career:
            self.app.push_screen(RegistrationForm(self.session, career))


def ask_who(app: BaseApp) -> None:
    session = app.session

    def ask(records: list[Observation]) -> None:
        careers = all_careers(session.store.observers(), monthly_counts(records))
        app.push_screen(WhoAreYouForm(session, careers))

    app.run_job(_("Counting the observations"), lambda _progress: session.archive.records(), ask)
