import pytest

from halokey.halo.observer import Observers
from halokey.halo.query import QueryError, parse_query
from halokey.halo.query.parameters import PARAMETERS, find_parameter
from halokey.i18n import using_language
from tests.store.made_up import observer, sighting

OBSERVERS = Observers([observer(6, "Nord"), observer(7, "Süd"), observer(100, "Ost")])
RECORDS = {
    "a": sighting(brightness=0, duration=3, remark="kA Foto", precipitation=99, cirrus=5),
    "b": sighting(
        month=3, day=31, halo=4, hour=12, minute=0, brightness=2, precipitation=5, remark="Straße *"
    ),
    "c": sighting(observer=7, month=4, halo=1, completeness=1, sectors="c-d-e", brightness=3, cirrus=3),
    "d": sighting(observer=100, year=1999, month=12, halo=1, completeness=2, source=2, hour=23, region=19),
    "e": sighting(
        year=2023, month=11, halo=8, hour=None, minute=None, upper_pillar=7, remark='Kahl, "Bad Ems"'
    ),
}


def selected(text):
    found = parse_query(text).select(list(RECORDS.values()), OBSERVERS)
    return "".join(name for name, record in RECORDS.items() if record in found)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("", "abcde"),
        ("observer=6 date=2024-01..2024-03 type=2,3 H=..1 remark=foto", "a"),
        ("KK=A0", "d"),
        ("KK=100", "d"),
        ("observer=sued,ost", "cd"),
        ('beobachter="Demo Nord"', "abe"),
        ("2024", "abc"),
        ("date=3/24", "b"),
        ("date=31.3.2024", "b"),
        ("date=..2023", "de"),
        ("date>2024-03", "c"),
        ("date<=2024-03", "abde"),
        ("JJ=99", "d"),
        ("year=1999-2023", "de"),
        ("MM=11..1", "ade"),
        ("time=8", "ac"),
        ("time=22..8:34", "acd"),
        ("time=/", "e"),
        ("type=2", "a"),
        ("single_type=2", "ab"),
        ("type=nebensonne", "ab"),
        ("O=moon", "d"),
        ("H=0", "a"),
        ("H=?", "de"),
        ("H=2..", "bc"),
        ("H!=0", "bcde"),
        ("not H=0,?", "bc"),
        ("DD=30min", "a"),
        ("zz=//", "a"),
        ("zz=/", "cde"),
        ("zz=0..", "b"),
        ("C=3", "c"),
        ("c=3", ""),
        ("single_cirrus=3", "ac"),
        ("pillar=5..10", "e"),
        ("sectors=d", "c"),
        ("sectors=35", "c"),
        ("sectors=d-e-f", ""),
        ("SE=d", "cd"),
        ("local_hour=1", "d"),
        ("SH=0..5", "a"),
        ("SH=?", "de"),
        ("remark=STRASSE", "b"),
        ("remark=?", "cd"),
        ("remark=*", "b"),
        ('"bad ems"', "e"),
        ('remark="""Bad"', "e"),
        ("marker=kA", "a"),
        ("marker=*,kE", "b"),
        ("type = 2, 4 and date=2024", "ab"),
        ("1*6+3*2,4+2*1/24,,2/24", "a"),
        ("3**1+10*24", "ab"),
    ],
)
def test_a_query_selects(text, names):
    assert selected(text) == names


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("H=2 tpye=2", 'character 5, "tpye": No field has this name. What would fit: type'),
        ("MM=13", 'character 4, "13": What would fit: 1..12'),
        ("type= H=2", "The value is missing"),
        ("H=3..1", "1..3 would fit"),
        ("date=2024-13", "2024-01-31"),
        ("observer=West", "No observer has this name"),
        ('remark="Bad', "closing quotation mark"),
        ("remark>a", "Only = and !="),
        ("foto", '"text" to search the remarks'),
        ("99*1", "1..35"),
        ("H=1 " * 501, "2000 characters at most"),
    ],
)
def test_a_bad_query_says_where_and_what_would_fit(text, message):
    with pytest.raises(QueryError) as raised:
        selected(text)
    assert message in str(raised.value)


def test_it_names_the_years_and_observers_that_need_be_read():
    query = parse_query("date=2022-11..2024 JJ=2023.. KK=6,7 KK!=7")
    assert (query.years, query.observers) == ({2023, 2024}, {6, 7})
    unbounded = parse_query("date!=2024 observer=Nord")
    assert (unbounded.years, unbounded.observers) == (None, None)


def test_every_name_leads_to_its_own_field():
    for parameter in PARAMETERS:
        names = (
            parameter.english,
            parameter.german,
            parameter.letters,
            str(parameter.number),
            *parameter.aliases,
        )
        assert {find_parameter(name) for name in names if name} == {parameter}


def test_the_numbers_that_people_have_learnt_stay():
    assert " ".join(parameter.english for parameter in PARAMETERS[:35]) == (
        "observer date type source time brightness region remark marker year month day site hour minute "
        "origin duration cover cirrus clouds colour completeness front precipitation upper_pillar "
        "lower_pillar pillar sectors visible altitude altitude_min altitude_max single_type single_cirrus "
        "local_hour"
    )


def test_a_keypad_query_is_spelled_out_in_the_language_in_use():
    with using_language("de"):
        assert parse_query("3**2,3+2*2024 H>1").spelled_out() == "haloart!=2,3 datum=2024 H>1"


@pytest.mark.parametrize(
    ("text", "spelled_out", "count"),
    [
        ("31.3.", "31.3.2024", 1),
        ("2*31/3", "date=31.3.2024", 1),
        ("date=4.1.,31.3.", "date=4.1.2024,31.3.2024", 2),
        ("1.2...21.4.", "1.2.2024..21.4.2024", 2),
        ("1.11..21.11.", "1.11.2024..21.11.2024", 0),
        ("1.24", "1.24", 1),
        ("11/23..1/24", "11/23..1/24", 2),
    ],
)
def test_a_day_needs_no_year_where_one_is_given(text, spelled_out, count):
    query = parse_query(text, 2024)
    assert query.spelled_out() == parse_query(query.text).spelled_out() == spelled_out
    assert len(query.select(list(RECORDS.values()), OBSERVERS)) == count
