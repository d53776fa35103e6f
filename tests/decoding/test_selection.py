"""Repeats, filters, series and the things on the Sun."""

import pytest

from halokey.decoding import decode
from halokey.decoding.filters import Days, Filter
from halokey.decoding.flares import flares
from halokey.decoding.series import quantities
from halokey.decoding.sun import features, on_the_disc
from halokey.demo.bulletins import samples, ursigrams
from halokey.errors import HalokeyError
from tests.decoding.made_up import DAMAGED, FLARE, K_INDICES, found_in

CORRECTED = K_INDICES.replace("09006", "09009").replace("21121", "24121")


def test_a_repeat_may_differ_in_case_and_line_breaks_but_not_in_a_figure():
    rewrapped = K_INDICES.lower().replace(" 09", "\r\n09") + "="
    everything = found_in(f"{K_INDICES}\n{CORRECTED}", f"\n{rewrapped}\n{K_INDICES}")
    assert [found.is_repeat for found in everything] == [False, False, True, True]
    places = [(found.document.name, found.report.line) for found in everything[0].copies]
    assert places == [("file 1", 1), ("file 2", 2), ("file 2", 4)]


def test_the_same_figures_in_another_month_are_no_repeat():
    forecast = "TENCM 12706 13207 13808"
    everything = found_in(f"2015-05-05\n{forecast}\n2015-06-05\n{forecast}", year=None)
    assert [found.is_repeat for found in everything] == [False, False]


@pytest.mark.parametrize(
    ("wanted", "lines"),
    [
        (Filter(), [1, 2, 3]),
        (Filter(code="UFLAE"), [2, 3]),
        (Filter(station="31523"), [1]),
        (Filter(days=Days.parse("12.3.")), [2, 3]),
        (Filter(text="WINGST 21121"), [1]),
        (Filter(text="flare 3b"), [2]),
        (Filter(problems=True), [3]),
        (Filter(code="UMAGF", problems=True), []),
    ],
)
def test_filters(wanted, lines):
    reports = decode(f"{K_INDICES}\n{FLARE}\n{DAMAGED}", 1992)
    assert [report.line for report in reports if wanted.passes(report)] == lines


@pytest.mark.parametrize(
    ("typed", "held"),
    [
        *(
            (typed, "y")
            for typed in ("2015-06-17", "17.6.", "17,6", "17.06.2015", "20150617", "2015/06", "6/2015")
        ),
        *(
            (typed, "y")
            for typed in ("2015", "16.6..18.6.", "16.6...17.6.", "17.6..", "..2015-06", "2014..2015")
        ),
        *((typed, "n") for typed in ("2015-06-18", "17.7.", "2016", "18.6..", "..16.6.", "29.2.")),
    ],
)
def test_days_as_people_write_them_hold_with_or_without_the_decade(typed, held):
    assert [Days.parse(typed).hold(when) for when in ("2015-06-17 03:30", "???5-06-17")] == [held == "y"] * 2


@pytest.mark.parametrize("typed", ["June", "31.6.", "2015-13", "..", "17", "18.6..17.6.", "2015-06-00"])
def test_what_is_no_date_is_refused(typed):
    with pytest.raises(HalokeyError, match=r"not a date|ends before"):
        Days.parse(typed)


def k_indices(text):
    (curve,) = next(each for each in quantities(found_in(text)) if each.name == "K index").curves
    return "".join(str(point.value) for point in curve.points())


def test_a_later_sending_corrects_a_value_unless_it_has_more_problems():
    assert k_indices(f"{K_INDICES}\n{CORRECTED}") == "41212211"
    assert k_indices(f"{K_INDICES}\n{K_INDICES.replace('21121', '24121')}") == "11212211"


def test_each_station_and_frequency_has_a_curve_of_its_own():
    by_title = {quantity.title: quantity for quantity in quantities(found_in(ursigrams()))}
    names = [curve.name for curve in by_title["Radio flux (sfu)"].curves]
    assert names == ["31520 Tremsdorf, 1470 MHz", "31520 Tremsdorf, 2800 MHz"]
    assert [len(curve.by_time) for curve in by_title["K index"].curves] == [56] * 3
    assert quantities(found_in(K_INDICES, year=None)) == []


def test_an_occultations_star_number_is_no_quantity():
    names = {quantity.name for quantity in quantities(found_in(samples()[2].text))}
    assert names == {"Accuracy", "Personal equation", "Temperature"}


def test_flares_are_ranked_by_x_rays_or_by_optical_class():
    known = found_in(ursigrams())
    assert [flare.lead.xray_class for flare in flares(known)[:4]] == ["X2.3", "M5.6", "M1.9", "M1.2"]
    assert [flare.optical.optical_class for flare in flares(known, optical=True)[:4]] == [
        "3B",
        "2N",
        "1B",
        "1N",
    ]


def test_a_flare_that_is_sent_again_with_a_slip_counts_once():
    (flare,) = features(found_in(f"{FLARE.replace('81143', '8114')}\n{FLARE}"))
    assert (flare.found.report.line, flare.when, flare.place) == (2, "1992-03-12 11:01", (-9, 2))


def test_a_secondary_maximum_is_no_second_flare():
    first = "FLARE\n94302 20312 3//02\n11111 42001 10481 30209 439// 11001 70610 11351 97101 /////"
    (flare,) = features(found_in(f"{first}\n22222 18120 70210 99999"))
    assert (flare.optical_class, flare.when) == ("3B", "1992-03-12 11:00")


@pytest.mark.parametrize("sample", [0, 1])
def test_both_families_of_codes_put_regions_and_flares_on_the_disc(sample):
    day = on_the_disc(features(found_in(samples()[sample].text)))["1992-03-12"]
    assert next((each.region, each.spot_class) for each in day if each.is_region) == ("7101", "Ekc")
    assert next((each.optical_class, each.position) for each in day if each.is_flare) == ("3B", "S09W02")
