"""Files through a real sshd and client."""

import json
import subprocess
import time

import pytest

from halokey.formats.reader import read_records
from halokey.formats.writers import write_observations
from halokey.months import addresses
from halokey.months.states import set_closed
from halokey.store import Store
from tests.months.post import receive, send, store_with
from tests.store.made_up import sighting
from tests.terminal import HALOKEY, PATIENCE

OFFER = b"work over SSH: export, report, stats, analyse, sky, import -, decode -, send, receive -, status."


def as_file(*records):
    return write_observations(list(records), "halopy").content


def records_in(content):
    return [located.record for located in read_records(content, "exported").observations]


def test_from_access_add_to_access_remove(server, tmp_path, monkeypatch):
    folder = tmp_path / 'the keeper\'s "own" \\" $(store) ü'
    monkeypatch.setenv("HALOKEY_HOME", str(folder))
    client = server.client()

    def access(*arguments):
        subprocess.run([*HALOKEY, "access", *arguments, "--file", server.keys.path], check=True)

    assert b"Permission denied" in client.run("export").stderr
    access("add", "6", client.public_file)
    assert b"log in and choose Undo" in client.run("import -", as_file(sighting())).stdout
    assert Store(folder).observations() == [sighting()]
    assert [change.who for change in Store(folder).history()] == ["observer-06"]
    access("remove", "6")
    assert b"Permission denied" in client.run("export").stderr


def test_an_observer_reads_everything_byte_for_byte(nord, store):
    assert nord.run("export --format halopy").stdout == as_file(*store.observations())
    workbook = nord.run("halokey export --where 'observer=7 date=2024-01' --format xlsx").stdout
    assert records_in(workbook) == [sighting(observer=7)]


@pytest.mark.parametrize(
    ("asked", "expected"),
    [("report 07 2024-01", "Demo Süd"), ("stats 2024-01", "January 2024"), ("analyse KK --format csv", "07")],
)
def test_reports_and_statistics(nord, asked, expected):
    result = nord.run(asked)
    assert (result.returncode, expected in result.stdout.decode()) == (0, True), result


def test_decode(nord):
    result = nord.run("decode - --format json", as_file(sighting()))
    assert len(json.loads(result.stdout)) == 1


def test_only_the_keeper_imports_the_records_of_others(server, nord, store):
    before, mixed = store.observations(), as_file(sighting(day=9), sighting(observer=7, remark="changed"))
    result = nord.run("import --replace -", mixed)
    assert (result.returncode, store.observations()) == (2, before)
    assert b"only the records of observer 06" in result.stderr
    assert server.admit("keeper", store.folder).run("import --replace -", mixed).returncode == 0
    assert store.observations()[1:] == records_in(mixed)[::-1]


def test_a_file_cut_off_by_a_dropped_line_is_not_imported(nord, store):
    # More than ssh and the pipes can hold: once it is written, the server has read the record.
    begun = as_file(sighting(day=9)) + (b" " * 200 + b"\r\n") * 25_000
    with subprocess.Popen([*nord.command(), "import -"], stdin=subprocess.PIPE) as client:
        client.stdin.write(begun)
        client.stdin.flush()
        client.kill()
    deadline = time.monotonic() + PATIENCE
    while nord.processes():
        assert time.monotonic() < deadline
        time.sleep(0.05)
    assert store.revision() == 1
    nord.run("import -", begun)
    assert store.revision() == 2


@pytest.mark.parametrize("asked", ["", "sh -c id"])
def test_anything_else_is_refused_with_the_list(nord, asked):
    result = nord.run(asked)
    assert (result.returncode, result.stdout, OFFER in result.stderr) == (2, b"", True)


def test_there_is_no_sftp(nord):
    greeting = bytes([0, 0, 0, 5, 1, 0, 0, 0, 3])
    result = nord.run("sftp", greeting, options=["-s"])
    assert (result.returncode, result.stdout) == (2, b"")


def test_no_shell_reads_the_command(nord, tmp_path):
    made = tmp_path / "made"
    result = nord.run(f"export --where $(touch {made}) `touch {made}` ; touch {made} > {made}")
    assert (result.returncode, made.exists()) == (2, False)


def test_no_port_is_forwarded(server, nord):
    result = nord.run(options=("-W", f"127.0.0.1:{server.port}"))
    assert (result.returncode, result.stdout) == (255, b"")


def test_the_clients_environment_chooses_only_the_language(nord, store, tmp_path):
    (tmp_path / "click.py").write_text("raise SystemExit('the client chose this module')")
    environment = {
        "HALOKEY_HOME": tmp_path / "other",
        "PYTHONPATH": tmp_path,
        "PYTHONINSPECT": "1",
        "PYTHONVERBOSE": "1",
        "_HALOKEY_COMPLETE": "bash_source",
        "LANG": "de_DE.UTF-8",
    }
    result = nord.run("export --format halopy", b"print('a prompt')\n", env=environment)
    assert (result.stdout, result.stderr) == (as_file(*store.observations()), b"")
    assert "Über SSH gehen diese Befehle" in nord.run("id", env=environment).stderr.decode()


def test_a_newer_store_is_refused_without_its_path(nord, store):
    (store.folder / "format.json").write_text('{"format": 99}')
    result = nord.run("export")
    expected = b"The store is from a newer halokey (format 99). Ask the keeper to update halokey.\n"
    assert (result.returncode, result.stderr) == (2, expected)


@pytest.mark.slow
def test_the_monthly_round_within_each_role(server, nord, store):
    addresses.set_address(store, 7, "sued@example.org", "de")
    assert nord.run("receive -", as_file(sighting(), sighting(day=9))).returncode == 0
    assert b"halo-06-2024-01.halokey.json" in nord.run("send 6 2024-01").stdout
    assert b"<svg" in nord.run("sky 7 2024-01-04 --format html").stdout
    theirs = as_file(sighting(observer=7, day=9))
    for result in (nord.run("send 7 2024-01"), nord.run("receive -", theirs), nord.run("receive /etc")):
        assert (result.returncode, result.stdout) == (2, b"")
    status = nord.run("status 2024-01 --format json").stdout
    assert [row[:2] for row in json.loads(status)["tables"]["status"]["rows"]] == [
        [6, "received"],
        [7, "received"],
    ]
    set_closed(store, 2024, closed=True)
    result = nord.run("receive -", as_file(sighting(), sighting(day=9), sighting(day=10)))
    assert (result.returncode, b"is closed" in result.stdout, len(store.observations())) == (1, True, 3)
    set_closed(store, 2024, closed=False)
    keeper = server.admit("keeper", store.folder)
    assert keeper.run("receive -", theirs).returncode == 0
    assert b"To: sued@example.org" in keeper.run("send 7 2024-01").stdout


@pytest.mark.slow
def test_a_laptops_mails_over_ssh(server, nord, store, tmp_path):
    laptop, late = store_with(tmp_path / "laptop", sighting()), sighting(day=9, halo=5)
    laptop.add(late)
    assert nord.run("receive --dry-run -", send(laptop)).returncode == 0
    assert late not in store.observations()
    assert nord.run("receive -", send(laptop)).returncode == 0
    store.replace(late, sighting(day=9, halo=5, brightness=3))
    laptop.delete(late)
    assert receive(laptop, nord.run("send 6 2024-01").stdout).clashes
    assert nord.run("receive -", send(laptop)).returncode == 1
    before, nothing = store.observations(), send(store_with(tmp_path / "empty"), nothing_seen=True)
    keeper = server.admit("keeper", store.folder)
    for client, status in ((nord, 1), (keeper, 1), (server.admit(7, store.folder), 2)):
        assert (client.run("receive -", nothing).returncode, store.observations()) == (status, before)
    set_closed(store, 2024, closed=True)
    laptop.add(sighting(day=20))
    for client in (nord, keeper):
        assert (client.run("receive -", send(laptop)).returncode, store.observations()) == (1, before)
