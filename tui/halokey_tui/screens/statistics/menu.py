"""The menu of reports and statistics."""

from halokey.i18n import _
from halokey_tui.base_app import BaseApp
from halokey_tui.screens.statistics.analyses import AnalysesScreen
from halokey_tui.screens.statistics.periods import ActivityScreen, AnnualScreen, MonthlyScreen, open_report
from halokey_tui.widgets.menu import Item


def statistics_items(app: BaseApp) -> list[Item]:
    return [
        Item(_("Monthly report"), lambda: open_report(app), _("one observer's month")),
        Item(_("Monthly statistics"), lambda: app.push_screen(MonthlyScreen()), _("and who is missing")),
        Item(_("Annual statistics"), lambda: app.push_screen(AnnualScreen())),
        Item(_("Analysis"), lambda: app.push_screen(AnalysesScreen()), _("count by one or two parameters")),
        Item(_("Activity over the years"), lambda: app.push_screen(ActivityScreen())),
    ]
