import errno

import pytest

from halokey_tui.dialogs import choose_file


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The current folder, and the only one that keys pressed at random can reach."""
    own, rows_of = tmp_path / "work", choose_file._rows_of
    own.mkdir()
    monkeypatch.chdir(own)

    def fenced(wanted):
        if not wanted.resolve().is_relative_to(own.resolve()):
            raise OSError(errno.EACCES, "fenced in")
        return rows_of(wanted)

    monkeypatch.setattr(choose_file, "_rows_of", fenced)
    return own
