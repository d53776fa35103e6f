from halokey.bulletins import WARNING_CENTRES, stations
from tests.bulletins.reports import one, read


def test_a_station_has_its_name_country_position_and_sensors():
    sydney = stations()["85304"]
    assert (sydney.name, sydney.country, sydney.position) == ("Sydney (Fleurs)", "Australia", "34°S 151°E")
    assert sydney.sensors == ("ionospheric", "optical", "radio")


def test_the_books_slips_are_corrected():
    by_name = {station.name.partition(",")[0]: station for station in stations().values()}
    assert by_name["Yellowknife"].indicator == "21601"
    assert (by_name["Archangelsk"].latitude, by_name["Gnangara"].latitude) == (64, -32)
    assert {"43403", "36601", "90005"} <= stations().keys()


def test_an_unknown_station_is_no_problem():
    report = read("SOLMF 12345 80601 00039")
    assert (one(report, "Station").meaning, report.problems) == ("12345 (not in the station list)", ())


def test_every_centre_of_the_schedule_is_listed():
    schedule = {centre.letters: centre.issue_time for centre in WARNING_CENTRES if centre.issue_time}
    assert sorted(schedule, key=schedule.get) == ["SYD", "TOK", "WWA", "BEI", "MEU", "MOS", "BOU"]
