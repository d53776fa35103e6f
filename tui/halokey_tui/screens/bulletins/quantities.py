"""The list of all that can be charted."""

import re

from halokey.decoding.series import Quantity
from halokey.i18n import N_, _
from halokey_tui.page import Page
from halokey_tui.screens.bulletins.chart import ChartPage
from halokey_tui.screens.bulletins.shelf import Shelf
from halokey_tui.screens.bulletins.tab import Tab, cell
from halokey_tui.widgets.lines import Line
from halokey_tui.widgets.virtual_list import VirtualList

_NAME_WIDTH, _COUNT_WIDTH = 38, 6
_NUMBER = re.compile(r"^[0-9]+ ")


class ChartsTab(Tab):
    label = N_("Charts")

    def __init__(self, shelf: Shelf) -> None:
        super().__init__(shelf)
        empty = self.nothing(_("No message here has a value with a time. 4 and 6 lead to the other views."))
        if shelf.undated:
            empty = _("A chart needs the year of the messages. + lets you give it.")
        self.rows = VirtualList(shelf.quantities, self._row, empty)

    def current_page(self) -> Page:
        return ChartPage(self.shelf, self.shelf.quantities[self.rows.cursor])

    def _row(self, quantity: Quantity, width: int) -> Line:
        stations = dict.fromkeys(_NUMBER.sub("", curve.station) for curve in quantity.curves)
        facts = f"{quantity.count:{_COUNT_WIDTH}}  {', '.join(stations)}"
        return [(cell(quantity.title, _NAME_WIDTH), "plain"), (facts, "dim")]

    def draw(self, width: int, height: int) -> list[Line]:
        titles = cell(_("Quantity"), _NAME_WIDTH) + _("Values").rjust(_COUNT_WIDTH) + "  " + _("Stations")
        return self.under_titles(titles, width, height)
