"""The menu of files."""

from functools import partial

from halokey.i18n import _
from halokey_tui.base_app import BaseApp
from halokey_tui.screens.backup import start_backup, start_restore
from halokey_tui.screens.entry.retyping import start_retyping
from halokey_tui.screens.files.exporting import start_export
from halokey_tui.screens.files.importing import start_import
from halokey_tui.screens.months.menu import open_monthly_round
from halokey_tui.screens.months.sending import send_my_month
from halokey_tui.screens.repair import start_repair
from halokey_tui.widgets.menu import Item


def _start_check(app: BaseApp) -> None:
    from halokey_tui.screens.check.start import start_check  # Late: it loads as slowly as all the others.

    start_check(app)


def files_items(app: BaseApp) -> list[Item]:
    local = [
        (_("Backup"), start_backup, _("the whole store as one file")),
        (_("Restore"), start_restore, _("bring a backup back")),
        (_("Repair"), start_repair, _("find and mend damage in the store")),
    ]
    items = [
        (_("Send my month"), send_my_month, _("the mail for the data centre")),
        (_("Import"), start_import, _("from DOS, HALOpy, spreadsheets or mail")),
        (_("Export"), start_export, _("any selection, in any format")),
        (_("Check"), _start_check, _("find faulty and unusual records")),
        *([] if app.session.remote else local),
        (_("Monthly round"), open_monthly_round, _("corrections, and the data centre's work")),
        (_("Typing twice"), start_retyping, _("check a month by typing it again")),
    ]
    return [Item(label, partial(start, app), note) for label, start, note in items]
