"""Further tables, closed months, and a store that several threads use."""

import time
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest
from msgspec import Struct

from halokey.exchange.backup import make_backup, read_backup
from halokey.settings import Settings
from halokey.store import Actor, ConflictError, Edit, Edits, NotAllowedError, Store, StoreBusyError, Table
from halokey.store.permissions import CLOSED, ClosedMonth
from tests.store.made_up import additions, observer, sighting


class Note(Struct, frozen=True):
    observer: int
    day: date
    words: tuple[str, ...] = ()


NOTES = Table("notes", Note, lambda note: (note.observer, note.day.year, note.day.isoformat()))
NOTE, CHANGED = Note(6, date(2024, 1, 4)), Note(6, date(2024, 1, 4), ("schön",))
SIX = Actor("observer-06", 6)


def note_edits(*pairs):
    return Edits(rows=[NOTES.edit(*pair) for pair in pairs])


def test_rows_change_with_records_and_are_undone_with_them():
    store = Store()
    store.apply("receive", Edits([Edit(None, sighting())], rows=[NOTES.edit(None, NOTE)]))
    store.apply("edit", note_edits((NOTE, CHANGED), (None, Note(7, date(2023, 1, 1)))))
    assert store.rows(NOTES, observers=[6]) == store.rows(NOTES, years=[2024]) == [CHANGED]
    assert NOTES.edits_in(store.edits_of(2))[0] == (NOTE, CHANGED)
    store.undo()
    assert store.rows(NOTES) == [NOTE]
    store.undo()
    assert (store.rows(NOTES), store.observations()) == ([], [])


def test_a_stale_row_stops_the_whole_change():
    store = Store()
    store.apply("edit", note_edits((None, CHANGED)))
    with pytest.raises(ConflictError, match="notes 06  2024-01-04"):
        store.apply("edit", Edits([Edit(None, sighting())], rows=[NOTES.edit(NOTE, None)]))
    assert store.observations() == []


def test_rows_are_backed_up_and_repaired(home, tmp_path):
    store, other = Store(), Store(tmp_path / "other")
    store.apply("edit", Edits([Edit(None, sighting())], rows=[NOTES.edit(None, CHANGED)]))
    read_backup(make_backup(store)[1], "b.zip").restore(other)
    (home / "tables/notes/2024-006.json").unlink()
    store.repair()
    assert store.rows(NOTES) == other.rows(NOTES) == [CHANGED]


@pytest.mark.parametrize(
    "edit",
    [
        NOTES.edit(None, Note(7, date(2024, 1, 4))),
        CLOSED.edit(None, ClosedMonth(2024, 1)),
        Table("notes", Note, NOTES.place, keeper_only=True).edit(None, NOTE),
    ],
)
def test_an_observer_changes_only_their_own_rows(edit):
    with pytest.raises(NotAllowedError):
        Store(actor=SIX).apply("edit", Edits(rows=[edit]))


def test_private_rows_reach_no_other_observer():
    private = Table("notes", Note, NOTES.place, private=True)
    Store().apply("edit", note_edits((None, NOTE), (None, Note(7, date(2024, 1, 4)))))
    six = Store(actor=SIX)
    assert (six.rows(private), six.rows(private, observers=[7])) == ([NOTE], [])
    assert private.edits_in(six.edits_of(1)) == [(None, NOTE)]


def test_a_change_says_whose_years_it_touches():
    Store().add(sighting())
    Store().replace(sighting(), sighting(year=2023))
    assert [Store().change(2).may_touch(6, year) for year in (2022, 2023, 2024)] == [False, True, True]


def test_only_the_keeper_changes_a_closed_month():
    keeper, six = Store(), Store(actor=SIX)
    six.add(sighting())
    closing = keeper.apply("close", Edits(rows=[CLOSED.edit(None, ClosedMonth(2024, 1))]))
    for attempt in (
        lambda: six.add(sighting(day=9)),
        lambda: six.replace(sighting(), sighting(month=2)),
        six.undo,
    ):
        with pytest.raises(NotAllowedError, match="January 2024 is closed"):
            attempt()
    with pytest.raises(NotAllowedError):
        six.undo(closing.number)
    six.add(sighting(month=2))
    keeper.add(sighting(day=9))
    keeper.undo(closing.number)
    six.delete(sighting())
    assert six.observations() == [sighting(day=9), sighting(month=2)]


def test_while_a_writer_waits_all_else_works_and_it_can_be_stopped():
    store = Store()
    store.apply("import", additions(observer(), sighting()))
    with ThreadPoolExecutor(1) as writer, Store().held():
        saving = writer.submit(store.add, sighting(day=9))
        while not store.is_waiting:
            time.sleep(0.001)
        store.update_personal("settings", Settings, lambda settings: Settings(bell=False))
        assert not store.personal("settings", Settings).bell
        assert (store.revision(), store.observers().numbers, store.observations()) == (1, [6], [sighting()])
        store.stop_waiting()
        assert isinstance(saving.exception(), StoreBusyError)
        assert not store.is_waiting
    store.wait_again()
    with store.held():
        assert store.add(sighting(day=9)).number == 2
