import random

import pytest
from msgspec.structs import replace

from halokey.halo.calendar import Month
from halokey.halo.observer import Angle, Site
from halokey.store import Actor, Edit, Edits, Store
from halokey_tui.screens.observers.screen import ObserversScreen
from halokey_tui.session import Session
from tests.driving import User
from tests.halo.worked_example import ENTRY, HOME, WORK, ring
from tests.store.made_up import additions
from tests.typist import EXAMPLES

OTHER = replace(ENTRY, observer=17, last_name="Süd", primary=Site("[/]Demoberg", 11), active=False)
RECORDS = [ring(year=2010), ring()]


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(ENTRY, OTHER, *RECORDS))
    return store


@pytest.fixture
def user(store):
    return User(ObserversScreen)


def _row(user, words):
    line = next(line for line in user.screen.splitlines()[1:] if words in line)
    return " ".join(line.replace("│", " ").split())


def _chosen(user):
    return user.page.rows.current


def _more(user, label):
    labels = [item.label for item in user.page.actions()]
    return user.type(f"*{labels.index(label) + 1}")


def test_an_empty_list_says_what_to_do():
    assert "Add one with +" in User(ObserversScreen).type("\n-5/").screen


def test_the_list_shows_state_count_and_sites(user):
    assert _row(user, "06  Demo Nord") == "06 Demo Nord Demodorf active 2"
    assert _row(user, "Demo Süd") == "17 Demo Süd [/]Demoberg inactive 0"
    assert "Demostadt, 51°00′ N, 13°30′ E" in user.screen
    assert "Demo Süd" not in user.type("5").screen


def test_search(user, store):
    store.apply("import", additions(replace(ENTRY, observer=20, last_name="Nord-Ost")))
    user.wait()
    for typed, found in {"6": 6, "1": 17, "sued": 17, "bavaria demo": 17, "Nord-Ost": 20, "6-17": 17}.items():
        assert "1 of 3" in user.type(f"/{typed}\n").screen
        assert _chosen(user).observer == found
        assert "3 observers" in user.type("0").screen
    assert "No observer fits" in user.type("/xyz\n").screen
    assert "Demo Nord" in user.type("/00\n").screen
    assert _chosen(user.type("/demo").press("down", "escape")).observer == 17


def test_add_with_the_secondary_site_following_the_primary_or_not(user, store):
    user.type("+\nDemo\nWest\n3/24\nDemoinsel\nireland\n52,5\n-1/30+")
    site = Site("Demoinsel", 35, Angle(1, 30, True), Angle(52, 30))
    expected = replace(
        ENTRY, observer=18, last_name="West", since=Month(2024, 3), primary=site, secondary=site
    )
    assert store.observers().entries_of(18) == [expected]
    assert _chosen(user).observer == 18
    user.type("+a0\n\nWest\n1995\nDemodorf\n4\n52\n14\nDemostadt\nsaxony\n51\n13 30 O\n")
    [entry] = store.observers().entries_of(100)
    assert (entry.since, entry.primary, entry.secondary) == ((1995, 1), HOME, WORK)


@pytest.mark.slow
def test_a_bad_answer_is_refused_where_it_is_given(user, store):
    causes = {
        "6\n": "taken: 06 Demo Nord",
        "\n\n\n": "Last name: this cannot stay empty",
        "\n" + "x" * 16: "room for 15",
        "\n\nWest\n1900\n": "not a month",
        "\n\nWest\n\nDemo\n4\n52\n\n": "both latitude and longitude",
        "\n\nWest\n\nDemo\n4\n95\n": "more than 90°",
    }
    for typed, cause in causes.items():
        assert cause in user.type("+" + typed).message
        user.press("escape")
    assert store.revision() == 1


@pytest.mark.slow
def test_a_coordinate_shows_how_it_is_read_and_two_minuses_go_back(user):
    assert "= 52°17′ N" in user.type("+\n\nWest\n\nDemo\n4\n52,28").screen
    form = user.type("\n--").page.form
    latitude = form.current
    assert (latitude.label.strip(), latitude.value) == ("Latitude", "52,28")
    user.type("--")
    assert (form.current.label.strip(), latitude.value) == ("Region", "52,28")


def test_moving_house_keeps_the_old_entry_and_every_gg(user, store):
    assert "coordinates are the old ones" in user.type("\n+1" + "1/20\nDemoberg\n11+").words
    user.type("0" + "\n48\n11+")
    assert "→ Demoberg, 48°00′ N" in user.words
    assert store.revision() == 1
    user.confirm()
    old, new = store.observers().entries_of(6)
    assert (old, new.since, new.primary.region, new.secondary) == (ENTRY, (2020, 1), 11, WORK)
    assert store.observations() == RECORDS
    assert _row(user, "01/2000") == "01/2000 – 12/2019 active Demodorf · Demostadt 1"
    assert _row(user, "01/2020") == "01/2020 – active Demoberg · Demostadt in force 1"
    assert _chosen(user).entry == new


@pytest.mark.slow
def test_retire_come_back_rename_and_delete_an_entry(user, store):
    assert "1 observation in inactive months" in user.type("\n+2" + "1/20\n").confirm().screen
    user.type("+3" + "1/22+").confirm()
    _more(user, "Change the name").type("\nOst\n").confirm()
    entries = store.observers().entries_of(6)
    assert [(entry.name, entry.active) for entry in entries] == [
        ("Demo Ost", one) for one in (True, False, True)
    ]
    assert "entry before it will then hold" in user.type("1-").words
    user.confirm()
    assert store.observers().entries_of(6) == entries[:2]


@pytest.mark.slow
def test_an_edit_is_not_blocked_by_faults_that_it_leaves_alone(store):
    odd = Site("Ein viel zu langer Ortsname ", 18, Angle(200, 75), Angle(0, 0, True))
    faulty = replace(OTHER, observer=1, first_name="\x07", last_name="", primary=odd, secondary=odd)
    store.apply("import", additions(faulty))
    user = User(ObserversScreen).type("\n\n+")
    assert user.message == "Nothing was changed."
    user.type("\n5/99+").confirm()
    assert store.observers().entries_of(1) == [replace(faulty, since=Month(1999, 5))]


def test_an_edit_overwrites_nothing_that_was_changed_meanwhile(user, store):
    user.type("\n\n5/99+")
    theirs = replace(ENTRY, last_name="Ost")
    store.apply("edit", Edits(observers=[Edit(ENTRY, theirs)]))
    assert "Changed meanwhile" in user.confirm().screen
    assert store.observers().entries_of(6) == [theirs]


def test_an_observer_with_records_is_not_deleted_even_if_they_come_during_the_question(user, store):
    assert "2 observations would lose" in user.type("-").message
    assert "2 observations would lose" in user.type("\n-").message
    user.type("02-")
    store.add(ring(observer=17))
    assert "cannot be deleted" in user.confirm().message
    assert store.observers().numbers == [6, 17]


def test_delete_after_a_question(user, store):
    user.session.change_settings(observer=17)
    user.type("2\n-").confirm()
    assert store.observers().numbers == [6]
    assert isinstance(user.page, ObserversScreen)
    assert "Demo Süd" not in user.screen
    assert user.session.fixed_observer is None


def test_a_new_number_takes_the_records_along_in_one_change(user, store):
    _more(user.type("\n"), "Fix this observer for entry")
    user.confirm()
    assert (
        "06 Demo Nord becomes 42, with 2 observations" in _more(user, "Change the number").type("42\n").words
    )
    user.confirm()
    assert store.observations() == [replace(record, observer=42) for record in RECORDS]
    assert (store.observers().numbers, store.revision(), user.session.fixed_observer) == ([17, 42], 2, 42)
    assert "42 Demo Nord" in user.screen.splitlines()[0]


@pytest.mark.slow
def test_records_without_an_observer_lead_to_registering_one(store):
    store.add(ring(observer=3, year=1990))
    user = User(ObserversScreen)
    assert _row(user, "not registered") == "03 not registered 1"
    user.type("\nDemo\nAlt\n\nDemodorf\n4+")
    assert store.observers().in_force(3, 1990, 1).name == "Demo Alt"


@pytest.mark.slow
def test_over_ssh_only_ones_own_entries_can_be_changed(store):
    user = User(ObserversScreen, Session(Store(actor=Actor("observer-17", 17)), remote=True))
    user.type("8+-\n\n+-")
    assert "06 Demo Nord" in user.screen.splitlines()[0]
    assert [action.label for action in user.page.actions()] == ["Show the observations"]
    user.type("02\n+3" + "1/22+").confirm()
    assert [entry.active for entry in store.observers().entries_of(17)] == [False, True]
    assert "Change the number" not in user.type("*").screen


@pytest.mark.slow
@pytest.mark.parametrize("size", [(80, 24), (160, 50)])
def test_a_long_career_still_fits(store, size):
    entries = [replace(ENTRY, since=Month(year, 1), active=year % 2 == 1) for year in range(2001, 2021)]
    store.apply("import", additions(*entries, ring(year=1950), ring(year=2049)))
    user = User(ObserversScreen, size=size).type("\n")
    for words in ("in force", "before the first entry, from January 1950", "Secondary site", "2000", "█"):
        assert words in user.screen


@pytest.mark.slow
@pytest.mark.parametrize("start", ["2", "2\n", "2\n\n", "2\n+3"])
def test_key_lines_typed_blindly_change_no_observer(user, store, start):
    chance = random.Random(start)
    typed = ["12-1120104510653001111.26", "1/20+1", *chance.sample(list(EXAMPLES), 3)]
    before = list(store.observers())
    user.type(start + "\n".join(typed) + "\n")
    assert [entry for entry in store.observers() if entry.observer in (6, 17)] == before
    assert store.observations() == RECORDS
