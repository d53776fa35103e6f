import pytest

from halokey.bulletins import write_message
from tests.bulletins.reports import at, both_ways, each, one, read, values_of, warned_of

HEADER = {"Station": "85304", "Date": "1989-09-28"}
EAST = {"Kind": "noise source, importance 1", "Side": "east", "Distance from the scan's centre": 100}
HOLE = {"Kind": "coronal hole, importance 2", "Side": "west", "Distance from the scan's centre": 35}
STRENGTH = {"Brightness temperature": 1_700_000, "Flux enhancement": 10}
PLACE = {"Quadrant": "SW", "Distance east or west": 1.2, "Distance north or south": 0.3}


@pytest.mark.parametrize(
    ("groups", "frequency", "scan", "sources"),
    [
        ("00692 02012 17100 58035", 692, "fan beam", [EAST, HOLE]),
        ("00692 02011 17100 17010", 692, "fan beam", [EAST | STRENGTH]),
        ("00692 02021 32120 17010", 692, "heliographic", [{"Position": "S20W21"} | STRENGTH]),
        (
            "35000 02021 32120 17010",
            35000,
            "heliographic",
            [{"Position": "S20W21"} | STRENGTH | {"Brightness temperature": 1700}],
        ),
        ("00169 02031 31203", 169, "grid", [PLACE]),
    ],
)
def test_uraln(groups, frequency, scan, sources):
    values = {
        "Frequency": frequency,
        "Observed": "02:00",
        "Scan": scan,
        "Sources": len(sources),
        "Source": sources,
    }
    assert both_ways(f"URALN 85304 90928 {groups}", HEADER | values).problems == ()


def test_a_wrong_count_of_sources_warns_once():
    assert warned_of(read("URALN 85304 90928 00169 02033 31203")) == ["3"]


WATCH = HEADER | {"Frequency": 1415, "Observed from": "00:00", "Observed until": "06:00"}


def test_uranj_background():
    report = both_ways(
        "URANJ 85304 90928 01415 00060 14705", WATCH | {"Events": 0, "Radio flux": 147, "Measured": "05:00"}
    )
    flux = one(report, "Radio flux")
    assert (flux.unit, flux.series, flux.time) == ("sfu", "1415 MHz", at("1989-09-28 05:00"))


def test_uranj_above_20_ghz_is_in_tens():
    values = WATCH | {"Frequency": 35000, "Events": 0, "Radio flux": 2150, "Measured": "05:00"}
    both_ways("URANJ 85304 90928 35000 00060 21505", values)


def test_uranj_with_every_form_of_peak_and_source():
    on_scan = {"Side": "west", "Distance from the scan's centre": 45}
    peaks = [
        {"Peak is": "measured", "Peak flux": 1100, "Maximum": "01:16", "Source": [on_scan, PLACE]},
        {"Peak is": "a lower limit", "Peak increase": 250, "Maximum": "01:10"},
        {"Peak flux": 25000, "Maximum": "01:20"},
    ]
    event = {"Start": "01:03", "Type": "post-burst increase", "End": "01:37", "Peak": peaks}
    report = both_ways(
        "URANJ 85304 90928 01415 00061 90103 60137 51100 /0116 08045 31203 80250 /0110 FLUX 25000 /0120",
        WATCH | {"Events": 1, "Event": [event]},
    )
    assert [peak.time for peak in each(report, "Peak flux")] == [
        at("1989-09-28 01:16"),
        at("1989-09-28 01:20"),
    ]
    assert (report.summary, report.problems) == (
        "1415 MHz: post-burst increase of 25000 sfu, 01:03-01:37",
        (),
    )


@pytest.mark.parametrize(
    ("groups", "background", "starts"),
    [
        ("00060 90105", [901], []),
        ("00061 90105 90103 30104 50100 X0104", [901], ["01:03"]),
        ("00061 90105 30106 50100 /0105", [], ["01:05"]),
    ],
)
def test_a_background_flux_may_begin_with_9(groups, background, starts):
    report = read(f"URANJ 85304 90928 15400 {groups}")
    assert (values_of(report, "Radio flux"), values_of(report, "Start"), report.problems) == (
        background,
        starts,
        (),
    )


def test_a_flux_measured_after_midnight_is_on_the_next_day():
    assert one(read("URANJ 85304 50928 01415 22060 14702"), "Radio flux").time == at("2015-09-29 02:00")


def test_urasp():
    events = [
        {
            "Band": "22-45",
            "Type": "type III",
            "Start": "02:36",
            "Importance": "1, timed within 2 minutes",
            "End": "02:36",
        },
        {"Band": "350-5000", "Type": "unclassified", "Start": "06:45", "Importance": "2+", "End": None},
    ]
    values = {
        "Equipment's band": "6-220",
        "Observed from": "00:00",
        "Observed until": "07:00",
        "Events": 2,
        "Event": events,
    }
    report = both_ways("URASP 85304 90928 06221 00072 22450 30236 10236 35504 /0645 8////", HEADER | values)
    assert (values_of(report, "Lowest frequency"), values_of(report, "Highest frequency")) == (
        [22, 350],
        [45, 5000],
    )


def test_a_peak_without_its_key_has_no_unit_and_so_no_value():
    assert values_of(read("URANJ 85304 90928 01415 00061 90103 30104 /0100 /0104"), "Peak flux") == [None]


@pytest.mark.parametrize(
    ("peak", "groups"),
    [
        ({"Peak flux": 100}, "50100"),
        ({"Peak increase": 100}, "70100"),
        ({"Peak flux": 12000, "Peak is": "measured"}, "FLUX 12000"),
    ],
)
def test_writing_chooses_a_peaks_form(peak, groups):
    assert write_message("URANJ", {"Event": [{"Peak": [peak]}]}).endswith(f"9//// ///// {groups} /////")
