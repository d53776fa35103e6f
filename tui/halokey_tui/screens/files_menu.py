"""The menu of files. Each screen is imported when it is chosen."""

from halokey.i18n import _
from halokey_tui.base_app import BaseApp
from halokey_tui.widgets.menu import Item


def files_items(app: BaseApp) -> list[Item]:
    def send() -> None:
        from halokey_tui.screens.months.sending import send_my_month

        send_my_month(app)

    def import_files() -> None:
        from halokey_tui.screens.files.importing import start_import

        start_import(app)

    def export() -> None:
        from halokey_tui.screens.files.exporting import start_export

        start_export(app)

    def check() -> None:
        from halokey_tui.screens.check.start import start_check

        start_check(app)

    def backup() -> None:
        from halokey_tui.screens.backup import start_backup

        start_backup(app)

    def restore() -> None:
        from halokey_tui.screens.backup import start_restore

        start_restore(app)

    def repair() -> None:
        from halokey_tui.screens.repair import start_repair

        start_repair(app)

    def monthly_round() -> None:
        from halokey_tui.screens.months.menu import open_monthly_round

        open_monthly_round(app)

    def retype() -> None:
        from halokey_tui.screens.entry.retyping import start_retyping

        start_retyping(app)

    items = [
        Item(_("Send my month"), send, _("the mail for the data centre")),
        Item(_("Import"), import_files, _("from DOS, HALOpy, spreadsheets or mail")),
        Item(_("Export"), export, _("any selection, in any format")),
        Item(_("Check"), check, _("find faulty and unusual records")),
    ]
    if not app.session.remote:
        items.append(Item(_("Backup"), backup, _("the whole store as one file")))
        items.append(Item(_("Restore"), restore, _("bring a backup back")))
        items.append(Item(_("Repair"), repair, _("find and mend damage in the store")))
    items.append(Item(_("Monthly round"), monthly_round, _("corrections, and the data centre's work")))
    return [*items, Item(_("Typing twice"), retype, _("check a month by typing it again"))]
