"""Tidy tables, for pandas or a spreadsheet: a row for a station and time, or for a flare."""

from collections.abc import Iterable, Sequence

from halokey.bulletins.iuwds.alerts.indices import FLUX_10CM
from halokey.bulletins.iuwds.geophysical.geomagnetism import K_INDEX
from halokey.bulletins.iuwds.ionosphere.soundings import FOF2
from halokey.bulletins.iuwds.radio.flux import BACKGROUND
from halokey.decoding.collection import Found
from halokey.decoding.filters import ANYTHING, Filter
from halokey.decoding.flares import Flare, flares
from halokey.decoding.forms import iso_time
from halokey.decoding.series import Curve, Point, quantities
from halokey.decoding.sun import Feature
from halokey.decoding.wording import has_errors
from halokey.output import Document, render
from halokey.output.model import Cell, Column, Table

_QUANTITIES = {"k": (K_INDEX.name,), "fof2": (FOF2.name,), "flux": (BACKGROUND.name, FLUX_10CM.name)}
TABLES = (*_QUANTITIES, "flares")
_VALUE_COLUMNS = ("time", "station", "value", "quality")
_FLARE_COLUMNS = ("start", "peak", "end", "xray", "optical", "latitude", "longitude", "region", "stations")
_UNFOLDED = 10_000
_MHZ_OF_10CM = 2800
_QUALIFIERS = ("Letter", "Condition", "Quality")
"""What a station may send beside a value, to say how good it is."""


def tidy_table(name: str, everything: Sequence[Found], wanted: Filter = ANYTHING) -> Table:
    """One of `TABLES`, in the order of time."""
    if name == "flares":
        timed = (flare for flare in flares(everything, wanted) if flare.start or flare.peak)
        return flare_table(sorted(timed, key=lambda flare: flare.when))
    chosen = [each for each in quantities(everything, wanted) if each.name in _QUANTITIES[name]]
    curves = [curve for quantity in chosen for curve in quantity.curves]
    if name != "flux":
        return _table(name, _VALUE_COLUMNS, [_value_row(point) for point, _curve in _in_order(curves)])
    rows = [[*_value_row(point), _frequency(point)] for point, _curve in _in_order(curves)]
    return _table(name, (*_VALUE_COLUMNS, "frequency"), rows)


def curve_table(curves: Sequence[Curve]) -> Table:
    """The values of a chart."""
    if not any(curve.series for curve in curves):
        return _table("values", _VALUE_COLUMNS, [_value_row(point) for point, _curve in _in_order(curves)])
    rows = [[*_value_row(point), curve.series] for point, curve in _in_order(curves)]
    return _table("values", (*_VALUE_COLUMNS, "series"), rows)


def flare_table(listed: Iterable[Flare]) -> Table:
    return _table("flares", _FLARE_COLUMNS, [_flare_row(flare) for flare in listed])


def feature_table(listed: Iterable[Feature]) -> Table:
    """What stands on the solar disc."""
    rows = [
        [
            f"{each.when.replace(' ', 'T')}:00Z",
            each.found.report.station or None,
            each.name,
            *(each.place or (None, None)),
            int(each.region) if each.region else None,
        ]
        for each in listed
    ]
    return _table("disc", ("time", "station", "class", "latitude", "longitude", "region"), rows)


def written(table: Table, form: str) -> str:
    """As text, a row stays on one line however long it is."""
    return render(Document("", [table]), form, width=_UNFOLDED)


def quality_of(point: Point) -> str:
    """`ok`, or all that is amiss."""
    report, reading = point.found.report, point.reading
    remarks = ["provisional"] if point.is_provisional else []
    if point.corrects:
        remarks.append("corrected")
    if report.problems:
        remarks.append("damaged" if has_errors(report) else "warning")
    for other in report.readings if reading.section else ():
        if other.section != reading.section or other.value in (None, "none"):
            continue
        if other.name == f"{reading.name} estimated":
            remarks.append("estimated")
        elif other.name in _QUALIFIERS and not other.meaning.startswith("good"):
            remarks.append(other.meaning)
    return "; ".join(remarks) or "ok"


def _table(name: str, columns: Iterable[str], rows: Sequence[Sequence[Cell]]) -> Table:
    return Table(name, "", [Column(column, column) for column in columns], rows)


def _in_order(curves: Iterable[Curve]) -> list[tuple[Point, Curve]]:
    pairs = [(point, curve) for curve in curves for point in curve.by_time.values()]
    return sorted(pairs, key=lambda pair: (pair[0].time, pair[1].station))


def _value_row(point: Point) -> list[Cell]:
    return [iso_time(point.time), point.found.report.station or None, point.value, quality_of(point)]


def _frequency(point: Point) -> int | None:
    if point.reading.name == FLUX_10CM.name:
        return _MHZ_OF_10CM
    return int(point.reading.series.removesuffix(" MHz")) if point.reading.series else None


def _flare_row(flare: Flare) -> list[Cell]:
    times = [iso_time(time) or None for time in (flare.start, flare.peak, flare.end)]
    classes = [flare.lead.xray_class or None, flare.optical.optical_class or None]
    region = int(flare.region) if flare.region else None
    return [*times, *classes, *(flare.placed.place or (None, None)), region, " ".join(flare.stations)]
