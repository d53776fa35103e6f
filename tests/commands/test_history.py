import json

import pytest
from click.testing import CliRunner

from halokey.halo.keyline import key_line
from halokey.store import Actor, Store
from halokey_tui.commands.root import halokey
from tests.store.made_up import additions, observer, sighting

FIRST, SECOND, OTHER = sighting(), sighting(brightness=2), sighting(day=9)


def run(*arguments):
    return CliRunner().invoke(halokey, arguments)


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(observer(), FIRST), "old.csv")
    store.replace(FIRST, SECOND)
    Store(actor=Actor("observer-06", 6)).add(OTHER)
    return store


def test_history_lists_who_did_what_newest_first(store):
    run("undo")
    assert [line[26:] for line in run("history").stdout.splitlines()] == [
        "local  1 observation changed by an undo, undoes 2",
        "Observer 06  1 observation entered",
        "local  1 observation changed, undone by 4",
        "local  1 observation, 1 observer entry imported (old.csv)",
    ]
    assert len(run("history", "--last", "2").stdout.splitlines()) == 2


def test_one_change_shows_before_and_after(store):
    assert run("history", "2").stdout.splitlines()[1:] == [f"- {key_line(FIRST)}", f"+ {key_line(SECOND)}"]
    assert "Last name: Nord" in run("history", "1").stdout


def test_history_as_json(store):
    listed = json.loads(run("history", "--format", "json").stdout)
    assert [(change["number"], change["who"], change["kind"]) for change in listed][:2] == [
        (3, "observer-06", "enter"),
        (2, "local", "edit"),
    ]
    (edit,) = json.loads(run("history", "2", "--format", "json").stdout)["edits"]["observations"]
    assert (edit["before"].get("H"), edit["after"]["H"]) == (None, 2)


def test_undo_takes_back_ones_own_last_change_and_can_be_undone(store):
    result = run("undo")
    assert (result.exit_code, result.stderr) == (0, "Undone: 1 observation changed.\n")
    assert store.observations() == [FIRST, OTHER]
    assert "undo change 4" in run("undo", "2").stderr
    run("undo", "4")
    assert store.observations() == [SECOND, OTHER]
    assert run("undo", "2").exit_code == 0


def test_undo_shows_both_versions_of_what_has_changed_since(store):
    store.replace(SECOND, sighting(brightness=3))
    result = run("undo", "2")
    assert result.exit_code == 2
    assert f"Stored           {key_line(sighting(brightness=3))}" in result.stderr
    assert f"Undo would give  {key_line(FIRST)}" in result.stderr
    assert store.revision() == 4


@pytest.mark.parametrize("arguments", [("undo", "9"), ("undo", "0"), ("history", "9" * 30)])
def test_a_number_that_is_not_there_is_no_damage(store, arguments):
    result = run(*arguments)
    assert result.exit_code == 2
    assert result.stderr.startswith("The history has no change")


def test_an_empty_store():
    assert (run("history").exit_code, run("history").stdout) == (0, "")
    assert (run("undo").exit_code, run("undo").stderr) == (2, "There is nothing to undo.\n")
