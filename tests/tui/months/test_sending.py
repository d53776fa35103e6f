"""Send my month."""

from email import message_from_bytes

from msgspec.structs import replace

from halokey.doubt import confirmed
from halokey.entry.kept import KeptLine, KeptLines
from halokey.months.states import standings
from halokey.store import Store
from halokey_tui import desktop
from halokey_tui.screens.months.sending import send_my_month
from halokey_tui.session import Session
from tests.driving import User
from tests.months.post import MONTH, A, B, held, login, receive, report_in, store_with
from tests.store.made_up import observer

AT_NIGHT = replace(A, hour=23)


def test_it_goes_through_parked_marked_and_doubtful_lines_to_the_mail(home, folder, tmp_path):
    store = store_with(home, AT_NIGHT, B)
    parked = KeptLine({"KK": 6, "JJ": 2024, "MM": 1, "TT": 20})
    store.update_personal("entry", KeptLines, lambda kept: KeptLines((parked,), None, (B.identity,)))
    user = User(lambda app: (app.session.override_settings(month=MONTH), send_my_month(app)))
    for words in ("January 2024 · ", "06 Demo Nord · 2 observations · 2 doubtful", "! 1 line is parked"):
        assert words in user.words
    assert "Finish them first" in user.type("\n").words
    assert "horizon" in user.type("2").words
    assert "marked ?" in user.type("1").words
    assert "address" in user.type("3").words
    assert "mail program" in user.type("halo@example.org\n\n").message
    mail = (folder / "halo-06-2024-01.eml").read_bytes()
    assert message_from_bytes(mail)["To"] == "halo@example.org"
    centre = store_with(tmp_path / "centre")
    receive(centre, mail)
    assert (held(centre), confirmed(centre, held(centre))) == ({AT_NIGHT, B}, [AT_NIGHT])
    assert "Its mail is written" in user.wait().words
    assert "parked" not in user.type("4").words


def test_it_asks_whose_month_and_reports_an_empty_one_to_the_mail_program(home, monkeypatch):
    store_with(home, observer(7, "Süd"))
    opened = []
    monkeypatch.setattr(desktop, "has_desktop", lambda: True)
    monkeypatch.setattr(desktop, "open_file", opened.append)
    user = User(send_my_month).type("7\n1/24\n")
    assert "4 and 6 go to other months" in user.words
    assert "opens in your mail program" in user.type("\n").confirm().type("\n").words
    report = report_in(opened[0].read_bytes())
    assert (report.observer, report.month, report.nothing_seen) == (7, MONTH, True)
    assert standings(Store(), MONTH, 7)[0].state == "nothing"


def test_a_login_sees_what_the_keeper_changed_and_declares_the_month_complete(home, folder):
    nord = login(centre := store_with(home), 6)
    nord.add(A)
    centre.replace(A, replace(A, remark="[b]mended"))
    session = Session(nord, remote=True)
    session.override_settings(month=MONTH)
    user = User(send_my_month, session)
    assert "[b]mended" in user.words
    user.type("0+\n").confirm()
    assert ("declared complete" in user.words, standings(centre, MONTH)[0].state) == (True, "received")
    assert list(folder.iterdir()) == []
