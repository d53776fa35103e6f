"""What the labels of the real data call each reading, and how they word it."""

import json
import re

NAMES = {
    "station": "Station",
    "day_of_year": "Day of the year",
    "issue_time": "Issued",
    "ground_data_used": "Ground-based solar data used",
    "flare_start_day": "Flare forecast from day",
    "flare_duration_days": "Flare forecast duration",
    "magnetic_duration_days": "Magnetic forecast duration",
    "data_day": "Day of the data",
    "begin_time": "Start",
    "max_time": "Maximum",
    "end_time": "End",
    "xray_class": "X-ray class",
    "type_ii_importance": "Type II sweep",
    "type_iv_importance": "Type IV sweep",
    "flux_245mhz_sfu": "Peak flux at 245 MHz",
    "flux_10cm_sfu": "Peak flux at 10 cm|10.7 cm radio flux",
    "location": "Position",
    "first_point": "Position",
    "start_location": "Position",
    "number": "Region",
    "a_index": "A index|Predicted A index",
    "flux_sfu": "Predicted 10.7 cm flux",
    "m_flares": "M flares",
    "x_flares": "X flares",
    "xray_background_w_m2": "X-ray background",
    "proton_fluence_per_cm2_sr_day": "Proton fluence above 10 MeV",
    "new_groups": "New spot groups",
    "sunspot_area_msh": "Sunspot area",
    "mcintosh_class": "McIntosh class",
    "area_msh": "Area|Plage area",
    "spot_count": "Spots",
    "c_probability_pct": "Probability of C flares",
    "area_millionths_disk": "Flare area",
    "begin_hour": "Observed from|Start",
    "end_hour": "Observed until|End hour|End",
    "hour": "Observed|Hour",
    "time": "Observed|Time",
    "serial": "Serial number",
    "umbra_diameter_deg": "Umbra diameter",
    "longitude_extent_deg": "Extent in longitude",
    "inner_distance_deg": "Gap between the polarities",
    "west_spot_diameter_deg": "West spot diameter",
    "east_spot_diameter_deg": "East spot diameter",
    "north_field_gauss": "North field",
    "south_field_gauss": "South field",
    "frequency_mhz": "Frequency",
    "distance_pct_radius": "Distance from the scan's centre",
    "background_flux_sfu": "Radio flux",
    "flux_hour": "Measured",
    "peak_flux_sfu": "Peak flux",
    "event_type": "Type",
    "equipment_low_mhz": "Equipment's lowest frequency",
    "equipment_high_mhz": "Equipment's highest frequency",
    "low_mhz": "Lowest frequency",
    "high_mhz": "Highest frequency",
    "importance": "Importance|Kind",
    "peak_flux_w_m2": "Peak X-ray flux",
    "integrated_flux_j_m2": "Integrated X-ray flux",
    "electrons_m2": "Total electron content",
    "fof2_mhz": "foF2",
    "foes_mhz": "foEs",
    "fmin_mhz": "fmin",
    "m3000": "M(3000)F2",
    "deviation_permille": "Cosmic ray deviation",
    "message_hour": "Hour of the message",
    "absorption_db": "Absorption",
    "mean_field_microtesla": "Mean field",
    "hole_type": "Type",
    "area_thousandths_hemisphere": "Hole area",
    "points_announced": "Boundary points",
    "carrington_longitude_deg": "Carrington longitude",
    "average_sign": "Sign of the average",
    "average_deviation_permille": "Average deviation",
    "period_start_day": "Period from day",
    "period_start_hour": "Period from",
    "h_minimum_time": "Time of the minimum",
    "h_minimum_nt": "Minimum horizontal field",
    "index": "Propagation index",
    "frequencies": "Frequencies used",
    "last_seen_time": "Last seen at",
    "first_missing_time": "Gone at",
    "speed": "Disappearance",
    "area_sq_deg": "Area lost",
    "first_day_quality": "Radio quality",
    "": "Kind|Circuit to",
}
OUR_WORDS = {
    "proton event expected": "event expected",
    "proton event in progress": "event in progress",
    "fan-beam": "fan beam",
    "III": "type III",
}
_FORECASTS = "Ionosphere|Geomagnetic field"


def labelled(shared, name):
    lines = (shared / "bulletins" / f"iuwds-{name}.jsonl").read_text(encoding="utf-8").splitlines()
    return [json.loads(line) for line in lines]


def _named(readings, names):
    return [reading for reading in readings if reading.name in names.split("|")]


def _figures(names):
    return lambda report: " ".join(reading.raw for reading in _named(report.readings, names))


def _first(report, names):
    return next(iter(_named(report.readings, names)), None)


def _blocks(report):
    """Leaves out a block of slashes alone."""
    sections = (reading.section.partition(",")[0] for reading in report.readings if reading.raw.strip("/"))
    return list(dict.fromkeys(filter(None, sections)))


def _checksums_hold(report):
    verdicts = {reading.meaning.partition(", ")[2] for reading in _named(report.readings, "Checksum")}
    return None if verdicts == {""} else verdicts == {"correct"}


def _date_part(names, part):
    return lambda report: int(date.value[part]) if (date := _first(report, names)) else int(report.when[part])


_DAY, _MONTH = slice(8, 10), slice(5, 7)
COMPUTED = {
    "year_digit": _date_part("Date", slice(3, 4)),
    "month": _date_part("Date", _MONTH),
    "day": lambda report: day.value if (day := _first(report, "Day")) else _date_part("Date", _DAY)(report),
    "last_seen_day": _date_part("Last seen on", _DAY),
    "first_missing_day": _date_part("Gone on", _DAY),
    "begin_day": lambda report: _first(report, "Start").time.day,
    "duration_min": lambda report: (_first(report, "End").time - _first(report, "Start").time).seconds / 60,
    "checksum_ok": _checksums_hold,
    "malformed_groups": lambda report: len(report.problems),
    "k_indices": lambda report: " ".join(
        "/" if k.value is None else str(k.value) for k in _named(report.readings, "K index")
    ),
    "ionosphere_figures": _figures("Ionosphere"),
    "geomagnetic_figures": _figures("Geomagnetic field"),
    "quality_figures": _figures("Radio quality"),
    "fadeout_figures": _figures("Short-wave fade-out"),
    "last_day_quality": lambda report: _named(report.readings, "Radio quality")[6].value,
    "second_day_fadeout": lambda report: _named(report.readings, "Short-wave fade-out")[1].value,
    "subject": lambda report: _first(report, _FORECASTS).name.lower().removesuffix(" field"),
    "delta": lambda report: _first(report, "Configuration").value.startswith("delta"),
    "peak_certain": lambda report: _first(report, "Peak is").value == "certain",
    "peak_is_lower_limit": lambda report: _first(report, "Peak is").value == "a lower limit",
    "points_found": lambda report: len(_named(report.readings, "Position")),
    "end_location": lambda report: _named(report.readings, "Position")[-1].value,
}


def _reading_for(report, label):
    readings, number = report.readings, 0
    if match := re.fullmatch(r"(?:plage|group|source|event|reading|region|circuit)_(\d+)_?(.*)", label):
        block, label = _blocks(report)[int(match[1]) - 1], match[2]
        readings = [reading for reading in readings if reading.section.partition(",")[0] == block]
    elif match := re.fullmatch(r"(.+)_(\d\d)ut(.*)", label):
        label = match[1] + match[3]
        blocks = [hour.section for hour in _named(readings, "Hour") if hour.value == f"{match[2]}:00"]
        readings = [reading for reading in readings if reading.section in blocks]
    elif match := re.fullmatch(r"(day|a_index|flux)_(\d)(_sfu|)", label):
        label, number = match[1] + match[3], int(match[2]) - 1
    elif match := re.fullmatch(r"day_(\d\d)", label):
        return next(day for day in _named(readings, _FORECASTS) if day.time.day == int(match[1]))
    found = _named(readings, NAMES.get(label, label.replace("_", " ").capitalize()))
    return found[number] if found else None


def value_for(report, label, wanted):
    """Our value for a label, in the label's form."""
    if label in COMPUTED:
        return COMPUTED[label](report)
    if label.endswith("_count") and "spot" not in label:
        return len(_blocks(report))
    if match := re.fullmatch(r"(reading_\d+)_day", label):
        return _reading_for(report, f"{match[1]}_hour").time.day
    reading = _reading_for(report, label)
    value = reading and reading.value
    if isinstance(value, str) and isinstance(wanted, int | float):
        return round(int(value[:2]) + int(value[3:]) / 60, 1) if ":" in value else int(value[-1])
    if isinstance(value, str) and label.endswith(("importance", "definiteness")):
        return value.partition(",")[0]
    return wanted if wanted in OUR_WORDS and value == OUR_WORDS[wanted] else value
