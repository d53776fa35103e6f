"""The inbox, conflicts, the grid, queries and reminders."""

from msgspec.structs import replace

from halokey.months import addresses
from halokey.months.states import standings
from halokey_tui.screens.months.grid import GridScreen
from halokey_tui.screens.months.menu import open_monthly_round
from halokey_tui.screens.months.sending import SendMonthScreen
from halokey_tui.session import Session
from tests.driving import User
from tests.months.post import MONTH, A, B, C, held, lines, login, receive, send, store_with
from tests.store.made_up import observer

AT_NIGHT = replace(A, hour=23)


def mail(number, subject, text):
    head = f"From: b{number}@example.org\nDate: Mon, 5 Feb 2024 10:0{number}:00 +0100\nSubject: {subject}\n\n"
    return head.encode() + text


def states(store):
    return [standing.state for standing in standings(store, MONTH)]


def test_the_inbox(home, folder):
    centre = store_with(home, observer(7, "Süd"), observer(8, "Ost"), observer(9, "West"))
    receive(centre, lines(*(replace(record, observer=7) for record in (A, B, C))))
    (folder / "a.eml").write_bytes(mail(6, "Januar", lines(A, B)))
    (folder / "b.eml").write_bytes(mail(7, "Korrektur", lines(later := replace(A, observer=7, hour=12))))
    (folder / "c.eml").write_bytes(mail(8, "Januar: [b]keine Halos", b"Gruss, KK08"))
    (folder / "d.txt").write_bytes(lines(replace(A, observer=9)))
    user = User(open_monthly_round).type("1\n")
    assert "4 open" in user.words
    assert "1 report accepted" in user.type("+").confirm().message
    assert addresses.address_of(centre, 6).address == "b6@example.org"
    assert "more than half" in user.words
    user.type("/3\n").confirm()
    assert {record.hour for record in held(centre) if record.observer == 7} == {later.hour, B.hour, C.hour}
    assert "was expected" in user.words
    assert "[b]keine Halos" in user.type("-").words
    assert "0 open, 3 accepted, 1 held" in user.type("\n\n\n").words
    assert states(centre) == ["received", "received", "nothing", "missing"]
    assert "1 open, 1 accepted, 1 held" in user.type("01\n").words


def test_an_observer_takes_in_a_correction_and_settles_a_clash(home, folder, tmp_path):
    laptop, centre = store_with(home, A, B), store_with(tmp_path / "centre", A, B)
    laptop.replace(A, own := replace(A, brightness=3))
    centre.replace(A, theirs := replace(A, brightness=0))
    (folder / "answer.eml").write_bytes(send(centre))
    user = User(open_monthly_round).type("1\n\n").confirm()
    assert "Brightness 3 very bright 0 very faint" in user.words
    user.type("\n2")
    assert held(laptop) == {own, B}
    assert "No conflict" in user.confirm().words
    assert held(laptop) == {theirs, B}


def test_queries_reminders_and_closing(home, folder):
    centre = store_with(home, observer(7, "Süd"), AT_NIGHT)
    user = User(lambda app: GridScreen(MONTH))
    assert "January 2024 · " in user.words
    assert "1 not reported, 1 reported" in user.words
    assert "a query about 1 line" in user.type("+").words
    assert "2 mails are in" in user.type("+\n").message
    assert sorted(path.name for path in folder.iterdir()) == [
        "re-halo-06-2024-01.eml",
        "re-halo-07-2024-01.eml",
    ]
    assert states(centre) == ["queried", "missing"]
    assert "The keeper asks" in user.type("0\n").words
    user.type("+0")
    assert states(centre) == ["received", "missing"]
    user.type("*").click("Close the month").confirm()
    assert (states(centre), "2 closed" in user.words) == (["closed", "closed"], True)
    assert "07 Demo Süd · closed · not reported" in user.type("2").words
    at_home = User(lambda app: SendMonthScreen(6, MONTH), Session(login(centre, 6), remote=True))
    assert "is closed" in at_home.type("\n").message
    assert isinstance(at_home.type("*").click("Correct").page, SendMonthScreen)
    at_home.close()
    user.type("*").click("Open the month again").confirm()
    assert centre.closed_months() == set()


def test_a_login_meets_none_of_the_keepers_tools_nor_anothers_address(home):
    centre = store_with(home, observer(7, "Süd"))
    addresses.set_address(centre, 6, "nord@example.org", "de")
    user = User(open_monthly_round, Session(login(centre, 7), remote=True))
    assert "reminders" not in user.words.replace("for queries and reminders", "")
    user.type("3sued@example.org\n\n4")
    assert "example.org" not in user.screen
    assert "sued@example.org" in user.type("2").screen
    assert [item.label for item in user.page.actions()] == ["Go to"]


def test_a_quoting_reply_confirms_and_the_keepers_own_drafts_are_no_reports(home, folder):
    centre = store_with(home, observer(7, "Süd"), AT_NIGHT, B)
    assert "2 mails are in" in User(lambda app: GridScreen(MONTH)).type("++\n").message
    (folder / "reply.eml").write_bytes(mail(6, "Re: Halos", b"Stimmt so.\n" + lines(AT_NIGHT, before="> ")))
    (folder / "photo.pdf").write_bytes(b"%PDF-1.4")
    user = User(open_monthly_round).type("1\n")
    assert "2 open, 0 accepted, 0 held" in user.words
    assert "Confirmed by the observer" in user.type("\n").words
    assert "does not read" in user.type("1\n").words
    assert (states(centre), held(centre)) == (["received", "missing"], {AT_NIGHT, B})
    assert "Nothing seen" not in user.words
