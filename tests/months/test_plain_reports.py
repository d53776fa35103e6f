"""Files and mails from other programs."""

from email import message_from_bytes, policy

import pytest
from msgspec.structs import replace

from halokey.formats.containers import Input, inputs_at
from halokey.formats.writers import write_observations
from halokey.months.clashes import open_clashes
from halokey.months.queries import set_queries
from halokey.months.receiving import accept, review
from halokey.months.reports import read_reports
from halokey.months.tables import Query
from halokey.store import Edit, Edits
from tests.months.post import MONTH, A, B, C, D, E, choose, held, lines, receive, send, store_with

LATER, BRIGHT, FAINT = replace(A, hour=15), replace(A, brightness=3), replace(A, brightness=0)


@pytest.fixture
def centre(home):
    store = store_with(home)
    receive(store, lines(A, B, C, D))
    return store


def test_the_difference_is_applied(centre):
    seen = receive(centre, write_observations([LATER, C, D, E], "xlsx").content)
    assert (seen.corrected, seen.removed, seen.added) == ([Edit(A, LATER)], [B], [E])
    assert held(centre) == {LATER, C, D, E}


def test_the_keepers_work_survives_and_what_only_the_centre_has_is_named(centre):
    centre.replace(A, LATER)
    centre.delete(B)
    centre.add(E)
    seen = receive(centre, lines(A, B, C))
    assert (held(centre), seen.only_here, seen.clashes) == ({LATER, C, E}, [E], [])


def test_an_observer_may_take_over_the_keepers_correction(centre):
    centre.replace(A, mended := replace(A, day=20, hour=15, halo=9))
    assert receive(centre, lines(mended, B, C, D)).clashes == []
    receive(centre, lines(again := replace(mended, brightness=3), B, C, D))
    assert held(centre) == {again, B, C, D}


@pytest.mark.parametrize("choice", [BRIGHT, FAINT])
def test_a_settled_clash_does_not_come_again(centre, choice):
    centre.replace(A, FAINT)
    receive(centre, lines(BRIGHT, B, C, D))
    choose(centre, choice)
    receive(centre, lines(BRIGHT, B, C, D, E))
    assert (held(centre), open_clashes(centre)) == ({choice, B, C, D, E}, [])


def test_a_first_file_neither_revives_nor_removes_what_was_imported(tmp_path):
    centre = store_with(tmp_path / "centre", A, B, C)
    centre.replace(A, LATER)
    seen = receive(centre, lines(A, moved := replace(B, minute=0)))
    assert (held(centre), seen.only_here, seen.lookalikes) == ({LATER, B, moved, C}, [B, C], [B])
    centre.undo()
    receive(centre, lines(A, moved), scope="correction")
    assert held(centre) == {LATER, moved, C}


def test_an_older_report_is_held_back_and_the_latest_is_nothing_new(centre):
    receive(centre, lines(LATER, B, C, D))
    assert not receive(centre, lines(D, C, B, LATER)).is_news
    assert "older report" in receive(centre, lines(A, B, C, D)).objections[0]
    assert LATER in held(centre)
    receive(centre, lines(A, B, C, D), all_the_same=True)
    assert held(centre) == {A, B, C, D}


@pytest.mark.parametrize(
    ("scope", "expected"),
    [("month", {A, B, C, D}), ("addition", {A, LATER, B, C, D}), ("correction", {LATER, B, C, D})],
)
def test_one_line_is_what_the_keeper_says_it_is(centre, scope, expected):
    assert bool(receive(centre, lines(LATER), scope=scope).objections) == (scope == "month")
    assert held(centre) == expected


def test_a_file_with_an_unreadable_line_removes_nothing(centre):
    seen = receive(centre, lines(LATER, B, C) + lines(D)[:20] + b"\n")
    assert (len(seen.report.unreadable), held(centre)) == (1, {LATER, B, C, D})
    assert receive(centre, lines(LATER, B, C)).removed == [D]


def test_in_a_reply_the_unquoted_line_wins(centre):
    seen = receive(centre, lines(LATER) + lines(A, E, before="> "))
    assert (held(centre), seen.report.quoted) == ({LATER, B, C, D}, [A, E])


def test_a_reply_that_adds_another_type_corrects_nothing(centre):
    receive(centre, lines(forgotten := replace(A, halo=8)) + lines(A, B, C, D, before="> "))
    assert held(centre) == {A, forgotten, B, C, D}


def test_a_reply_corrects_the_line_that_the_keeper_asked_about(centre):
    centre.replace(A, FAINT)
    set_queries(centre, 6, MONTH, [Query(FAINT, "Really?")])
    receive(centre, lines(answer := replace(FAINT, halo=8)) + lines(FAINT, before="> "))
    assert (held(centre), open_clashes(centre)) == ({answer, B, C, D}, [])


def test_a_mail_of_only_quoted_lines_is_read(centre):
    assert receive(centre, lines(A, B, C, D, E, before="> ")).added == [E]


def test_a_plain_file_may_follow_a_mail_of_halokey(laptop, tmp_path):
    centre = store_with(tmp_path / "new")
    receive(centre, send(laptop))
    receive(centre, lines(LATER, B, C))
    receive(laptop, send(centre))
    assert held(laptop) == held(centre) == {LATER, B, C}


def quoting(subject, *records):
    return f"From: b6@example.org\nSubject: {subject}\n\nJa.\n\n".encode() + lines(*records, before="> ")


@pytest.mark.parametrize("reply", [quoting("AW: Halos", A, B), b"Stimmt.\n" + lines(A, B, before="> ")])
def test_a_reply_that_only_quotes_removes_nothing_and_takes_nothing_back(centre, reply):
    receive(centre, lines(A, B, C, D))
    receive(centre, lines(A, later := replace(B, minute=5), C, D))
    receive(centre, reply, all_the_same=True)
    assert held(centre) == {A, later, C, D}


def test_a_forwarded_month_is_the_whole_month(centre):
    receive(centre, lines(A, B, C, D))
    receive(centre, quoting("WG: Halos", A, B, C))
    assert held(centre) == {A, B, C}


def test_to_quote_the_keepers_correction_is_not_to_take_it_over(centre):
    receive(centre, lines(A, B, C, D))
    centre.replace(A, mended := replace(A, brightness=3))
    receive(centre, quoting("Re: Halos", mended, B, C, D))
    receive(centre, lines(A, B, C, D, E))
    assert held(centre) == {mended, B, C, D, E}


def dated(day, *records):
    return f"From: b6@example.org\nDate: {day} Feb 2024 10:00 +0100\nSubject: Halos\n\n".encode() + lines(
        *records
    )


@pytest.mark.parametrize("first", [(A, B, C, D), (LATER, B, C, D, E)])
def test_a_late_mail_does_not_undo_the_one_that_was_written_after_it(tmp_path, first):
    centre = store_with(tmp_path / "new")
    receive(centre, dated(5, LATER, B, C, D))
    assert "written before" in receive(centre, dated(2, *first)).objections[0]
    assert held(centre) == {LATER, B, C, D}
    receive(centre, dated(6, *first))
    assert held(centre) == set(first)


def test_a_line_that_the_keeper_has_corrected_is_named(centre):
    centre.replace(A, FAINT)
    assert receive(centre, lines(A, B, C, D, E)).overruled == [A]


@pytest.mark.parametrize("keepers", [FAINT, None])
@pytest.mark.parametrize("takes_it", [True, False])
def test_a_reply_that_insists_on_the_old_line_is_a_clash(centre, keepers, takes_it):
    centre.apply("edit", Edits([Edit(A, keepers)]))
    receive(centre, b"Nein, richtig ist:\n" + lines(A) + lines(FAINT, B, before="> "))
    assert [clash.choices for clash in open_clashes(centre)] == [[keepers, A]]
    choose(centre, choice := A if takes_it else keepers)
    receive(centre, lines(A, B, C, D, E))
    assert (held(centre), open_clashes(centre)) == ({choice, B, C, D, E} - {None}, [])


def test_the_keepers_own_mail_that_comes_back_does_not_pass_for_the_observers_word(centre):
    centre.replace(A, FAINT)
    centre.add(E)
    receive(centre, b"From: b6@example.org\r\n" + send(centre))
    receive(centre, lines(A, B, C, bright := replace(D, brightness=3)))
    assert held(centre) == {FAINT, B, C, bright, E}


def test_a_guessed_correction_needs_a_look(centre):
    assert not receive(centre, lines(A, B, C, D, E)).needs_a_look
    assert receive(centre, lines(LATER) + lines(B, before="> ")).needs_a_look


def take_all(store, inputs):
    for report in read_reports(inputs):
        if not (seen := review(store, report)).objections:
            accept(store, seen)


@pytest.mark.parametrize("is_named", [False, True])
def test_the_alphabet_does_not_say_which_file_is_the_newer(centre, is_named):
    files = {"corrected.txt": lines(LATER, B, C, D, E), "first.txt": lines(A, B, C, D, E)}
    take_all(centre, [Input(name, lambda name=name: files[name], is_named) for name in files])
    assert held(centre) == {A if is_named else LATER, B, C, D, E}


def test_a_mails_attachments_may_be_saved_side_by_side(centre, laptop, tmp_path):
    laptop.replace(A, E)
    (folder := tmp_path / "saved").mkdir()
    for part in message_from_bytes(send(laptop), policy=policy.default).iter_attachments():
        (folder / part.get_filename()).write_bytes(part.get_payload(decode=True))
    take_all(centre, inputs_at(folder))
    assert (held(centre), open_clashes(centre)) == ({B, C, D, E}, [])


def test_a_line_that_is_only_quoted_replaces_none_unasked(centre):
    assert receive(centre, b"Danke!\n" + lines(FAINT, before="> ")).objections
    assert held(centre) == {A, B, C, D}
