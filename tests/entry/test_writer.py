"""Typing beside a store that is locked, full or slow."""

import errno
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

from halokey.entry.signals import Outcome
from halokey.entry.writer import Writer
from halokey.store import Store, disk
from tests.entry.at_desk import PARKED, AtDesk, stalled_disk, stored_lines
from tests.typist import EXAMPLES

pytestmark = pytest.mark.usefixtures("store")

FIRST, SECOND, THIRD, *_MORE = EXAMPLES
LINES = list(EXAMPLES.values())


def settled(person):
    person.waits = True
    return person.type("")


def test_beside_a_held_lock_lines_are_pending_and_count_as_previous_line_and_duplicate():
    person = AtDesk(waits=False)
    with Store().held():
        person.type(f"{FIRST}\n{SECOND}\n{FIRST}\n{THIRD}\n/*043\n")
        outcomes = [note.outcome for note in person.notes]
        assert outcomes == [Outcome.PENDING, Outcome.PENDING, Outcome.PARKED, Outcome.PENDING]
        assert not person.desk.writer.drain(patience=0.05)
        assert (stored_lines(), person.rings) == ([], [PARKED])
    assert [note.outcome for note in settled(person).notes].count(Outcome.SAVED) == 3
    assert stored_lines() == [*LINES[:2], LINES[2].replace("04211", "04311")]


def test_quitting_beside_a_held_lock_loses_nothing():
    person = AtDesk(waits=False)
    with Store().held():
        assert person.type(f"{FIRST}\n{SECOND}\n1\n{THIRD[:5]}").desk.close() == []
        assert stored_lines() == []
    person = AtDesk().type(f"{THIRD[5:]}\n")
    assert (stored_lines(), person.parked) == (LINES[:3], ["TT (Day) is missing."])


def test_no_key_writes_to_the_disk_itself(monkeypatch):
    writers, write = set(), disk.write_synced

    def noted(*arguments):
        writers.add(threading.current_thread())
        write(*arguments)

    monkeypatch.setattr(disk, "write_synced", noted)
    AtDesk().type(f"8{FIRST}\n1\n/.1/.1104").desk.close()
    assert writers
    assert threading.current_thread() not in writers


def test_no_key_reads_the_disk_itself_once_the_writer_has_read_its_year():
    AtDesk().type(f"{FIRST}\n")
    person, brighter = AtDesk({}), FIRST.replace("01211", "01311")
    person.type("061240⌧061230⌧").waits = False
    with stalled_disk():
        person.type(f"0612401{brighter[1:]}\n0612301{FIRST[1:]}\n")
        person.desk.refresh(wait=False)
        person.type("*05+\n/*053\n")
    assert (settled(person).parked, person.rings) == (["This halo is already stored."], [PARKED])
    of_2023 = [line.replace("06124", "06123") for line in (LINES[0], LINES[1].replace("05211", "05311"))]
    assert stored_lines() == [*of_2023, LINES[0]]


@pytest.mark.parametrize(
    ("then", "saved", "parked"),
    [
        ("*05+\n", [LINES[1].replace("06124", "06123"), LINES[0]], 1),
        ("/1", [LINES[0].replace("01211", "01311")], 0),
        ("/3", [LINES[0]], 0),
    ],
    ids=["copy", "replace", "drop"],
)
def test_keys_after_a_duplicate_mean_the_same_though_the_writer_has_not_read_its_year(then, saved, parked):
    AtDesk().type(f"{FIRST}\n")
    person, brighter = AtDesk({}, waits=False), FIRST.replace("01211", "01311")
    with Store().held():
        person.type(f"0612301{FIRST[1:]}\n0612401{brighter[1:]}\n{then}")
    assert len(settled(person).parked) == parked
    assert stored_lines() == [LINES[0].replace("06124", "06123"), *saved]


def test_a_deletion_too_waits_for_the_next_sitting():
    AtDesk().type(f"{FIRST}\n")
    person = AtDesk(waits=False)
    with Store().held():
        assert person.type(f"{SECOND}\n{THIRD}\n/*043\n/.1//.1/\n").desk.close() == []
    assert (AtDesk().parked, stored_lines()) == ([], [LINES[1]])


def test_a_deletion_alone_shows_that_the_store_is_busy(monkeypatch):
    AtDesk().type(f"{FIRST}\n")
    person = AtDesk()
    person.waits = False
    monkeypatch.setattr("halokey.entry.writer.BUSY_SECONDS", -1)
    with Store().held():
        assert person.type("/.1/\n").desk.is_waiting
    assert (settled(person).desk.is_waiting, stored_lines()) == (False, [])


def test_waiting_on_another_thread_leaves_the_reports_to_the_typist():
    writer, reported = Writer(), []
    writer.submit(lambda: "done", reported.append)
    with ThreadPoolExecutor() as elsewhere:
        assert (elsewhere.submit(writer.wait, 60).result(), reported) == (True, [])
    assert (writer.drain(), reported) == (True, ["done"])


def test_a_first_line_copies_the_stored_one_even_while_the_writer_waits_for_the_lock():
    AtDesk().type(f"{FIRST}\n")
    person = AtDesk({}, waits=False)
    with Store().held():
        person.type("A01\n0612401*05+\n")
    assert (len(settled(person).parked), stored_lines()) == (1, LINES[:2])


def test_what_is_read_while_lines_are_pending_does_not_hide_them():
    person = AtDesk(waits=False)
    AtDesk().type(f"{FIRST}\n")
    with stalled_disk():
        person.desk.refresh(wait=False)
        person.type(f"{FIRST[:14]}05211\n")
    assert [note.outcome for note in settled(person).notes] == [Outcome.SAVED, Outcome.SAVED]


@contextmanager
def full_disk(monkeypatch, *names):
    def full(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        for name in names:
            patch.setattr(disk, name, full)
        yield


def test_on_a_full_disk_the_line_is_parked_with_its_cause_and_saved_later(monkeypatch):
    person = AtDesk()
    with full_disk(monkeypatch, "write_synced", "write_atomically"):
        assert person.type(f"{FIRST}\n").rings == [PARKED]
        assert "is full" in person.parked[0]
        assert "only until you quit" in person.message
        assert person.desk.close() == [LINES[0]]
    person.type("/\n")
    assert (stored_lines(), person.desk.close(), AtDesk().parked) == (LINES[:1], [], [])


def test_a_line_that_is_confirmed_while_its_save_fails_gets_no_tick(monkeypatch):
    person = AtDesk(waits=False)
    with full_disk(monkeypatch, "write_synced"):
        with Store().held():
            person.type(f"{FIRST}\n/\n")
        assert [note.outcome for note in settled(person).notes] == [Outcome.PARKED]
    assert Outcome.SAVED not in [signal.outcome for signal in person.signals]


def test_a_record_that_another_program_stored_unseen_does_not_become_the_previous_line():
    person = AtDesk().type(f"{FIRST}\n")
    AtDesk().type(f"{THIRD}\n")
    person.type(f"{THIRD}\n{SECOND}\n")
    assert stored_lines() == LINES[:3]


def test_a_duplicate_that_another_program_stored_unseen_is_parked():
    person = AtDesk().type("1")
    AtDesk().type(f"{FIRST}\n")
    assert person.type(f"{FIRST[1:]}\n").parked == ["This halo is already stored."]


def test_a_form_gets_its_answer_at_once(store):
    desk = AtDesk().type(f"{FIRST}\n").desk
    [record] = store.observations()
    assert desk.save(record).outcome is Outcome.PARKED
    store.delete(record)
    assert desk.save(record).outcome is Outcome.SAVED


def test_the_jobs_go_on_when_there_is_no_one_to_wake():
    writer, reported = Writer(), []
    writer.wake = lambda: 1 / 0
    writer.submit(int, reported.append)
    writer.submit(str, reported.append)
    assert (writer.drain(patience=60), reported) == (True, [0, ""])


def test_an_error_in_the_program_is_raised_and_not_swallowed():
    writer = Writer()
    writer.submit(lambda: 1 / 0, print)
    with pytest.raises(ZeroDivisionError):
        writer.drain()
