"""The screens through a real sshd and client."""

import os
import signal

import pytest

from halokey.halo.calendar import Month
from halokey.halo.keyline import key_line
from halokey.settings import Settings
from halokey.store import Actor, Store
from tests.store.made_up import sighting
from tests.store.troubles import full_disk

pytestmark = pytest.mark.slow

MENU, QUIT, ESCAPE, YES = "00\r", "\x11", "\x1b[27u", "\r-\r"
KEYS, LINE = "1240109008342077500211", "06124 01090 08342 07750 0211/    04 8////"
REFUSAL = "You may change only the records of observer 06, not those of 07."
on_linux = pytest.mark.skipif(not os.path.isdir("/proc/self"), reason="it looks for the server's process")  # noqa: PTH112


def pasted(text):
    return f"\x1b[200~{text}\r\x1b[201~"


def shows(terminal, message):
    return message in " ".join(terminal.screen.replace("│", " ").split())


def lines_in(store):
    return [key_line(record).rstrip() for record in store.observations()]


def test_a_month_is_typed_and_exported(nord, store):
    own = Settings(language="de", observer=7, month=Month(2024, 3))
    Store(store.folder, Actor("observer-06")).update_personal("settings", Settings, lambda old: own)
    days = [f"{day:02}" for day in range(1, 32)]
    with nord.log_in() as terminal:
        terminal.wait_for("06 Demo Nord · März 2024")
        terminal.send("".join(f"1{day}0120020775001211,35\r*05+\r" for day in days) + QUIT)
        assert terminal.wait_for_exit() == 0
    exported = nord.run("export --where 'observer=6 date=2024-03' --format key").stdout.decode()
    assert [line.rstrip() for line in exported.splitlines()] == [
        f"06124 03{day}0 12002 07750 {rest}"
        for day in days
        for rest in ("01211    04 8//// c-d-e", "05211    04 8////")
    ]
    assert {change.who for change in store.history() if change.kind == "enter"} == {"observer-06"}


def test_no_route_leads_to_the_records_of_another(nord, store):
    others = store.observations(observers=[7]), list(store.observers())
    line_of_07 = "07" + LINE[2:]
    with nord.log_in() as terminal:

        def refused(keys, message=REFUSAL):
            terminal.wait_until(lambda: "may change only" not in terminal.screen)
            terminal.send(keys).wait_until(lambda: shows(terminal, message), message)

        # Entry: the number is not asked for, and a correction does not reach it either.
        terminal.wait_for("KKOJJ").send(KEYS + "\r").wait_for("1 line saved")
        refused("/" + "\x1b[D" * 3 + "07\r")
        terminal.send(ESCAPE + "3/observer=7\r").wait_for("07124 01040")
        refused("\r")  # Edit
        terminal.send("2")
        refused("-")  # Delete
        terminal.send("*5remark\r")
        refused("mine\r", "You may change only your own observations.")  # Bulk change
        terminal.send("\r" + YES + ESCAPE * 3 + QUIT).wait_for_exit()
    with nord.log_in() as terminal:
        terminal.wait_for("KKOJJ").send(pasted(line_of_07)).wait_for("Not taken: 1")
        terminal.send("0" + MENU + "62" + pasted(line_of_07)).wait_until(lambda: shows(terminal, REFUSAL))
        terminal.send("1" + YES + QUIT).wait_for_exit()  # Import
    with nord.log_in() as terminal:
        terminal.wait_for("KKOJJ").send(MENU + "82").wait_for("› History")
        refused("1-" + YES)  # Undo of the import that brought 07's record
    assert (store.observations(observers=[7]), list(store.observers())) == others


def test_two_people_see_each_other_and_overwrite_nothing(server, nord, store):
    with nord.log_in() as observer, server.admit("keeper", store.folder).log_in() as keeper:
        keeper.wait_for("› Menu").send("3").wait_for("2 observations")
        observer.wait_for("KKOJJ").send(KEYS + "\r").wait_for("1 line saved")
        keeper.wait_for("3 observations").wait_for(LINE)

        observer.send("/*05").wait_for("› Correction")
        keeper.send("1\r*03\r" + YES).wait_for("07750 0311/")
        observer.send("\r").wait_for("Deleted or moved meanwhile")
        assert lines_in(store)[2:] == [LINE.replace("0211", "0311")]

        observer.send(MENU + "81" + YES).wait_for("Not saved")  # Their last change is the record's entry.
        assert lines_in(store)[2:] == [LINE.replace("0211", "0311")]
        keeper.send("082").wait_for("Observer 06").wait_for("Keeper")


def test_an_edit_and_an_undo_of_a_changed_record_show_both_versions(nord, store):
    def shows_both(terminal, mine):
        rows = (row.replace("│", " ").split() for row in terminal.screen.splitlines())
        return any(row[:1] == ["Brightness"] and "bright" in row and mine in row for row in rows)

    with nord.log_in() as terminal:
        terminal.wait_for("KKOJJ").send(KEYS + "\r").wait_for("1 line saved")
        terminal.send("/*020").wait_for("› Correction").wait_for("020")
        typed = store.observations()[-1]
        theirs = sighting(
            **{name: getattr(typed, name) for name in typed.__struct_fields__} | {"brightness": 2}
        )
        store.replace(typed, theirs)
        terminal.send("\r").wait_for("Changed meanwhile").send("/")
        terminal.wait_until(lambda: shows_both(terminal, "very"), "both versions")
        terminal.send("3" + MENU + "81" + YES).wait_for("Not saved")
        terminal.wait_until(lambda: shows_both(terminal, "faint"), "both versions")
    assert store.observations()[-1] == theirs


def test_a_removed_keys_next_write_fails(server, nord, store):
    with nord.log_in() as terminal:
        terminal.wait_for("KKOJJ")
        server.keys.remove(lambda grant: grant.key == nord.key)
        terminal.send(KEYS + "\r").wait_for("Your access has been withdrawn").wait_for(LINE[:28])
    assert store.revision() == 1


@on_linux
def test_a_dropped_line_ends_the_process_and_keeps_the_half_typed_line(nord, store):
    with nord.log_in() as terminal:
        terminal.wait_for("KKOJJ").send(KEYS[:11]).wait_for("06124 01090 083")
        assert len(nord.processes()) == 1
        terminal.kill()
        terminal.wait_until(lambda: not nord.processes(), "the end of the server's process")
    with nord.log_in() as terminal:
        terminal.wait_for("left half typed").send(KEYS[11:] + "\r").wait_for("1 line saved")
    assert lines_in(store)[2:] == [LINE]
    assert not (store.folder / "errors.log").exists()


@on_linux
def test_a_full_disk_keeps_the_line_until_there_is_room(nord, store):
    with nord.log_in() as terminal:
        terminal.wait_for("KKOJJ")
        with full_disk(*nord.processes()):
            terminal.send(KEYS + "\r").wait_for("The server's disk is full.")
            assert store.revision() == 1
        terminal.send("/\r").wait_for("1 line saved")
        assert str(store.folder).encode() not in terminal.output
    assert lines_in(store)[2:] == [LINE]


def test_resizing(nord):
    with nord.log_in(size=(60, 20)) as terminal:
        terminal.wait_for("Too small")
        terminal.resize(120, 40)
        terminal.wait_for("KKOJJ").wait_until(
            lambda: len(terminal.screen.split("\n")[0]) == 119, "a wide title"
        )
        terminal.wait_until(lambda: "Menu" in terminal.screen.split("\n")[39], "the key bar at the foot")


@on_linux
def test_no_key_signal_or_variable_leads_out(nord, store, tmp_path):
    environment = {"TEXTUAL_LOG": tmp_path / "log", "TEXTUAL_DRIVER": "this:s", "TEXTUAL_ALLOW_SIGNALS": "1"}
    quit_palette_and_escape = "\x03\x10\x11\x1b"
    controls = [chr(code) for code in range(32) if chr(code) not in quit_palette_and_escape]
    with nord.log_in(env=environment | {"COLUMNS": "10"}) as terminal:
        terminal.wait_for("KKOJJ")
        os.kill(*nord.processes(), signal.SIGTSTP)
        terminal.send("\x10").wait_for("Find a command").send("screensh").wait_for("No matches").send(ESCAPE)
        terminal.send("".join(controls) + "\x1b[24~" + KEYS + "\r").wait_for("1 line saved")
        assert terminal.send(QUIT).wait_for_exit() == 0
    assert not (tmp_path / "log").exists()
