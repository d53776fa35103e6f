from tests.bulletins.reports import at, both_ways, each, one, read, values_of, warned_of


def test_usxra():
    event = {
        "Start": "15:25",
        "Maximum": "15:45",
        "End": "16:30",
        "Peak is": "certain",
        "Peak X-ray flux": 2e-5,
        "Integrated X-ray flux": 0.056,
    }
    report = both_ways(
        "USXRA 90006 80712\n06101 01525 01545 01630 12095 95692",
        {
            "Station": "90006",
            "Date": "1988-07-12",
            "Satellite": "GOES-6",
            "Band": "0.1-0.8 nm",
            "Events": 1,
            "Event": [event],
        },
    )
    assert values_of(report, "X-ray class") == ["M2.0"]
    assert values_of(read(report.text.replace("12095", "12015")), "Peak X-ray flux") == [2e-5]


def test_the_books_usxra_example_is_read_literally_with_both_its_faults():
    report = read("USXRA 90005 80712\n06101 01525 01545 01630 12002 9abSp")
    assert [(problem.found, problem.warning) for problem in report.problems] == [
        ("2002", True),
        ("9abSp", False),
    ]
    assert (values_of(report, "Peak X-ray flux"), values_of(report, "X-ray class")) == ([200], [])


def test_uspro():
    event = {
        "Satellite": "GOES-7",
        "Energy": "above 10 MeV",
        "Start day": 30,
        "Start": "13:00",
        "Maximum day": 31,
        "Maximum": "16:50",
        "End day": 2,
        "End": "05:30",
        "Peak proton flux": 4250,
        "Proton fluence": 1.9e9,
    }
    report = both_ways(
        "USPRO 20401 91103\n07010 30130 31165 02053 94253 71909",
        {"Station": "20401", "Date": "1989-11-03", "Event": [event]},
    )
    assert (one(report, "Peak proton flux").time, report.problems) == (at("1989-10-31 16:50"), ())
    assert warned_of(read(report.text.replace("31165", "30125"))) == ["125"]


def test_utelc():
    hours = [
        {"Hour": "23:00", "Total electron content": 1.2e17},
        {"Hour": "00:00", "Total electron content": 9.5e16},
    ]
    report = both_ways(
        "UTELC 20401 80712 02325 31217 09516",
        {"Station": "20401", "Date": "1988-07-12", "Start": "23:25", "Hour": hours},
    )
    assert each(report, "Total electron content")[1].time == at("1988-07-13 00:00")


def test_a_lost_date_puts_no_proton_event_out_of_order():
    assert len(read("USPRO 20401 1023 07010 19130 20160 25053 94004 71909").problems) == 1
