"""The program as installed, away from the source. `.ci/installs` names other installations to try."""

import json
import os
import subprocess

import pytest

from tests.terminal import HALOKEY, Terminal
from tests.typist import EXAMPLES, FIXING, register

COMMAND = (os.environ["INSTALLED_HALOKEY"],) if "INSTALLED_HALOKEY" in os.environ else HALOKEY


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments, given=b""):
    return subprocess.run([*COMMAND, *arguments], input=given, capture_output=True, check=True).stdout


def test_entry_and_export():
    register()
    keys, line = next(iter(EXAMPLES.items()))
    with Terminal(*FIXING, command=COMMAND) as terminal:
        terminal.wait_for("KKOJJ").send(f"{keys}\r").wait_for("1 line saved")
        assert terminal.send("00\r0\r-\r").wait_for_exit() == 0
    assert run("export", "--format", "key").decode().splitlines() == [line]
    assert run("check", "-", given=run("export", "--format", "xlsx")) == b""


def test_the_demo_in_german():
    with Terminal("demo", command=COMMAND, env={"LANGUAGE": "de"}) as terminal:
        terminal.wait_for("Beobachtungen eingeben").send("3").wait_for("KKOJJ").wait_for("Lichtquelle")
        terminal.send("053").wait_for("Jahresstatistik")
        assert terminal.send("\x11").wait_for_exit() == 0


def test_decode():
    made_up = b"UGEOI 20401 20315 0330/ 14/// 10112 21450 30120 49980 50100 62307 71204 80104 90420 99999"
    [report] = json.loads(run("decode", "-", "--year", "1992", "--format", "json", given=made_up))
    readings = {reading["name"]: reading for reading in report["readings"]}
    assert readings["Sunspot number"]["value"] == 112
    assert "Boulder" in readings["Station"]["meaning"]
