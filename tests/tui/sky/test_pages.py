"""The sky widget, the atlas, the key, and the page of a display."""

import re

import pytest

from halokey.store import Store, photos
from halokey_tui.screens.sky.atlas import AtlasScreen
from halokey_tui.screens.sky.display import DisplayScreen
from halokey_tui.screens.sky.key_reference import KeyReferenceScreen
from halokey_tui.session import Session
from halokey_tui.widgets import sky
from tests.driving import User
from tests.store.made_up import additions, observer, sighting
from tests.store.test_photos import PNG

FIVE = [
    sighting(halo=halo, hour=12, duration=3, remark="[b]kA" if halo == 1 else "") for halo in (1, 4, 5, 11)
]


@pytest.fixture
def store():
    Store().apply("import", additions(observer(), *FIVE, sighting(halo=8, upper_pillar=7)))
    return Store()


def test_the_atlas_follows_type_and_altitude_and_draws_once_for_a_burst(monkeypatch):
    user, drawn, picture = User(AtlasScreen, size=(120, 40)), [], sky.picture
    monkeypatch.setattr(
        sky, "picture", lambda scene, *rest, **more: drawn.append(scene) or picture(scene, *rest, **more)
    )
    monkeypatch.setattr(sky, "_PAUSE_SECONDS", 0.5)
    screen = user.type("/smile\n+++").screen
    assert all(words in screen for words in ("11 circumzenithal arc", "Sun at 26°", "below 32°"))
    assert (drawn[-1].altitude, drawn[-1].chosen, len(drawn) < 4) == (26, 11, True)
    drawn.clear()
    user.type("88")
    assert drawn == []
    assert "behind you" in user.type("5").screen


def test_a_poor_terminal_gets_the_plain_picture():
    session = Session(Store())
    session.override_settings(theme="ascii")
    screen = User(AtlasScreen, session).screen
    assert screen.isascii()
    assert re.search(r"#+ +O +#+", screen)


def test_the_key_has_its_definitions_and_subtypes():
    words = User(KeyReferenceScreen, size=(100, 220)).words
    assert all(
        part in words
        for part in ("very faint It may have taken sunglasses", "27 A upper suncave", "kA start not seen")
    )


def test_one_key_marks_a_display_and_its_form_is_saved(store, tmp_path):
    user = User(lambda app: DisplayScreen(FIVE[1]))
    user.session.last_folder = tmp_path
    assert all(
        words in user.screen for words in ("5 at once", "12:34 CET, Sun at 16°", "[b]kA", "Mark with *")
    )
    user.type("\n").confirm()
    assert [record.remark for record in store.observations()] == ["", "* [b]kA", "*", "*", "*"]
    assert "Mark with *" not in user.wait().screen
    user.do(user.page.action_save_form).type("\n")
    assert "* [b]kA" in (tmp_path / "halo-06-2024-01-04.html").read_text(encoding="utf-8")
    assert "08~ 7°" in user.type("6").screen


def test_photos_are_attached_shown_put_on_the_form_and_removed(store, tmp_path):
    folder = tmp_path / "camera"
    folder.mkdir()
    (folder / "ring.png").write_bytes(PNG)
    user = User(lambda app: DisplayScreen(FIVE[0]))
    user.session.last_folder = folder
    user.type("/1\n[red]Alm\n").wait()
    assert "Photo [red]Alm" in user.screen
    user.do(user.page.action_save_form).type("\n")
    assert "data:image/png;base64," in (folder / "halo-06-2024-01-04.html").read_text(encoding="utf-8")

    guest = User(lambda app: DisplayScreen(FIVE[0]), Session(store, remote=True))
    assert not {"Attach a photo", "Save the form", "Print the form"} & {
        item.label for item in guest.page.actions()
    }
    assert guest.type("1\n").words == "ring.png [red]Alm"
    guest.close()

    user.type("1-").confirm()
    assert photos.days_with_photos(store) == set()


def test_the_marked_row_shows_without_colours():
    session = Session(Store())
    session.override_settings(theme="ascii")
    user = User(AtlasScreen, session).type("2")
    with user.app._context():
        rows = [user.page.rows.render_line(y) for y in range(3)]
    assert [all(segment.style.reverse for segment in row) for row in rows] == [False, True, False]


def test_a_caption_is_changed_and_what_is_no_picture_is_refused(store, tmp_path):
    (folder := tmp_path / "camera").mkdir()
    (folder / "a.png").write_bytes(PNG)
    (folder / "b.jpg").write_text("no picture")
    user = User(lambda app: DisplayScreen(FIVE[0]))
    user.session.last_folder = folder
    assert "b.jpg is not a whole picture" in user.type("/1\n\n").message
    user.type("/2\nAlm\n").wait().type("1").do(user.page.action_change_caption)
    assert "Photo Gipfel" in user.type("Gipfel\n").confirm().wait().screen
