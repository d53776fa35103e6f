"""The flares, strongest first."""

from collections.abc import Sequence

from halokey.decoding.collection import Found
from halokey.decoding.sun import Feature, strongest_flares
from halokey.i18n import N_, _, pgettext
from halokey_tui.screens.bulletins.meaning import problem_sign
from halokey_tui.screens.bulletins.messages import ListOfMessages
from halokey_tui.screens.bulletins.shelf import Shelf
from halokey_tui.screens.bulletins.tab import cell
from halokey_tui.widgets.lines import Line
from halokey_tui.widgets.virtual_list import VirtualList

_WIDTHS = (8, 8, 17, 8, 6)


def _cells(*contents: str) -> list[str]:
    return [cell(content, width) for content, width in zip(contents, _WIDTHS, strict=True)]


class FlaresTab(ListOfMessages):
    label = N_("Flares")

    def __init__(self, shelf: Shelf) -> None:
        super().__init__(shelf)
        self._flares = strongest_flares(shelf.features, optical=shelf.flares_by_optical_class)
        self._messages = [flare.found for flare in self._flares]
        empty = self.nothing(_("No message here reports a flare. 4 and 6 lead to the other views."))
        self.rows = VirtualList(self._flares, self._row, empty)

    def messages(self) -> Sequence[Found]:
        return self._messages

    def start_of_current(self) -> int:
        return self._flares[self.rows.cursor].start

    def titles(self, width: int) -> str:
        classes = [_("X-rays"), _("Optical")]
        classes[self.shelf.flares_by_optical_class] += "↓"
        titles = _cells(*classes, _("Maximum") + " (UT)", _("Position"), pgettext("on the Sun", "Region"))
        return "".join(titles) + _("Station")

    def _row(self, flare: Feature, width: int) -> Line:
        report = flare.found.report
        xrays, optical, *rest = _cells(
            flare.xray_class, flare.optical_class, flare.maximum, flare.position, flare.region
        )
        sender = f"{report.station_name or report.station} ({report.code})"
        sign: Line = [*problem_sign(report.problems), (" ", "plain")] if report.problems else []
        return [(xrays + optical, "strong"), ("".join(rest), "plain"), *sign, (sender, "dim")]
