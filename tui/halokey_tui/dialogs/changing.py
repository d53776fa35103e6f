"""Changing the store off the screen's thread, since it may be busy. The top screen then hears of it."""

from collections.abc import Callable
from functools import partial

from halokey.i18n import _
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.widgets.text import TextForWidth

Work = Callable[[], object]


def change(app: BaseApp, work: Work, said: str = "", then: Work | None = None) -> None:
    def done(_result: object) -> None:
        if said:
            app.say(said)
        if then:
            then()

    app.run_job(_("Saving"), lambda _progress: work(), done)


def change_if_confirmed(
    app: BaseApp, title: str, question: TextForWidth, yes: str, work: Work, said: str = ""
) -> None:
    confirm(app, title, question, yes, partial(change, app, work, said))
