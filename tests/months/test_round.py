"""States, queries, reminders, addresses, closing and the first screen's notices."""

import re
from datetime import datetime
from email import message_from_bytes, policy

import pytest
from msgspec.structs import replace

from halokey.doubt import confirm
from halokey.formats.reader import read_records
from halokey.halo import calendar
from halokey.halo.keyline import key_line
from halokey.months import addresses, notices
from halokey.months.outbox import draft_of, letters_for, note_written
from halokey.months.queries import doubtful_lines, set_queries
from halokey.months.sending import draft_month
from halokey.months.states import declare_complete, set_closed, standings
from halokey.months.tables import ADDRESSES, Query
from halokey.store import NotAllowedError
from tests.months.post import MONTH, A, B, E, exchange, lines, login, receive, send, store_with
from tests.store.made_up import additions, observer

AT_NIGHT = replace(A, hour=23, halo=1)


def state_of(store):
    return standings(store, MONTH, 6)[0].state


def letters(store):
    return letters_for(store, MONTH, lambda done, total: None, strict=False)


def told(store):
    return [notice.text for notice in notices.notices(store, 6)]


@pytest.fixture
def set_day(monkeypatch):
    def set_day(day):
        for module in (calendar, notices):
            monkeypatch.setattr(module, "now_cet", lambda: datetime(2024, 2, day))

    set_day(3)
    return set_day


def test_a_month_from_missing_to_closed_and_open_again(home):
    centre = store_with(home)
    nord = login(centre, 6)
    assert state_of(centre) == "missing"
    nord.add(A)
    send(centre)
    assert state_of(centre) == "started"
    declare_complete(nord, 6, MONTH)
    assert state_of(centre) == "received"
    with pytest.raises(NotAllowedError):
        set_closed(nord, MONTH, closed=True)
    set_closed(centre, 2024, closed=True)
    assert (state_of(centre), len(centre.closed_months())) == ("closed", 12)
    for refused in (
        lambda: nord.add(B),
        lambda: declare_complete(nord, 6, MONTH.plus(1)),
        lambda: draft_month(nord, 6, MONTH.plus(1), nothing_seen=True),
        lambda: receive(nord, lines(A), all_the_same=True),
    ):
        with pytest.raises(NotAllowedError, match="closed"):
            refused()
    centre.add(E)
    set_closed(centre, MONTH, closed=False)
    nord.add(B)
    assert (state_of(centre), len(centre.closed_months())) == ("received", 11)


def test_a_query_goes_out_in_the_observers_language_and_a_confirmation_answers_it(home, tmp_path, set_day):
    laptop, centre = store_with(tmp_path / "laptop", AT_NIGHT), store_with(home)
    receive(centre, send(laptop))
    addresses.set_address(centre, 6, "nord@example.org", "de")
    (letter,) = letters(centre)
    draft = draft_of(centre, letter)
    note_written(centre, letter, draft)
    mail = message_from_bytes(draft.content, policy=policy.default)
    assert (mail["To"], mail["Subject"][-9:]) == ("nord@example.org", "Rückfrage")
    assert f"{key_line(AT_NIGHT)}\n" in draft.text
    assert "Horizont" in draft.text
    assert receive(laptop, draft.content).report.unreadable == []
    assert (state_of(centre), told(laptop)) == ("queried", ["January 2024: the keeper asks about 1 line."])
    confirm(laptop, [AT_NIGHT])
    assert told(laptop) == ["January 2024 has changed since you sent it."]
    receive(centre, send(laptop))
    assert (state_of(centre), doubtful_lines(centre, 6, MONTH), letters(centre)) == ("received", {}, [])
    assert told(laptop) == []


def test_reminders_and_corrections_are_causes_to_write(home):
    centre = store_with(home, observer(7, "Süd"))
    receive(centre, lines(A))
    confirm(centre, [A, mended := replace(A, brightness=2)])
    assert [(letter.observer, letter.kind) for letter in letters(centre)] == [(7, "reminder")]
    centre.replace(A, mended)
    correction, reminder = letters(centre)
    assert draft_of(centre, reminder).text.startswith("Hello Demo Süd!\n\nYour report for January 2024")
    note_written(centre, correction, draft_of(centre, correction))
    assert letters(centre) == [reminder]


def test_only_the_keeper_and_its_owner_see_an_address(centre):
    centre.apply("import", additions(observer(7)))
    nord, other = login(centre, 6), login(centre, 7)
    addresses.set_address(nord, 6, "nord@example.org", "en")
    assert addresses.address_of(centre, 6) == addresses.address_of(nord, 6) is not None
    assert (other.rows(ADDRESSES), addresses.owners_of(other, "nord@example.org")) == ([], [])
    assert "example.org" not in str([(change, other.edits_of(change.number)) for change in other.history()])
    assert b"example.org" not in send(nord)
    for refused in (lambda: addresses.set_address(other, 6, "x@example.org", "en"), lambda: send(other)):
        with pytest.raises(NotAllowedError):
            refused()


def test_the_notices_of_a_laptop(laptop, centre, set_day):
    assert told(laptop) == ["January 2024 is due by 10 February 2024."]
    set_day(11)
    assert told(laptop) == ["January 2024 was due by 10 February 2024."]
    centre.delete(B)
    exchange(laptop, centre)
    assert told(laptop) == []
    laptop.replace(A, replace(A, brightness=3))
    assert told(laptop) == ["January 2024 has changed since you sent it."]
    centre.replace(A, replace(A, brightness=0))
    exchange(laptop, centre)
    assert told(laptop) == ["1 conflict waits for a choice."]


def test_a_login_hears_of_the_keepers_changes_once(centre, set_day):
    nord = login(centre, 6)
    nord.add(E)
    assert told(nord) == []
    centre.delete(E)
    assert told(nord) == ["January 2024: the keeper has changed something."]
    addresses.remember(nord, seen=centre.revision())
    assert told(nord) == []


def test_nothing_is_due_from_before_a_newcomers_first_record(home, set_day):
    newcomer = store_with(home, replace(A, month=2))
    assert told(newcomer) == []
    newcomer.add(replace(A, year=2023))
    assert told(newcomer) == ["January 2024 is due by 10 February 2024."]


def test_a_line_that_moves_to_a_month_that_was_never_sent_is_not_forgotten(laptop, set_day):
    send(laptop)
    laptop.replace(A, replace(A, year=2023, month=12))
    assert told(laptop) == [
        "January 2024 has changed since you sent it.",
        "December 2023 is corrected, but not sent.",
    ]
    laptop.undo()
    assert told(laptop) == []


def test_a_letter_counts_as_written_only_while_it_has_nothing_new(home):
    centre = store_with(home)
    receive(centre, lines(AT_NIGHT, B))
    confirm(centre, [B, mended := replace(B, brightness=2)])
    set_queries(centre, 6, MONTH, [Query(AT_NIGHT, "Really?")])
    (letter,) = letters(centre)
    assert not letter.is_written
    note_written(centre, letter, draft_of(centre, letter))
    assert letters(centre)[0].is_written
    centre.replace(B, mended)
    assert not letters(centre)[0].is_written


def test_a_letter_names_the_corrections_and_gives_question_and_reason(home):
    centre = store_with(home)
    receive(centre, lines(AT_NIGHT, B, E))
    centre.replace(B, mended := replace(B, brightness=2))
    centre.delete(E)
    set_queries(centre, 6, MONTH, [Query(AT_NIGHT, "Really?")])
    draft = draft_of(centre, letters(centre)[0])
    assert f"added here:\n\n{key_line(mended)}\n\nDeleted here:\n\n06, 5 January 2024" in draft.text
    assert re.search(r"Really\? .*horizon", draft.text)
    contents = read_records(draft.content, "mail")
    assert ({found.record for found in contents.observations}, contents.unreadable) == (
        {AT_NIGHT, mended},
        [],
    )


def test_the_keeper_is_told_of_corrections_that_are_not_sent(home):
    centre = store_with(home, observer(7, "Süd"))
    unsent = ["January 2024: corrections for KK 06 are not sent yet."]

    def keepers():
        return [notice.text for notice in notices.notices(centre, None)]

    receive(centre, lines(A, B))
    login(centre, 6).add(E)
    assert keepers() == []
    centre.delete(B)
    assert keepers() == unsent
    send(centre)
    assert keepers() == []
    centre.undo()
    assert keepers() == unsent
