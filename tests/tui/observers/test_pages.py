import pytest
from msgspec.structs import replace

from halokey.halo.calendar import Month
from halokey.halo.observer import Angle, Site
from halokey.store import Actor, Edit, Edits, Store
from halokey_tui.screens.observers.listing import ObserversPage
from halokey_tui.session import Session
from tests.driving import User
from tests.halo.worked_example import ENTRY, HOME, WORK, ring
from tests.store.made_up import additions

OTHER = replace(ENTRY, observer=17, last_name="Süd", primary=Site("[/]Demoberg", 11), active=False)
RECORDS = [ring(year=2010), ring()]


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(ENTRY, OTHER, *RECORDS))
    return store


@pytest.fixture
def user(store):
    return User(ObserversPage())


def _row(user, words):
    return " ".join(next(line for line in user.screen.splitlines()[1:] if words in line).split())


def _more(user, label):
    user.type("*")
    return user.type(_row(user, label)[0])


def test_an_empty_list_says_what_to_do():
    user = User(ObserversPage()).type("\n-5/")
    assert "Add one with +" in user.screen


def test_the_list_shows_state_count_and_sites(user):
    assert _row(user, "Demo Nord") == "› 06 Demo Nord Demodorf active 2"
    assert _row(user, "Demo Süd") == "17 Demo Süd [/]Demoberg inactive 0"
    assert "Demostadt, 51°00′ N, 13°30′ E" in user.screen
    assert "Demo Süd" not in user.type("5").screen


@pytest.mark.parametrize(
    ("typed", "found"), [("6", "Nord"), ("1", "Süd"), ("sued", "Süd"), ("bavaria demo", "Süd")]
)
def test_search(user, typed, found):
    user.type(f"/{typed}\n")
    assert "1 of 2" in user.screen
    assert found in _row(user, "›")
    assert "2 observers" in user.type("0").screen


def test_in_a_search_a_hyphen_is_part_of_a_name_but_erases_among_figures(user, store):
    store.apply("import", additions(replace(ENTRY, observer=20, last_name="Nord-Ost")))
    assert "20 Demo Nord-Ost" in _row(user.wait().type("/Nord-Ost\n"), "›")
    assert "17 Demo Süd" in _row(user.type("0/6-17\n"), "›")


def test_a_form_offers_no_key_that_would_be_text(user):
    assert "+ Keep the rest" in user.type("+\n").screen
    assert "+ Keep the rest" not in user.type("Demo").screen
    assert "- Erase" in user.type("\nWest\n\nDemodorf\n1").screen
    assert "- Erase" not in user.type("-S").screen


def test_a_search_without_a_result_says_how_to_get_back(user):
    assert "No observer fits" in user.type("/xyz\n").screen
    assert "Demo Nord" in user.type("/00\n").screen


def test_add_with_the_secondary_site_following_the_primary(user, store):
    user.type("+\nDemo\nWest\n3/24\nDemoinsel\nireland\n52,5\n-1/30+")
    site = Site("Demoinsel", 35, Angle(1, 30, True), Angle(52, 30))
    expected = replace(
        ENTRY, observer=18, last_name="West", since=Month(2024, 3), primary=site, secondary=site
    )
    assert store.observers().entries_of(18) == [expected]
    assert _row(user, "› 18").startswith("› 18 Demo West")


def test_add_with_a_secondary_site_of_its_own(user, store):
    user.type("+a0\n\nWest\n\nDemodorf\n4\n52\n14\nDemostadt\nsaxony\n51\n13 30 O\n")
    [entry] = store.observers().entries_of(100)
    assert (entry.primary, entry.secondary) == (HOME, WORK)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("6\n", "taken: 06 Demo Nord"),
        ("\n\n\n", "Last name: this cannot stay empty"),
        ("\n" + "x" * 16, "room for 15"),
        ("\n\nWest\n\nDemo\n4\n52\n\n", "both latitude and longitude"),
        ("\n\nWest\n\nDemo\n4\n95\n", "more than 90°"),
    ],
)
def test_a_bad_answer_is_refused_where_it_is_given(user, store, typed, cause):
    assert cause in user.type("+" + typed).message
    assert store.revision() == 1


def test_a_coordinate_shows_how_it_is_read_and_two_minuses_go_back(user):
    user.type("+\n\nWest\n\nDemo\n4\n52,28")
    assert "= 52°17′ N" in _row(user, "Latitude")
    user.type("\n--")
    assert _row(user, "Latitude").startswith("›")
    assert "52,28" in _row(user.type("--"), "Latitude")


def test_moving_house_keeps_the_old_entry_and_every_gg(user, store):
    user.type("\n+1" + "1/20\nDemoberg\n11\n48\n11+")
    old, new = store.observers().entries_of(6)
    assert (old, new.since, new.primary.region, new.secondary) == (ENTRY, (2020, 1), 11, WORK)
    assert store.observations() == RECORDS
    assert _row(user, "01/2000") == "01/2000 – 12/2019 active Demodorf · Demostadt 1"
    assert _row(user, "01/2020") == "› 01/2020 – active Demoberg · Demostadt in force 1"


def test_a_move_that_keeps_the_coordinates_says_so(user):
    assert "coordinates are the old ones" in user.type("\n+1" + "1/20\nDemoberg\n11+").message


def test_retire_come_back_and_undo(user, store):
    user.type("\n+2" + "1/20\n")
    assert "1 observation in inactive months" in user.screen
    user.type("+3" + "1/22+")
    assert [entry.active for entry in store.observers().entries_of(6)] == [True, False, True]
    user.press("ctrl+z", "1")
    assert "01/2022" not in user.screen


def test_an_edit_is_not_blocked_by_faults_that_it_leaves_alone(store):
    odd = Site("Ein viel zu langer Ortsname ", 18, Angle(200, 75), Angle(0, 0, True))
    faulty = replace(OTHER, observer=1, first_name="\x07", last_name="", primary=odd, secondary=odd)
    store.apply("import", additions(faulty))
    user = User(ObserversPage()).type("\n\n+")
    assert user.message == "Nothing was changed."
    user.type("\n5/99+")
    assert store.observers().entries_of(1) == [replace(faulty, since=Month(1999, 5))]


def test_an_edit_overwrites_nothing_that_was_changed_meanwhile(user, store):
    user.type("\n\n5/99")
    theirs = replace(ENTRY, last_name="Ost")
    store.apply("edit", Edits(observers=[Edit(ENTRY, theirs)]))
    assert "Changed meanwhile" in user.type("+").screen
    assert store.observers().entries_of(6) == [theirs]


def test_deleting_an_observer_with_records_is_refused_with_the_reason(user, store):
    assert "2 observations would lose" in user.type("-").message
    assert "2 observations would lose" in user.type("\n-").message
    assert store.revision() == 1


def test_a_record_saved_during_the_question_still_keeps_its_observer(user, store):
    user.type("2-")
    store.add(ring(observer=17))
    assert "cannot be deleted" in user.type("1").message


def test_delete_after_a_question(user, store):
    user.session.change_settings(observer=17)
    user.type("2\n-\n")
    assert 17 in store.observers()
    user.type("1")
    assert store.observers().numbers == [6]
    assert isinstance(user.page, ObserversPage)
    assert user.session.fixed_observer is None


def test_delete_one_of_several_entries(user, store):
    user.type("\n+2" + "1/20\n-")
    assert "entry before it will then hold" in user.screen
    user.type("1")
    assert store.observers().entries_of(6) == [ENTRY]


def test_rename_reaches_all_entries(user, store):
    _more(user.type("\n+2" + "1/20\n"), "Change the name").type("\nOst\n")
    assert [entry.name for entry in store.observers().entries_of(6)] == ["Demo Ost"] * 2


def test_a_new_number_takes_the_records_along_in_one_change(user, store):
    _more(user.type("\n"), "Fix this observer")
    _more(user, "Change the number").type("42\n")
    assert "06 Demo Nord becomes 42, with 2 observations" in user.screen
    user.type("1")
    assert store.observations() == [replace(record, observer=42) for record in RECORDS]
    assert (store.observers().numbers, store.revision(), user.session.fixed_observer) == ([17, 42], 2, 42)
    assert "42 Demo Nord" in user.screen.splitlines()[0]


def test_the_observations_are_one_choice_away(user):
    assert "06124 01040" in _more(user.type("\n"), "Show the observations").screen


def test_records_without_an_observer_lead_to_registering_one(store):
    store.add(ring(observer=3, year=1990))
    user = User(ObserversPage())
    assert _row(user, "› 03") == "› 03 not registered 1"
    user.type("\nDemo\nAlt\n\nDemodorf\n4+")
    assert store.observers().in_force(3, 1990, 1).name == "Demo Alt"


def test_over_ssh_only_ones_own_entries_can_be_changed(store):
    user = User(ObserversPage(), Session(Store(actor=Actor("observer-17", 17)), remote=True))
    user.type("8+-\n\n+-")
    assert "06 Demo Nord" in user.screen.splitlines()[0]
    assert [action.label for action in user.page.actions()] == ["Show the observations"]
    user.type("02\n+3" + "1/22+")
    assert [entry.active for entry in store.observers().entries_of(17)] == [False, True]
    assert "Change the number" not in user.type("*").screen


@pytest.mark.parametrize("size", [(80, 24), (160, 50)])
def test_a_long_career_still_fits(store, size):
    entries = [replace(ENTRY, since=Month(year, 1), active=year % 2 == 1) for year in range(2001, 2021)]
    store.apply("import", additions(*entries, ring(year=1950), ring(year=2049)))
    user = User(ObserversPage(), size=size).type("\n")
    for words in ("in force", "before the first entry, from January 1950", "Secondary site", "2000", "█"):
        assert words in user.screen
