"""Against made-up messages from outside the project, with their model-made labels."""

import json
import re

from halokey.bulletins import read_values, usaf, write_message
from tests.bulletins.reports import each, read, values_of

NAMES = {
    "start_time": "Start",
    "max_time": "Maximum",
    "end_time": "End",
    "time": "Observed|Valid from",
    "heading_day": "Day of issue",
    "heading_time": "Issued",
    "latitude": "Heliographic latitude|Latitude of the subtrack",
    "longitude_west": "Heliographic longitude|Longitude of the subtrack",
    "flare_class": "Optical class",
    "boundary_time": "Analysed",
    "boundary_carrington_longitude": "Carrington longitude",
    "boundary_longitude_west": "West of the central meridian",
    "umbra_count": "Spots",
    "mcintosh_class": "McIntosh class",
    "first_brightness_percent": "Peak brightness",
    "first_area": "Uncorrected plage area",
    "region_position_angle": "Position angle",
    "day_of_year": "Day of the year",
    "band_low": "Band from",
    "band_high": "Band to",
    "flux_to_max": "Integrated flux to the maximum",
    "total_flux": "Integrated flux",
    "low_frequency": "Lowest frequency",
    "high_frequency": "Highest frequency",
    "distance": "Distance from the centre",
    "fof2": "foF2",
    "fof2_estimated": "foF2 estimated",
    "fof1": "foF1",
    "foe": "foE",
    "foes": "foEs",
    "fmin": "fmin",
    "m3000": "M(3000)F2",
    "e_start_frequency": "E profile start frequency",
    "f2_start_frequency": "F2 profile start frequency",
    "e_a1": "E coefficient A1",
    "e_a2": "E coefficient A2",
    "e_a3": "E coefficient A3",
    "f2_a1": "F2 coefficient A1",
    "first_frequency": "Frequency",
    "first_virtual_height": "Virtual height",
    "tec": "Total electron content",
    "mean_tec": "Total electron content",
    "tec_deviation": "Deviation of the content",
    "max_tec": "Highest content",
    "min_tec": "Lowest content",
    "mean_s4_1200": "Mean S4 at 1.2 GHz",
    "max_s4_time": "Time of the highest S4",
    "deviation_interval": "Interval of the extremes",
    "transmission_interval": "Interval of the messages",
    "pi_threshold": "Pi oscillation threshold",
    "burst_at_least": "Peak flux at least",
    "undecoded_body": "Undecoded text",
    "first_outage_at_least": "Outage at least",
}
_UNIT = r"_(deg|millionths|angstrom|solar_radii|arcsec|rad|mhz|per_m2|db|minutes|divisions|(sfu|km|nt)(_s)?)$"
_ORDINALS = {"second": 2, "third": 3, "fourth": 4}


def _sections(report):
    return list(dict.fromkeys(reading.section for reading in report.readings if reading.section))


def _in(report, section, name):
    return next(reading for reading in each(report, name) if reading.section == section)


def _brightest(report):
    return max(each(report, "Peak brightness"), key=lambda reading: reading.value or 0)


def _outages(report):
    return [state.section for state in each(report, "State") if not state.value.startswith("on")]


def _lines(report):
    return values_of(report, "Plain text")[0].splitlines()


def _event(report, prefix):
    return next(event for event in each(report, "Event") if event.value.startswith(prefix))


COMPUTED = {
    "year_digit": lambda report: report.time.year % 10,
    "month": lambda report: report.time.month,
    "day": lambda report: report.time.day,
    "max_is_next_day": lambda report: each(report, "Maximum")[0].time.date() > report.time.date(),
    "secondary_max_time": lambda report: values_of(report, "Maximum")[1],
    "secondary_area": lambda report: values_of(report, "Area")[1],
    "position_count": lambda report: len(each(report, "Position")),
    "minute_count": lambda report: len(each(report, "Peak brightness")),
    "missing": lambda report: values_of(report, "Peak brightness").count(None),
    "peak_brightness_percent": lambda report: _brightest(report).value,
    "peak_time": lambda report: f"{_brightest(report).time:%H:%M}",
    "peak_area": lambda report: _in(report, _brightest(report).section, "Uncorrected plage area").value,
    "last_frequency": lambda report: values_of(report, "Frequency")[-1],
    "last_virtual_height": lambda report: values_of(report, "Virtual height")[-1],
    "tenflare": lambda report: _event(report, "RAD00").meaning.startswith("tenflare"),
    "event_level_flare": lambda report: "0B or more" in _event(report, "FLA").meaning,
    "loop_location": lambda report: _event(report, "LOOP").meaning.partition("at the ")[2],
    "line_count": lambda report: len(_lines(report)),
    "first_line": lambda report: _lines(report)[0],
    "item_count": lambda report: len(each(report, "Equipment")),
    "inoperative_count": lambda report: len(_outages(report)),
    "first_outage_equipment_code": lambda report: int(_in(report, _outages(report)[0], "Equipment").raw),
    "first_outage_reason": lambda report: _in(report, _outages(report)[0], "Reason").value,
}


def _value_for(report, label):
    if match := re.fullmatch(r"flux_(\d+)_mhz_sfu", label):
        return next(flux.value for flux in each(report, "Radio flux") if flux.series == f"{match[1]} MHz")
    if (report.code, label) == ("EVENT", "sweep_type"):
        return _event(report, "SWP").meaning.split()[1]
    if (report.code, label) == ("EVENT", "heading_time"):
        return report.when or None
    label, readings = re.sub(_UNIT, "", label), report.readings
    if label in COMPUTED:
        return COMPUTED[label](report)
    if label.endswith("_count") and label not in NAMES:
        return len(_sections(report))
    ordinal, _, rest = label.partition("_")
    if ordinal in _ORDINALS:
        section = _sections(report)[_ORDINALS[ordinal] - 1]
        label, readings = rest, [reading for reading in readings if reading.section == section]
    spelled = re.sub(r"^(.)_(min|max)", r"\1_\2imum", label).replace("_", " ").capitalize()
    return next(reading.value for reading in readings if reading.name in NAMES.get(label, spelled).split("|"))


def test_the_labels_are_met_and_the_values_are_written_back(shared):
    lines = (shared / "bulletins" / "usaf-made-up.jsonl").read_text(encoding="utf-8").splitlines()
    cases = [json.loads(line) for line in lines]
    assert {case["code"] for case in cases} == {code.name for code in usaf.CODES}
    for case in cases:
        report = read(case["text"], 1992)
        assert (report.code, report.problems) == (case["code"], ())
        assert {label: _value_for(report, label) for label in case["values"]} == case["values"]
        values = read_values(case["text"], 1992)
        assert read_values(write_message(*values), 1992) == values
