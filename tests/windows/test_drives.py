import sys
from pathlib import Path

import pytest

from halokey_tui.dialogs.choose_file import ChooseFilesDialog
from tests.driving import User


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows has drives")
def test_the_file_chooser_leads_to_a_drive(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    user = User(lambda app: ChooseFilesDialog("Files", print))
    drive = user.press("end").page.rows.current.path
    assert drive == Path(drive.anchor)
    assert user.press("enter").page.folder == drive
