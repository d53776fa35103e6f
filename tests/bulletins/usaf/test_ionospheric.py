"""All messages here are made up; the encodings of electron content are the pamphlet's examples."""

import pytest

from halokey.bulletins import read_values, write_message
from halokey.errors import HalokeyError
from tests.bulletins.reports import at, both_ways, each, one, read, values_of, warned_of

SENDER = {"Station": "72402", "Date": "1991-06-21"}
IONSS = "IONSS\n72402 10621 3//03\n11111 21600 06430 05170 11111 56779 07211\n11111 21800 ///// ////3 99999"


def test_ionss():
    def sounding(status, time, *values):
        names = ("foF2", "M(3000)F2", "foEs", "fmin", "Condition")
        return {"Status": status, "Observed": time, **dict(zip(names, values, strict=True))}

    estimated = {"foF2 estimated": True, "M(3000)F2 estimated": True}
    soundings = [
        sounding("final", "16:00", 6.4, 3.0, 5, 1.7, "none"),
        sounding("preliminary", "11:11", 6.7, 2.9, 7, 2.1, "blanketing sporadic E") | estimated,
        sounding("final", "18:00", None, None, None, None, "equipment outage"),
    ]
    report = both_ways(IONSS, SENDER | {"Observations": 3, "Observation": soundings})
    second = one(report, "foF2", "Observation 2")
    assert (second.meaning, second.time) == ("6.7 MHz, estimated", at("1991-06-21 11:11"))


def test_a_value_that_would_read_as_an_estimate_is_not_written():
    with pytest.raises(HalokeyError, match="foF2 cannot be 55"):
        write_message("IONSS", {"Observation": [{"foF2": 55}]})


def test_a_sounding_without_its_time_is_not_charted_at_another_s():
    report = read(IONSS.replace("21600", "21690"))
    assert (one(report, "foF2", "Observation 1").value, one(report, "foF2", "Observation 1").time) == (
        6.4,
        None,
    )


def test_telco():
    report = both_ways(
        "TELCO\n72402 10621 2ETS1 4//02\n11111 1600/ 10116 17004 ///// 99999",
        SENDER
        | {"Status": "final", "Satellite": "ETS1", "Observations": 2}
        | {
            "Observation": [
                {"Observed": time, "Quality": quality, "Total electron content": content}
                for time, quality, content in (
                    ("16:00", "good, no scintillation data", 10.1e16),
                    ("17:00", "no signal from the satellite", None),
                )
            ]
        },
    )
    content = each(report, "Total electron content")[0]
    assert (content.meaning, content.series) == ("1.01e+17 /m² (10.1 TECU)", "ETS1")


@pytest.mark.parametrize(
    ("units", "group"),
    [(0.01, "00116"), (0.134, "00116"), (1.34, "01316"), (13.4, "13416"), (134.2, "13417")],
)
def test_telco_writes_contents_as_the_pamphlet_does(units, group):
    assert (
        write_message("TELCO", {"Observation": [{"Total electron content": units * 1e16}]}).split()[-2]
        == group
    )


OPENING = "IONOS\n72402 10621 3//01\n18000 07131 ///// 03611 05229 18216\n"
E_LAYER, F2_LAYER = "11202 50091 24181 62071", "31402 50000 83781 17201 41580 12000 27071 10092 20092 30092"
IONOS = f"{OPENING}{E_LAYER}{' /////' * 6}\n/////{' /////' * 9}\n{F2_LAYER}\n99999"


def test_ionos():
    def profile(layer, *values):
        names = [
            "profile peak height",
            "profile start frequency",
            *(f"coefficient A{n}" for n in range(1, 9)),
        ]
        return {f"{layer} {name}": value for name, value in zip(names, [*values, *[None] * 10], strict=False)}

    report = both_ways(
        IONOS,
        SENDER
        | {"Observations": 1, "Observed": "18:00", "foF2": 7.1, "F2 peak height": 310}
        | {"foF1": None, "F1 peak height": None, "foE": 3.6, "E peak height": 110, "foEs": 5.2}
        | {"M(3000)F2": 2.9, "fmin": 1.8, "E half thickness": 21, "Condition": "spread F"}
        | profile("E", 112, 0.5, -24.1, -0.62)
        | profile("F1")
        | profile("F2", 314, 5, -83.7, 17.2, -4.15, 1.2, -0.27, 0.01, 0.02, 0.03),
    )
    assert (one(report, "foF2").time, report.summary) == (
        at("1991-06-21 18:00"),
        "foF2 7.1 MHz at 18:00, spread F",
    )


def test_ionos_takes_short_lines_with_a_warning():
    report = read(f"{OPENING}{E_LAYER}\n/////\n{F2_LAYER}\n99999")
    assert warned_of(report) == ["99999"]
    assert [one(report, f"{layer} coefficient A2").value for layer in ("E", "F2")] == [-0.62, 17.2]


def test_a_group_lost_from_a_padded_line_shifts_no_coefficient():
    report = read(IONOS.replace("50091 ", ""))
    assert [problem.warning for problem in report.problems] == [False]
    assert (one(report, "E coefficient A1").value, one(report, "F2 coefficient A1").value) == (None, -83.7)


def test_ionht():
    points = [{"Frequency": frequency, "Virtual height": 200 + 10 * frequency} for frequency in range(1, 11)]
    text = (
        "IONHT\n72402 10621 3/010\n18000 01021 02022 03023 04024 05025 06026 07027 08028 09029\n10030 99999"
    )
    report = both_ways(text, SENDER | {"Points": 10, "Observed": "18:00", "Point": points})
    assert report.summary == "Trace from 1 to 10 MHz, 10 points"
    assert warned_of(read(text.replace("05025 ", ""))) == ["010"]


TELSI = (
    "TELSI\n72402 10621 30005 40203 51///\n52450151 25203162 14120698 352098634 03883599\n"
    "1011003 2008002 3019014 03860744 234412\n00182631 00310400 03860745 00222551 03890741 8262244215 99999"
)


def test_telsi():
    def place(of, north, west):
        return {f"Latitude of the {of}": north, f"Longitude of the {of}": west}

    data_set = (
        {"Satellite in view": "second", "Satellite": 24, "Minute at which the interval ends": 50}
        | {
            "Interval": 15,
            "Quality": 1,
            "Total electron content": 25.2e16,
            "Deviation of the content": 3.1e16,
        }
        | {"Power of ten of the mean": 16, "Accuracy of the mean": 2, **place("subtrack", -41.2, 69.8)}
        | {"Highest content": 35.2e16, "Lowest content": 9.8e16, "Power of ten of the extremes": 16}
        | {"Accuracy of the highest": 3, "Accuracy of the lowest": 4, **place("highest content", 38.8, 359.9)}
        | {"Mean S4 at 1.2 GHz": 0.11, "Deviation of S4 at 1.2 GHz": 0.03, "Highest S4 at 1.2 GHz": 0.19}
        | {"Mean S4 at 1.6 GHz": 0.08, "Deviation of S4 at 1.6 GHz": 0.02, "Highest S4 at 1.6 GHz": 0.14}
        | {"Time of the highest S4": "23:44:12", **place("highest S4", 38.6, 74.4)}
        | {"Mean phase index": 0.18, "Mean spectral strength": -26.3, "Mean slope": 2.62}
        | {"Phase index at the highest strength": 0.31, "Highest spectral strength": 4.0}
        | {"Slope at the highest strength": 2.44, **place("highest strength", 38.6, 74.5)}
        | {"Phase index at the least slope": 0.22, "Spectral strength at the least slope": -25.5}
        | {"Least slope": 2.15, **place("least slope", 38.9, 74.1)}
    )
    satellites = {f"Satellites in interval {number}": 1 if number == 1 else None for number in (1, 2, 3, 4)}
    opening = {"Observed": "00:05", "Quality": 0, "Sent every": 30}
    report = both_ways(TELSI, SENDER | opening | satellites | {"Data set": [data_set]})
    content = one(report, "Total electron content")
    assert (content.time, content.series) == (at("1991-06-20 23:50"), "Satellite 24")
    assert one(report, "Latitude of the subtrack").meaning == "41.2° south"
    assert one(report, "Time of the highest S4").time == at("1991-06-20 23:44:12")


@pytest.mark.parametrize(
    ("lowest", "group"), [(98.1e15, "3520986//"), (98.1e14, "3520096//"), (1e14, "352//96//")]
)
def test_telsi_writes_shared_powers_as_the_pamphlet_does(lowest, group):
    data_set = {"Total electron content": 25.2e16, "Deviation of the content": 31.1e15}
    data_set |= {"Highest content": 35.2e16, "Lowest content": lowest}
    assert write_message("TELSI", {"Data set": [data_set]}).split()[7:10:2] == ["2520316/", group]


def test_a_deviation_out_of_range_gives_no_number_and_is_written_back():
    text = TELSI.replace("25203162", "252//062")
    report = read(text)
    assert values_of(report, "Deviation of the content") == [None]
    assert values_of(report, "Deviation of the content out of range") == ["too high"]
    assert write_message(*read_values(text)) == text


def test_the_satellite_counts_are_checked():
    assert warned_of(read(TELSI.replace("51///", "512//"))) == ["12"]
