import ctypes
import stat
import sys
from pathlib import Path

import pytest

from halokey_tui.dialogs.choose_file import ChooseFilesDialog
from tests.driving import User

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="only Windows has drives and hidden flags")


def test_the_file_chooser_offers_the_drives_before_the_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.txt").touch()
    user = User(lambda app: ChooseFilesDialog("Files", print))
    drive = user.press("down").page.rows.current.path
    assert drive == Path(drive.anchor)
    assert user.press("enter").page.folder == drive


def test_the_file_chooser_leaves_out_what_windows_hides(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("a.txt", "desktop.ini"):
        Path(name).touch()
    assert ctypes.windll.kernel32.SetFileAttributesW("desktop.ini", stat.FILE_ATTRIBUTE_HIDDEN)
    screen = User(lambda app: ChooseFilesDialog("Files", print)).screen
    assert ("a.txt" in screen, "desktop.ini" in screen) == (True, False)
