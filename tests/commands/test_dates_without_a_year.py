import pytest
from click.testing import CliRunner
from msgspec.structs import replace

from halokey.halo.calendar import Month
from halokey.halo.query import parse_query
from halokey.saved_analyses import saved_analysis
from halokey.store import Store
from halokey_tui.commands.root import halokey
from halokey_tui.session import Session
from tests.store.made_up import additions, observer, sighting


@pytest.fixture
def store():
    store = Store()
    days = [(2023, 21), (2024, 21), (2024, 22)]
    records = [replace(sighting(), year=year, month=3, day=day) for year, day in days]
    store.apply("import", additions(observer(), *records))
    Session(store).change_settings(month=Month(2024, 3))
    return store


@pytest.mark.parametrize("command", [["export"], ["analyse", "JJ"], ["check", "--format", "json"]])
def test_the_fixed_month_gives_the_year(store, command):
    def output(day):
        return CliRunner().invoke(halokey, [*command, "--where", day]).stdout

    assert output("21.3.") == output("21.3.2024") != output("20.3.2024")


def test_a_saved_analysis_keeps_that_year(store):
    CliRunner().invoke(halokey, ["analyse", "JJ", "--where", "21.3.", "--save", "spring"])
    assert saved_analysis(store, "spring").where == "21.3.2024"


def test_a_query_that_is_handed_on_names_the_year():
    query = parse_query('3*2+21.3. remark="a b"', 2024)
    assert parse_query(query.text).text == '3*2 21.3.2024 remark="a b"'
