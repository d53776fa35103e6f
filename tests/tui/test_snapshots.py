"""A few chosen pictures at 80x24. After a deliberate change: `pytest --snapshot-update`, and look at them."""

import re
from datetime import datetime

import pytest
from syrupy.extensions.image import SVGImageSnapshotExtension

from halokey.halo.calendar import Month
from halokey.store import Store
from halokey_tui.screens.main_menu import MainMenu
from halokey_tui.session import Session
from tests.driving import User
from tests.statistics.made_up import ENTRIES, RECORDS
from tests.store.made_up import additions

PICTURES = {
    "menu-dos": ("dos", "de", ""),
    "quit-dark": ("dark", "en", "0\n"),
    "form-light": ("light", "de", "91"),
    "statistics-dark": ("dark", "de", "52"),
}


@pytest.mark.parametrize("name", PICTURES)
def test_picture(name, snapshot, monkeypatch):
    theme, language, keys = PICTURES[name]
    monkeypatch.setattr("halokey_tui.widgets.title_bar.now_cet", lambda: datetime(2024, 2, 1, 20, 15))
    monkeypatch.setattr("halokey.months.notices.notices", lambda store, observer: [])  # They follow the date.
    Store().apply("import", additions(*ENTRIES, *RECORDS))
    session = Session(Store())
    session.override_settings(theme=theme, language=language, observer=6, month=Month(2024, 1))
    picture = User(MainMenu, session).type(keys).picture()
    without_fonts = re.sub(r"@font-face \{.*?\}", "", picture, flags=re.DOTALL)
    assert without_fonts == snapshot(extension_class=SVGImageSnapshotExtension)
