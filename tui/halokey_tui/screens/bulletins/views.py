"""The browser's five views of a shelf. Each says what the one list shows, and what Enter opens from it."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from textual.content import Content

from halokey.decoding import Report
from halokey.decoding.collection import Found
from halokey.decoding.flares import Flare, flares
from halokey.decoding.forms import FORMS
from halokey.decoding.series import Quantity
from halokey.decoding.shelf import Shelf
from halokey.decoding.sun import Feature, features, on_the_disc
from halokey.decoding.tidy import curve_table, feature_table, flare_table
from halokey.decoding.whole_text import WholeText
from halokey.decoding.wording import is_occultation, when_listed
from halokey.i18n import N_, _, pgettext
from halokey_tui.screens.bulletins.chart import file_name_of
from halokey_tui.screens.bulletins.message import Place
from halokey_tui.screens.bulletins.saving import ENDINGS, Files, table_files
from halokey_tui.screens.bulletins.values import problem_sign
from halokey_tui.themes import ACCENT, DIM, NOTE, STRONG
from halokey_tui.widgets.solar_disc import FLARE, OTHER, REGION, sign_of
from halokey_tui.widgets.text import Text, fit, joined, spread, text

_YEAR = len("2015-")


def _columns(widths: Sequence[int], *cells: Text) -> Content:
    """A column of no width is left out, and the last cell takes the rest."""
    fitted = (fit(cell, width) for cell, width in zip(cells, widths, strict=False) if width)
    return joined(*fitted, *cells[len(widths) :], separator="  ")


def _sender(report: Report) -> str:
    return report.station_name or report.station


class View:
    label: str
    empty = ""
    items: Sequence[Any]
    places: Sequence[Place] = ()
    """The message of each item, in the views that have one."""
    cursor = 0

    def __init__(self, shelf: Shelf) -> None:
        self.shelf = shelf

    def header(self, width: int) -> Text:
        return ""

    def row(self, item: Any, width: int) -> Text:
        raise NotImplementedError

    def files(self) -> Files:
        """What saving offers."""
        raise NotImplementedError


class Messages(View):
    label = N_("Messages")
    empty = N_("No coded message was found. 4 shows the text as it is.")

    def __init__(self, shelf: Shelf) -> None:
        super().__init__(shelf)
        self.items = shelf.shown
        self.places = [(found, None) for found in shelf.shown]
        times = [when for found in shelf.shown if (when := when_listed(found.report))]
        # One year for all stands in the heading below, which leaves more room for the summary.
        self._skipped = _YEAR if len({when[:_YEAR] for when in times}) == 1 else 0
        self._time = max(map(len, times), default=0) - self._skipped
        # The lines of an occultation report say what they are, and all have the same place.
        named = [found.report for found in shelf.shown if not is_occultation(found.report)]
        self._code = max((len(report.code) for report in named), default=0)
        self._station = max((max(len(_sender(report)), len(_("Station"))) for report in named), default=0)

    def _widths(self, width: int) -> tuple[int, ...]:
        return self._time, self._code, min(self._station, width // 6)

    def header(self, width: int) -> Text:
        return joined("  ", _columns(self._widths(width), _("Time"), _("Code"), _("Station"), _("Content")))

    def row(self, found: Found, width: int) -> Text:
        report = found.report
        code, sender = ("", "") if is_occultation(report) else (report.code, _sender(report))
        facts = (text(fact, NOTE) for fact in (when_listed(report)[self._skipped :], code, sender))
        line = _columns(self._widths(width), *facts, report.summary[:width])
        copies = f" ×{len(found.copies)}" if self.shelf.folded and len(found.copies) > 1 else ""
        return spread(joined(problem_sign(report.problems), " ", line), text(copies, NOTE), width)

    def files(self) -> Files:
        def written(form: str) -> str:
            return "".join(FORMS[form]((found.document.name, found.report) for found in self.shelf.shown))

        return {f"decoded.{ending}": partial(written, form) for form, ending in ENDINGS.items()}


class Flares(View):
    label = N_("Flares")
    empty = N_("No message here reports a flare. 4 and 6 lead to the other views.")
    _WIDTHS = (8, 8, 16, 8, 6)

    def __init__(self, shelf: Shelf) -> None:
        super().__init__(shelf)
        self.items = flares(shelf.distinct, shelf.wanted, optical=shelf.by_optical_class)
        self.places = [(flare.lead.found, flare.lead.start) for flare in self.items]

    def header(self, width: int) -> Text:
        classes = [_("X-rays"), _("Optical")]
        classes[1 if self.shelf.by_optical_class else 0] += "↓"
        facts = _("Maximum") + " (UT)", _("Position"), pgettext("on the Sun", "Region"), _("Stations")
        return joined("  ", _columns(self._WIDTHS, *classes, *facts))

    def row(self, flare: Flare, width: int) -> Text:
        classes = text(flare.lead.xray_class, STRONG), text(flare.optical.optical_class, STRONG)
        senders = ", ".join(filter(None, dict.fromkeys(_sender(each.found.report) for each in flare.reports)))
        when = flare.when if flare.peak else flare.when[:10]
        line = _columns(
            self._WIDTHS, *classes, when, flare.placed.position, flare.region, text(senders, NOTE)
        )
        return joined(problem_sign(flare.lead.found.report.problems), " ", line)

    def files(self) -> Files:
        return table_files("flares", flare_table(self.items))


class Charts(View):
    label = N_("Charts")
    empty = N_("No message here has a value with a time. 4 and 6 lead to the other views.")
    _WIDTHS = (38, 6)

    def __init__(self, shelf: Shelf) -> None:
        super().__init__(shelf)
        self.items = shelf.quantities
        if shelf.undated:
            self.empty = N_("A chart needs the year of the messages. + lets you give it.")

    def header(self, width: int) -> Text:
        return _columns(self._WIDTHS, _("Quantity"), _("Values").rjust(6), _("Stations"))

    def row(self, quantity: Quantity, width: int) -> Text:
        senders = (curve.station.lstrip("0123456789 ") or curve.station for curve in quantity.curves)
        names = text(", ".join(dict.fromkeys(senders)), NOTE)
        return _columns(self._WIDTHS, quantity.title, f"{quantity.count:6}", names)

    def files(self) -> Files:
        quantity = self.items[self.cursor]
        return table_files(file_name_of(quantity), curve_table(quantity.curves))


class Sun(View):
    """It shows one day, at first that of the strongest flare."""

    label = N_("Solar disc")
    empty = N_("No message here gives a place on the Sun. 4 and 6 lead to the other views.")

    def __init__(self, shelf: Shelf) -> None:
        super().__init__(shelf)
        self._days = list(on_the_disc(features(shelf.distinct, shelf.wanted)).items()) or [("", [])]
        peaks = [max((each.strength[:3] for each in listed), default=()) for _day, listed in self._days]
        self._index = peaks.index(max(peaks))
        self.turn(0)

    def turn(self, days: int) -> None:
        self._index = max(0, min(self._index + days, len(self._days) - 1))
        self.day, self.items = self._days[self._index]
        self.places, self.cursor = [(feature.found, feature.start) for feature in self.items], 0

    def header(self, width: int) -> Text:
        return text(f"{self.day} ({self._index + 1}/{len(self._days)})", ACCENT)

    def legend(self) -> Content:
        return joined(FLARE, _("flare") + " ", REGION, _("sunspots") + " ", OTHER, _("other"), separator=" ")

    def row(self, feature: Feature, width: int) -> Text:
        sender = text(_sender(feature.found.report) if width > 44 else "", NOTE)
        facts = feature.position, feature.region, feature.when[11:], sender
        return joined(sign_of(feature), " ", _columns((8, 6, 4, 5), text(feature.name, STRONG), *facts))

    def files(self) -> Files:
        return table_files("solar-disc", feature_table(self.items))


class RawText(View):
    label = N_("Text")

    def __init__(self, shelf: Shelf) -> None:
        super().__init__(shelf)
        self.whole = WholeText(shelf.documents, shelf.everything)
        self.items = range(len(self.whole))

    def header(self, width: int) -> Text:
        return _("A bar marks what was decoded.")

    def row(self, row: int, width: int) -> Text:
        if self.whole.messages_in(row):
            return joined(text("┃ ", ACCENT), self.whole.text(row))
        return text(f"  {self.whole.text(row)}", DIM)

    def files(self) -> Files:
        return {"text.txt": lambda: "\n".join(document.text for document in self.shelf.documents)}
