"""The keeper takes in reports, with the keypad alone."""

import pytest
from msgspec.structs import replace

from halokey.formats.writers import write_observations
from halokey.store import Actor, Store
from halokey_tui.screens.files.importing import start_import
from halokey_tui.session import Session
from tests.driving import User
from tests.formats.made_up import KEY_LINE, MONTH, MONTH_AS_CSV, PACKED
from tests.formats.test_mail import PHOTO, zipped
from tests.store.made_up import additions, observer, sighting

OLD = [replace(record, brightness=3) for record in MONTH[:3]]


@pytest.fixture(autouse=True)
def store():
    Store().apply("import", additions(observer()))
    return Store()


@pytest.fixture
def inbox(tmp_path, monkeypatch):
    folder = tmp_path / "in box"
    folder.mkdir()
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def in_conflict(store):
    store.apply("enter", additions(*OLD))
    return User(start_import).paste(MONTH_AS_CSV)


def remote_user():
    return User(start_import, Session(Store(actor=Actor("observer-06", observer=6)), remote=True))


def test_ten_reports_in_mixed_formats_are_one_change(store, inbox):
    for number, name in enumerate(("halopy", "csv", "xlsx", "key", "dos", "json", "halopy", "key"), 1):
        (inbox / f"report{number}").write_bytes(write_observations([sighting(observer=number)], name).content)
    (inbox / "old.hal").write_bytes(PACKED)
    (inbox / "scan.pdf").write_bytes(b"%PDF")
    user = User(start_import).type("1\n")
    assert "Import now 9 observations 2 New 9" in user.words
    assert "Files 10 1 cannot be read" in user.words
    assert "paste them as text" in user.type("7").words
    assert store.observations() == []
    assert user.type("01").message.startswith("Imported: 9 observations")
    assert "Name and site are missing for KK 01, 02, 03, 04, 05, … +" in user.message
    assert len(store.observations()) == 9
    assert len(list(store.history())) == 2


def test_files_dragged_into_the_terminal(inbox):
    (inbox / "a.csv").write_bytes(MONTH_AS_CSV.encode())
    assert "New 4" in User(start_import).paste(f"'{inbox / 'a.csv'}' ").words


def test_conflicts_are_settled_one_by_one(store, in_conflict):
    assert "Brightness 3 very bright unknown" in in_conflict.type("4").words
    assert in_conflict.type("+-+").message.startswith("All conflicts are settled")
    assert "In conflict 3 2 replaced, 1 left as before" in in_conflict.type("0").words
    assert "2 stored records will be replaced" in in_conflict.type("1").words
    in_conflict.confirm()
    assert store.observations() == [MONTH[0], OLD[1], *MONTH[2:]]


def test_conflicts_are_settled_all_at_once(store, in_conflict):
    in_conflict.type("4*101").confirm()
    assert store.observations() == MONTH


def test_open_conflicts_are_asked_about_and_overwrite_nothing(store, in_conflict):
    assert "3 conflicts are not settled" in in_conflict.type("\n1").words
    in_conflict.type("1")
    assert store.observations() == [*OLD, MONTH[3]]


def test_leaving_asks_before_it_forgets_what_was_settled(in_conflict):
    assert "Leave without importing" in in_conflict.type("4+00").screen


def test_a_record_changed_meanwhile_is_shown_again(store, in_conflict):
    in_conflict.type("4*10")
    newer = replace(OLD[0], brightness=1)
    store.replace(OLD[0], newer)
    assert "changed meanwhile" in in_conflict.type("1").confirm().message
    assert "1 still to be settled" in in_conflict.words
    assert store.observations() == [newer, *OLD[1:]]


def test_problems_are_summed_up_and_lead_to_their_lines():
    lines = [KEY_LINE.replace("0329", f"03{day:02}") for day in range(1, 31)]
    user = User(start_import).paste("\n".join(["Hallo [/]", *lines, KEY_LINE[:20]]))
    assert "30 × The observer is unknown." in user.type("6").words
    assert "pasted text, line 3 " in user.type("\n2").words
    assert "It looks like a key line" in user.type("005").words
    assert "pasted text, line 32 " in user.words


def test_text_without_records_says_so():
    assert "holds no observations" in User(start_import).paste("Guten Tag").words


@pytest.mark.slow
def test_over_ssh_a_paste_may_arrive_as_keys(store):
    user = remote_user()
    assert "ssh HOST import -" in user.screen
    user.type(f"Hallo\n{write_observations(MONTH, 'key').content.decode()}+\n1")
    assert store.observations() == MONTH


def test_over_ssh_a_path_is_only_text(inbox):
    (inbox / "a.csv").write_bytes(MONTH_AS_CSV.encode())
    assert "holds no observations" in remote_user().paste(str(inbox / "a.csv")).words


def test_over_ssh_anothers_records_are_refused(store):
    user = remote_user().paste(KEY_LINE)
    assert "only the records of observer 06" in user.words
    assert "only the records of observer 06" in user.type("1").message
    assert store.observations() == []


def test_the_encoding_is_chosen_by_how_the_words_look(store, inbox):
    (inbox / "a.txt").write_bytes(f"{KEY_LINE} Győr".encode("cp1250"))
    user = User(start_import).type("1\n")
    assert "choose the encoding with 8: Gyõr" in user.words
    assert "4 Windows, central Europe Győr" in user.type("8").words
    assert "Do these words" not in user.type("4").words
    user.type("1")
    assert store.observations()[0].remark == "kE Győr"


def test_a_dragged_folder_with_a_zip_file_and_a_photo(inbox):
    (inbox / "2024").mkdir()
    (inbox / "2024" / "a.zip").write_bytes(zipped({"a.csv": MONTH_AS_CSV}))
    (inbox / "halo.jpg").write_bytes(PHOTO)
    user = User(start_import).paste(f'"{inbox}"')
    assert "a.zip zip, 4 observations" in user.words
    assert "hold no records: halo.jpg" in user.words


def test_no_error_is_cut_off(inbox):
    for number in range(12):
        (inbox / f"{number:02}.pdf").write_bytes(b"%PDF")
    last = "11.pdf is a document that halokey does not read. Copy its key lines and paste them as text."
    user = User(start_import).type("1\n")
    assert last not in user.words
    assert last in user.type("1").until(lambda: last in user.words).words
