"""Photos are copied into the store, and are part of undo, backup and repair."""

import base64
from datetime import date

import pytest

from halokey.errors import HalokeyError
from halokey.exchange.backup import make_backup, read_backup
from halokey.store import Actor, DamagedFileError, NotAllowedError, Store, photo_files, photos
from tests.store.made_up import additions, files_of, is_sound, observer, sighting

DAY = date(2024, 1, 4)
PNG = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=="
)
# Only the skeleton: a thumbnail with its own end marker, then the picture.
JPEG = b"\xff\xd8\xff\xe1\x00\x06\xff\xd8\xff\xd9\xff\xda\x00\x02 made up \xff\xd9"


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(observer(), sighting()))
    return store


@pytest.fixture
def file(tmp_path):
    (tmp_path / "Ring.JPG").write_bytes(PNG)
    return tmp_path / "Ring.JPG"


def test_attach_caption_remove_and_undo(store, file):
    photo = photos.attach(store, 6, DAY, file, "22° Ring\n")
    with pytest.raises(HalokeyError, match="already"):
        photos.attach(store, 6, DAY, file)
    file.unlink()
    assert (photo.caption, photo.media_type, photos.days_with_photos(store)) == (
        "22° Ring",
        "image/png",
        {(6, 2024, 1, 4)},
    )
    photos.remove(store, photos.set_caption(store, photo, "schön"))
    assert photos.of_day(store, 6, DAY) == []
    store.undo()
    store.undo()
    assert photos.of_day(store, 6, DAY) == [photo]
    photos.copy_for_viewing(store, photo).write_bytes(b"turned by the viewer")
    assert photos.content_of(store, photo) == PNG


@pytest.mark.parametrize("content", [b"", b"<svg onload='x'/>", b"MZ" + PNG, PNG[:40], JPEG[:-2], b"GIF89a"])
def test_what_is_no_whole_picture_is_refused(store, home, file, content):
    file.write_bytes(content)
    before = files_of(home)
    with pytest.raises(HalokeyError, match="not a whole picture"):
        photos.attach(store, 6, DAY, file)
    assert files_of(home) == before


def test_the_size_limit(store, file, monkeypatch):
    monkeypatch.setattr(photo_files, "LARGEST_PHOTO", 2**20)
    file.write_bytes(JPEG.ljust(2**20))
    assert photos.attach(store, 6, DAY, file).media_type == "image/jpeg"
    file.write_bytes(JPEG.ljust(2**20 + 1))
    with pytest.raises(HalokeyError, match="larger than 1 MiB"):
        photos.attach(store, 6, DAY, file)


def test_a_login_sees_captions_only(store, file):
    photo = photos.attach(store, 6, DAY, file, "Ring")
    login = Store(actor=Actor("observer-06", 6, lambda: True))
    assert photos.of_day(login, 6, DAY) == [photo]
    for attempt in (lambda: photos.content_of(login, photo), lambda: photos.attach(login, 6, DAY, file)):
        with pytest.raises(NotAllowedError):
            attempt()


def test_a_backup_carries_photos_and_mends_them(store, home, file, tmp_path):
    photo = photos.attach(store, 6, DAY, file)
    backup, other = read_backup(make_backup(store)[1], "b.zip"), Store(tmp_path / "other")
    backup.restore(other)
    assert [photos.content_of(other, found) for found in photos.of_day(other, 6, DAY)] == [PNG]
    (home / "photos" / photo.file).write_bytes(PNG[:-1])
    with pytest.raises(DamagedFileError):
        photos.content_of(store, photo)
    with pytest.raises(HalokeyError, match="No backup"):
        make_backup(store)
    assert store.repair([backup.snapshot]).is_complete
    assert (photos.content_of(store, photo), is_sound(store)) == (PNG, True)


def test_a_lost_photo_is_given_up_only_on_request(store, home, file):
    photo = photos.attach(store, 6, DAY, file)
    (home / "photos" / photo.file).unlink()
    assert not store.repair().is_complete
    assert [error.path.name for error in store.check()] == [photo.file]
    store.repair(accept_loss=True)
    assert (photos.of_day(store, 6, DAY), is_sound(store)) == ([], True)
