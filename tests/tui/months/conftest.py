import pytest


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Where the file dialogs start. There is no desktop."""
    (folder := tmp_path / "mails").mkdir()
    monkeypatch.chdir(folder)
    monkeypatch.setattr("halokey_tui.desktop.has_desktop", lambda: False)
    return folder
