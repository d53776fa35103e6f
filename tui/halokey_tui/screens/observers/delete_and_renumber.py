"""Deleting an entry or an observer, and changing a number. Each asks first."""

from collections.abc import Callable

from textual.content import Content

from halokey.halo.careers import Career, Period
from halokey.halo.fields import OBSERVER
from halokey.halo.words import observer_in_words
from halokey.i18n import _, ngettext
from halokey.observer_changes import deletion, renumbering
from halokey.store import ChangeKind, Edit, Edits
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.screens.observers.career_text import entry_details, warning
from halokey_tui.screens.observers.questions import ask_number
from halokey_tui.widgets.text import TextForWidth, lines


def _ask_and_apply(
    app: BaseApp, title: str, question: TextForWidth, kind: ChangeKind, edits: Edits, done: Callable[[], None]
) -> None:
    store = app.session.store

    def apply() -> None:
        app.run_job(
            title, lambda progress: store.apply(kind, edits, progress=progress), lambda _change: done()
        )

    confirm(app, title, question, title, apply)


def _follow_in_settings(app: BaseApp, number: int, new_number: int | None) -> None:
    if app.session.settings.observer == number:
        app.session.change_settings(observer=new_number)


def delete_observer(app: BaseApp, number: int) -> None:
    who = observer_in_words(number, app.session.store.observers())

    def done() -> None:
        _follow_in_settings(app, number, None)
        app.say(_("Deleted: {observer}.").format(observer=who))

    question = _("Delete {observer} with all entries? There are no observations.").format(observer=who)
    _ask_and_apply(app, _("Delete observer"), question, "delete", deletion(app.session.store, number), done)


def delete_entry(app: BaseApp, career: Career, period: Period) -> None:
    if len(career.periods) == 1:
        delete_observer(app, career.observer)
        return
    if period is career.periods[0]:
        result = _("The observer will then begin with the next entry.")
    else:
        result = _("The entry before it will then hold for these months too.")

    def question(width: int) -> Content:
        return lines([entry_details(period.entry, width), "", warning(result, width)])

    edits = Edits(observers=[Edit(period.entry, None)])
    _ask_and_apply(
        app, _("Delete entry"), question, "delete", edits, lambda: app.say(_("The entry is deleted."))
    )


def renumber(app: BaseApp, old: int, renumbered: Callable[[int], None]) -> None:
    store, title = app.session.store, _("Change the number")
    asked = ask_number(store, None)

    def ask_first() -> None:
        new = asked.answer
        edits = renumbering(store, old, new)
        count, who = len(edits.observations), observer_in_words(old, store.observers())
        question = ngettext(
            "{observer} becomes {number}, with {count} observation.",
            "{observer} becomes {number}, with {count} observations.",
            count,
        ).format(observer=who, number=OBSERVER.figures(new), count=count)

        def done() -> None:
            renumbered(new)
            _follow_in_settings(app, old, new)
            app.say(_("Saved: {observer}.").format(observer=observer_in_words(new, store.observers())))

        _ask_and_apply(app, title, question, "edit", edits, done)

    app.push_screen(
        FormDialog(title, [asked], ask_first, _("The observer's observations get the new number too."))
    )
