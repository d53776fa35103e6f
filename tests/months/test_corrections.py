"""Corrections between two stores that both use halokey."""

from itertools import permutations

import pytest
from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.exchange.backup import make_backup, read_backup
from halokey.halo.calendar import Month
from halokey.halo.keyline import key_line
from halokey.months.clashes import open_clashes, settle
from halokey.months.receiving import accept, review
from halokey.months.wording import review_lines
from halokey.store import ConflictError, Edit, Edits, Store
from tests.months.post import A, B, C, D, E, choose, exchange, held, receive, report_in, send, store_with
from tests.store.made_up import additions, observer

LATER, BRIGHT, FAINT = replace(A, hour=15), replace(A, brightness=3), replace(A, brightness=0)


def test_the_edits_of_both_sides_reach_both(laptop, centre):
    laptop.replace(A, LATER)
    laptop.delete(B)
    centre.replace(C, mended := replace(C, brightness=2))
    centre.add(E)
    seen = receive(centre, send(laptop))
    assert (seen.corrected, seen.removed, seen.added) == ([Edit(A, LATER)], [B], [])
    assert (seen.only_here, seen.overruled) == ([E], [C])
    receive(laptop, send(centre))
    assert held(laptop) == held(centre) == {LATER, mended, D, E}


def test_a_late_or_repeated_mail_brings_nothing_back(laptop, centre):
    first = send(laptop)
    laptop.delete(B)
    laptop.replace(A, LATER)
    second = send(laptop)
    for mail in (second, first):
        receive(centre, mail)
    revision = centre.revision()
    for mail in (second, first):
        assert not receive(centre, mail).is_news
    assert (held(centre), centre.revision()) == ({LATER, C, D}, revision)


def test_the_next_mail_makes_up_for_a_lost_one(laptop, centre):
    laptop.delete(B)
    send(laptop)
    laptop.add(E)
    receive(centre, send(laptop))
    assert held(centre) == {A, C, D, E}


@pytest.mark.parametrize("ours", [BRIGHT, LATER, None])
@pytest.mark.parametrize("keeps_own", [True, False])
def test_a_clash_is_held_until_somebody_chooses(laptop, centre, ours, keeps_own):
    laptop.apply("edit", Edits([Edit(A, ours)]))
    laptop.add(E)
    centre.replace(A, FAINT)
    for _round in range(3):
        exchange(laptop, centre)
        assert held(centre) == {FAINT, B, C, D, E}
        assert held(laptop) == {ours, B, C, D, E} - {None}
        assert [clash.choices for clash in open_clashes(centre)] == [[FAINT, ours]]
        assert [clash.choices for clash in open_clashes(laptop)] == [[ours, FAINT]]
    stale = send(laptop)
    choice = FAINT if keeps_own else ours
    choose(centre, choice)
    receive(centre, stale)
    receive(laptop, send(centre))
    assert held(laptop) == held(centre) == {choice, B, C, D, E} - {None}
    assert open_clashes(laptop) == open_clashes(centre) == []


def test_opposite_choices_that_cross_clash_again(laptop, centre):
    laptop.replace(A, BRIGHT)
    centre.replace(A, FAINT)
    exchange(laptop, centre)
    choose(laptop, FAINT)
    choose(centre, BRIGHT)
    exchange(laptop, centre)
    choose(laptop, BRIGHT)
    exchange(laptop, centre)
    assert held(laptop) == held(centre) == {BRIGHT, B, C, D}


def test_the_same_correction_on_both_sides_is_no_clash(laptop, centre):
    laptop.replace(A, BRIGHT)
    centre.replace(A, FAINT)
    centre.replace(FAINT, BRIGHT)
    assert receive(centre, send(laptop)).clashes == []


def test_a_record_that_waits_behind_a_deleted_rival_is_still_offered(laptop, centre):
    laptop.add(E)
    centre.add(rival := replace(E, brightness=3))
    receive(centre, send(laptop))
    centre.delete(rival)
    choose(centre, E)
    assert held(centre) == {A, B, C, D, E}


def test_undoing_a_receive_deletes_nothing_there_and_forgets_the_mail(laptop, tmp_path):
    centre = store_with(tmp_path / "new", E)
    mail = send(laptop)
    receive(centre, mail)
    send(centre)
    centre.undo()
    assert held(centre) == {E}
    receive(laptop, send(centre), all_the_same=True)
    receive(centre, mail)
    assert held(laptop) == held(centre) == {A, B, C, D, E}


def test_undoing_an_import_deletes_nothing_there(laptop, tmp_path):
    centre = store_with(tmp_path / "new")
    centre.apply("import", additions(A, B))
    centre.undo()
    exchange(laptop, centre)
    assert held(laptop) == held(centre) == {A, B, C, D}


def test_undoing_an_entry_that_was_sent_deletes_it(laptop, centre):
    laptop.add(E)
    receive(centre, send(laptop))
    laptop.undo()
    assert receive(centre, send(laptop)).removed == [E]


def test_a_deleted_record_can_be_put_back(laptop, centre):
    laptop.delete(A)
    deleting = send(laptop)
    receive(centre, deleting)
    laptop.undo()
    for mail in (send(laptop), deleting):
        receive(centre, mail)
    assert held(centre) == {A, B, C, D}


def test_restoring_an_older_backup_deletes_nothing_there(laptop, centre):
    backup = read_backup(make_backup(laptop)[1], "old.zip")
    laptop.add(E)
    laptop.replace(A, LATER)
    exchange(laptop, centre)
    laptop.delete(B)  # By mistake, which is why they restore.
    backup.restore(laptop)
    assert held(laptop) == {A, B, C, D}
    exchange(laptop, centre)
    assert held(laptop) == held(centre) == {LATER, B, C, D, E}


def test_an_empty_laptop_deletes_nothing_and_gets_all_back(laptop, centre, tmp_path):
    laptop.delete(A)
    exchange(laptop, centre)
    fresh = store_with(tmp_path / "fresh")
    fresh.add(E)
    exchange(fresh, centre)
    assert held(fresh) == held(centre) == {B, C, D, E}


def test_a_record_corrected_before_the_centre_imported_it_is_not_revived(tmp_path):
    laptop, centre = store_with(tmp_path / "laptop", B), store_with(tmp_path / "centre", BRIGHT, B)
    laptop.add(A)
    laptop.replace(A, BRIGHT)
    centre.replace(BRIGHT, LATER)
    exchange(laptop, centre)
    assert held(laptop) == held(centre) == {LATER, B}


def test_corrections_that_undo_each_other_clash_and_lose_nothing(tmp_path):
    laptop, centre = store_with(tmp_path / "laptop", A), store_with(tmp_path / "centre", BRIGHT)
    laptop.replace(A, BRIGHT)
    centre.replace(BRIGHT, A)
    exchange(laptop, centre)
    assert (held(laptop), held(centre)) == ({BRIGHT}, {A})
    choose(centre, A)
    exchange(centre, laptop)
    assert held(laptop) == {A}


def test_records_that_take_each_others_places_in_one_change(tmp_path):
    first, second, third = (replace(A, hour=hour) for hour in (9, 10, 11))
    laptop, centre = (store_with(tmp_path / name, first, second) for name in "ab")
    laptop.apply("edit", Edits([Edit(first, second), Edit(second, third)]))
    receive(centre, send(laptop))
    assert held(centre) == {second, third}


def test_a_record_moved_to_another_month_leaves_this_one(laptop, centre):
    laptop.replace(A, replace(A, month=2))
    seen = receive(centre, send(laptop))
    assert (seen.removed, seen.moved, seen.has_conflicts) == ([A], [replace(A, month=2)], False)
    assert not receive(laptop, send(centre)).moved


@pytest.mark.parametrize("elsewhere", [{"month": 2}, {"year": 2023}, {"observer": 7}])
@pytest.mark.parametrize("keepers", [None, replace(A, month=3)])
def test_a_record_that_has_left_in_two_ways_is_named_on_both_sides(laptop, centre, elsewhere, keepers):
    laptop.replace(A, moved := replace(A, **elsewhere))
    centre.apply("edit", Edits([Edit(A, keepers)]))
    for store, other, fates in ((centre, laptop, [keepers, moved]), (laptop, centre, [moved, keepers])):
        seen = receive(store, send(other))
        assert [[grave.moved_to for grave in graves] for graves in seen.partings] == [fates]
        assert seen.has_conflicts
        assert any(key_line(moved) in line.text for line in review_lines(seen))
    assert not receive(centre, send(laptop)).has_conflicts


def test_the_same_move_on_both_sides_and_a_chosen_one_are_no_conflict(laptop, centre):
    for record in (A, B):
        laptop.replace(record, replace(record, month=2))
    centre.replace(A, replace(A, month=2))
    centre.replace(B, replace(B, brightness=3))
    assert not receive(centre, send(laptop)).partings
    choose(centre, None)
    assert not receive(laptop, send(centre)).has_conflicts


@pytest.mark.parametrize(("deleted", "is_held_back"), [((A, B), False), ((A, B, C), True)])
def test_the_rule_of_the_half(laptop, centre, deleted, is_held_back):
    for record in deleted:
        laptop.delete(record)
    seen = receive(centre, send(laptop))
    assert ["more than half" in objection for objection in seen.objections] == [True] * is_held_back
    assert len(held(centre)) == (4 if is_held_back else 2)


def test_deleted_and_typed_again_nearly_alike_counts_as_corrected(laptop, centre):
    for record in (A, B, C, D):
        laptop.delete(record)
        laptop.add(replace(record, minute=0))
    seen = receive(centre, send(laptop))
    assert (len(seen.corrected), seen.objections, held(centre)) == (4, [], held(laptop))


def test_nothing_seen_is_held_back_where_there_are_records(centre, tmp_path):
    mail = send(store_with(tmp_path / "fresh"), nothing_seen=True)
    assert "4 of the month's 4" in receive(centre, mail).objections[0]
    assert len(held(centre)) == 4
    receive(centre, mail, all_the_same=True)
    centre.add(E)
    assert not receive(centre, mail).is_news
    assert held(centre) == {E}


def test_changed_sites_travel_and_clash_as_records_do(laptop, centre):
    moved = replace(observer(), since=Month(2024, 1), primary=replace(observer().primary, place="Neudorf"))
    laptop.apply("edit", additions(moved))
    receive(centre, send(laptop))
    assert list(centre.observers()) == [observer(), moved]
    for store, name in ((laptop, "Ost"), (centre, "West")):
        store.apply("edit", Edits(observers=[Edit(moved, replace(moved, last_name=name))]))
    exchange(laptop, centre)
    assert (laptop.observers().name_of(6), centre.observers().name_of(6)) == ("Demo Ost", "Demo West")
    choose(laptop, replace(moved, last_name="Ost"))
    exchange(laptop, centre)
    assert list(centre.observers()) == list(laptop.observers())
    assert centre.observers().name_of(6) == "Demo Ost"


def test_nothing_is_done_that_was_not_seen(laptop, centre):
    laptop.replace(A, BRIGHT)
    seen = review(centre, report_in(send(laptop)))
    centre.replace(A, FAINT)
    with pytest.raises(HalokeyError, match="changed meanwhile"):
        accept(centre, seen)
    receive(centre, send(laptop))
    (clash,) = open_clashes(centre)
    centre.replace(FAINT, LATER)
    with pytest.raises(HalokeyError, match="changed meanwhile"):
        settle(centre, clash, BRIGHT)


def test_importing_an_old_file_does_not_revive_what_the_other_side_has_corrected(laptop, tmp_path):
    centre = store_with(tmp_path / "new")
    laptop.replace(A, later := replace(A, minute=5))
    laptop.delete(B)
    receive(centre, send(laptop))
    centre.apply("import", additions(A, B))
    exchange(centre, laptop)
    assert held(laptop) == held(centre) == {later, C, D}


def test_importing_puts_back_what_this_side_has_deleted(laptop, centre):
    laptop.delete(B)
    exchange(laptop, centre)
    laptop.apply("import", additions(B))
    exchange(laptop, centre)
    assert held(laptop) == held(centre) == {A, B, C, D}


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_changes_to_and_fro_may_arrive_in_any_order(laptop, centre, order):
    bright, mails = replace(A, brightness=3), []
    to, fro = (A, bright, laptop.delete), (bright, A, laptop.add)
    for before, after, with_b in (to, fro, to):
        laptop.replace(before, after)
        with_b(B)
        mails.append(send(laptop))
    for place in order:
        receive(centre, mails[place])
    assert held(centre) == {bright, C, D}


@pytest.mark.parametrize(("name", "is_surprise"), [("Nord", False), ("Anders", True)])
def test_a_laptop_that_registered_on_its_own_needs_a_look(centre, tmp_path, name, is_surprise):
    laptop = Store(tmp_path / "own")
    laptop.apply("enter", additions(replace(observer(), since=Month(2020, 1), last_name=name), E))
    seen = review(centre, report_in(b"Date: 2 Feb 2024 10:00 +0100\r\n" + send(laptop)))
    assert seen.needs_a_look
    assert ["another name: Demo Anders" in said for said in seen.surprises] == [True] * is_surprise


def backup_of(store):
    return read_backup(make_backup(store)[1], "old.zip")


@pytest.mark.parametrize("moves_house", [False, True])
def test_a_deletion_that_a_restore_has_taken_back_does_not_travel(laptop, centre, tmp_path, moves_house):
    backup = backup_of(laptop)
    laptop.add(E)
    centre.replace(A, BRIGHT)
    exchange(laptop, centre)
    laptop.delete(E)
    laptop.delete(BRIGHT)
    backup.restore(laptop)
    if moves_house:  # The restore itself comes along in a backup, and is given another number.
        backup, laptop = backup_of(laptop), store_with(tmp_path / "new", D)
        backup.restore(laptop)
    exchange(laptop, centre)
    assert held(laptop) == held(centre) == {BRIGHT, B, C, D, E}


def test_a_restore_that_is_undone_neither_brings_nor_takes_edits(laptop, centre, tmp_path):
    stranger = store_with(tmp_path / "stranger", E)
    stranger.delete(E)
    centre.add(E)
    laptop.delete(B)
    backup_of(stranger).restore(laptop)
    laptop.undo()
    exchange(laptop, centre)
    assert held(laptop) == held(centre) == {A, C, D, E}


@pytest.mark.parametrize("keepers", [None, BRIGHT])
def test_to_change_a_line_and_back_does_not_undo_the_same_change_of_the_other_side(laptop, centre, keepers):
    laptop.apply("edit", Edits([Edit(A, keepers)]))
    laptop.apply("edit", Edits([Edit(keepers, A)]))
    centre.apply("edit", Edits([Edit(A, keepers)]))
    receive(centre, send(laptop))
    assert [clash.choices for clash in open_clashes(centre)] == [[keepers, A]]


@pytest.mark.parametrize("deletes_first", [True, False])
@pytest.mark.parametrize("keepers", [None, BRIGHT, replace(A, hour=16)])
def test_a_line_that_is_typed_anew_clashes_as_a_corrected_one_does(laptop, centre, deletes_first, keepers):
    receive(centre, send(laptop))
    for edit in (Edit(A, None), Edit(None, LATER))[:: 1 if deletes_first else -1]:
        laptop.apply("edit", Edits([edit]))
    centre.apply("edit", Edits([Edit(A, keepers)]))
    receive(centre, send(laptop))
    assert [clash.choices for clash in open_clashes(centre)] == [[keepers, LATER]]
    assert held(centre) == {keepers, B, C, D} - {None}


def test_nothing_seen_removes_not_even_half_unasked(tmp_path):
    laptop, centre = store_with(tmp_path / "laptop", A), store_with(tmp_path / "centre", A, E)
    laptop.delete(A)
    centre.replace(A, BRIGHT)
    assert receive(centre, send(laptop, nothing_seen=True)).objections
    assert held(centre) == {BRIGHT, E}


def test_the_answer_to_a_month_that_was_sent_is_expected(laptop, centre):
    receive(centre, send(laptop))
    assert receive(laptop, send(centre)).surprises == []


def test_a_record_too_faulty_for_its_line_travels_without_complaint(laptop, centre):
    laptop.add(replace(E, sectors="xyz"))
    assert receive(centre, send(laptop)).report.unreadable == []
    assert held(centre) == held(laptop)


def test_a_line_that_was_struck_out_of_the_mail_is_named(laptop, centre):
    mail = send(laptop).replace(key_line(B).encode(), b"")
    assert [fault.text for fault in receive(centre, mail).report.unreadable] == [key_line(B)]


def test_an_undo_that_a_later_mail_is_in_the_way_of_says_so(laptop, centre):
    first = accept(centre, review(centre, report_in(send(laptop))))
    laptop.add(E)
    receive(centre, send(laptop))
    with pytest.raises(ConflictError, match="Monthly report of observer 06  2024-01"):
        centre.undo(first.number)


def test_both_may_delete_one_of_two_similar_records(tmp_path):
    laptop, centre = (store_with(tmp_path / name, A, LATER, B) for name in "ab")
    laptop.replace(A, BRIGHT)
    laptop.delete(BRIGHT)
    centre.delete(A)
    exchange(laptop, centre)
    assert (held(laptop), held(centre), open_clashes(centre)) == ({LATER, B}, {LATER, B}, [])
