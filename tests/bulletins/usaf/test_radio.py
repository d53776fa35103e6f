"""All messages here are made up."""

from halokey.bulletins import code_reference, read_values, write_message
from tests.bulletins.reports import at, both_ways, each, one, problems, read, values_of, warned_of

BURST = "BURST\n16320 10621 33301\n11111 42411 55523 96342 23412 23476 75605 0010/ 94906 99999"


def test_burst():
    report = both_ways(
        BURST,
        {
            "Station": "16320",
            "Date": "1991-06-21",
            "Highest power of ten": 3,
            "Burst": [
                {
                    "Quality": "good, reduced automatically",
                    "Status": "final",
                    "Uncertain times": "end",
                    "Serial number": 11,
                    "Band": "2000 to 3999 MHz",
                    "Peak flux": 5200,
                    "Spectral class": "Castelli U",
                    "Burst type": "complex great burst",
                    "Mean flux": 340,
                    "Start": "23:41:12",
                    "Maximum": "23:47:36",
                    "Integrated flux to the maximum": 560_000,
                    "End": "00:10",
                    "Integrated flux": 4_900_000,
                }
            ],
        },
    )
    peak = one(report, "Peak flux")
    assert (peak.unit, peak.series, peak.time) == ("sfu", "2000 to 3999 MHz", at("1991-06-21 23:47:36"))
    assert one(report, "End").meaning == "00:10 UT, uncertain on the next day"
    assert report.summary == "Complex great burst, 5200 sfu in 2000 to 3999 MHz at 23:47, Castelli U"


def test_the_highest_power_guards_the_peak_flux():
    report = read(BURST.replace("55523", "55524"))
    assert (warned_of(report), one(report, "Peak flux").value) == (["33"], 52000)


def test_writing_fills_in_the_highest_power_and_an_unreported_mean():
    bursts = [{"Band": "below 150 MHz", "Peak flux": 52}, {"Peak flux": 999}]
    text = write_message("BURST", {"Burst": bursts})
    assert text.split()[3:8] == ["33302", "11111", "/////", "00521", "//000"]
    assert values_of(read(text), "Mean flux") == [None, None]
    assert bursts[1] == {"Peak flux": 999}


def test_an_uncertain_maximum_in_the_minute_of_the_start_is_on_its_day():
    report = read(BURST.replace("23476", "2341/"), 1991)
    assert (one(report, "Maximum").time, report.problems) == (at("1991-06-21 23:41"), ())


def test_sweep():
    text = "SWEEP\n16320 10621 3//01\n11111 12103 09502 22030 0145/ ///// 70680 05404 99999"
    report = both_ways(
        text,
        {
            "Station": "16320",
            "Date": "1991-06-21",
            "Sweep": [
                {
                    "Identification": "certain",
                    "Frequency range": "uncertain",
                    "Status": "preliminary",
                    "Serial number": 3,
                    "Start": "09:50:12",
                    "Sweep type": "II",
                    "Importance": "significant",
                    "Lowest frequency": 30,
                    "Highest frequency": 145,
                    "End": None,
                    "Shock speed": 680,
                    "Position angle": 54,
                    "Distance from the centre": 0.4,
                }
            ],
        },
    )
    assert report.summary == "Type II from 09:50, significant, 30 to 145 MHz, 680 km/s, preliminary"
    assert warned_of(read(text.replace("0145/", "0015/"))) == ["0015"]


def test_iflux():
    fluxes = {245: 19, 410: 47, 610: 63, 1415: 1111, 2695: 139}
    text = "IFLUX\n16320 10621 31100 42/05\n11111 00245 10019 00410 10047 00610 10063 01415 11111\n"
    report = both_ways(
        text + "11111 02695 10139 99999",
        {
            "Station": "16320",
            "Date": "1991-06-21",
            "Observed": "11:00",
            "Status": "final",
            "Frequencies": 5,
            "Measurement": [
                {"Frequency": frequency, "Quality": "good", "Radio flux": flux}
                for frequency, flux in fluxes.items()
            ],
        },
    )
    assert [(flux.series, flux.time) for flux in each(report, "Radio flux")] == [
        (f"{frequency} MHz", at("1991-06-21 11:00")) for frequency in fluxes
    ]


def test_the_next_line_s_indicator_does_not_pass_for_a_lost_flux():
    report = read(code_reference("IFLUX").example.replace(" 10104", ""))
    assert problems(report) == [("", "qffff (Quality, Radio flux)")]
    assert values_of(report, "Radio flux") == [19, 47, 63, None, 139, 188]


def test_a_deletion_is_shown_but_not_charted():
    values = read_values(code_reference("IFLUX").example)[1]
    report = read(write_message("IFLUX", values | {"Status": "deletion"}))
    assert report.summary.endswith(", deletion")
    assert {(flux.value is None, flux.time) for flux in each(report, "Radio flux")} == {(False, None)}
