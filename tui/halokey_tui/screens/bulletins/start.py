"""Where the coded reports come from: files, the keyboard, or the samples."""

from functools import partial

from textual import events

from halokey.i18n import _
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.choose_file import ChooseFilesDialog
from halokey_tui.dialogs.menu import MenuDialog
from halokey_tui.screens.bulletins.browser import browse_files, browse_text
from halokey_tui.screens.bulletins.occultation import OccultationScreen
from halokey_tui.screens.bulletins.reference import show_codes, show_stations
from halokey_tui.screens.bulletins.telegram import write_telegram
from halokey_tui.screens.bulletins.typed import LONGEST_TYPED, TypingScreen
from halokey_tui.widgets.menu import Item


class _StartDialog(MenuDialog):
    def on_paste(self, event: events.Paste) -> None:
        if len(event.text) > LONGEST_TYPED:
            browse_text(self.app, event.text)
        else:
            self.app.push_screen(TypingScreen(event.text))


def open_coded_reports(app: BaseApp) -> None:
    show = app.push_screen

    def choose_files() -> None:
        show(ChooseFilesDialog(_("Open files"), partial(browse_files, app), several=True))

    files = Item(_("Open files"), choose_files, _("one, several or a whole folder"))
    items = [
        *([] if app.session.remote else [files]),
        Item(_("Type or paste a message"), lambda: show(TypingScreen()), _("and see it decode")),
        Item(_("Made-up samples"), lambda: _offer_samples(app), _("a file of each kind to try")),
        Item(_("The codes"), lambda: show_codes(app), _("what each figure means")),
        Item(_("Stations and warning centres"), lambda: show_stations(app)),
        Item(_("Write a telegram"), lambda: write_telegram(app), _("field by field, on the keypad")),
        Item(_("Report occultations"), lambda: show(OccultationScreen()), _("write or correct a report")),
    ]
    intro = _("Telegrams, occultation reports and halo files, in plain words.")
    show(_StartDialog(_("Coded reports"), items, intro, stays=True))


def _offer_samples(app: BaseApp) -> None:
    from halokey.demo.bulletins import samples

    items = [
        Item(each.title, partial(browse_text, app, each.text, name=each.name), each.name)
        for each in samples()
    ]
    app.push_screen(MenuDialog(_("Made-up samples"), items, _("None of this was ever observed."), stays=True))
