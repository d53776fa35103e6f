"""Photos with captions, attached to an observer's day."""

import atexit
import shutil
import tempfile
from collections.abc import Callable
from datetime import date
from functools import cache
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.halo.fields import OBSERVER
from halokey.i18n import _
from halokey.store import disk, layout, photo_files
from halokey.store.changes import Edits
from halokey.store.errors import DamagedFileError, NotAllowedError
from halokey.store.store import Store
from halokey.store.tables import Table
from halokey.text import printable
from halokey.user_files import read_file, write_file

LONGEST_CAPTION = 500


def _is_jpeg(content: bytes) -> bool:
    """Phones append videos and notes, so the end marker need not be last. It must follow the picture."""
    if not content.startswith(b"\xff\xd8\xff"):
        return False
    place = 2
    while content[place : place + 1] == b"\xff":
        marker = content[place + 1 : place + 2]
        if marker == b"\xda":
            return content.find(b"\xff\xd9", place) > 0
        place += 1 if marker == b"\xff" else 2 + int.from_bytes(content[place + 2 : place + 4])
    return False


def _is_png(content: bytes) -> bool:
    return content.startswith(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR") and b"IDAT" in content and b"IEND" in content


def _is_gif(content: bytes) -> bool:
    return content.startswith((b"GIF87a", b"GIF89a")) and content.endswith(b"\0;")


def _is_webp(content: bytes) -> bool:
    stated = int.from_bytes(content[4:8], "little")
    return content.startswith(b"RIFF") and content[8:15] == b"WEBPVP8" and len(content) >= stated + 8


class _Form(NamedTuple):
    media_type: str
    is_whole_picture: Callable[[bytes], bool]


_FORMS = {
    ".jpg": _Form("image/jpeg", _is_jpeg),
    ".png": _Form("image/png", _is_png),
    ".gif": _Form("image/gif", _is_gif),
    ".webp": _Form("image/webp", _is_webp),
}
"""Those that every browser shows."""


class Photo(Struct, frozen=True):
    observer: int
    day: date
    file: str
    """Its name in the store."""
    name: str
    """Its name when it was attached."""
    caption: str = ""

    @property
    def media_type(self) -> str:
        return _FORMS[Path(self.file).suffix].media_type


PHOTOS = Table(
    photo_files.TABLE, Photo, lambda photo: (photo.observer, photo.day.year, f"{photo.day} {photo.file}")
)


def of_day(store: Store, observer: int, day: date) -> list[Photo]:
    photos = store.rows(PHOTOS, observers=[observer], years=[day.year])
    return sorted((photo for photo in photos if photo.day == day), key=lambda photo: (photo.name, photo.file))


def days_with_photos(store: Store) -> set[tuple[int, int, int, int]]:
    """Each as observer, year, month and day."""
    return {(photo.observer, photo.day.year, photo.day.month, photo.day.day) for photo in store.rows(PHOTOS)}


def attach(store: Store, observer: int, day: date, path: Path, caption: str = "") -> Photo:
    """Copy the file into the store."""
    _require_local(store)
    content = read_file(path, photo_files.LARGEST_PHOTO)
    ending = next((ending for ending, form in _FORMS.items() if form.is_whole_picture(content)), None)
    if ending is None:
        message = _("{name} is not a whole picture in JPEG, PNG, GIF or WebP. Save it as JPEG first.")
        raise HalokeyError(message.format(name=path.name))
    photo = Photo(
        observer, day, photo_files.name_for(content, ending), printable(path.name), _checked(caption)
    )
    with store.held():
        store.require_allowed(Edits(rows=[PHOTOS.edit(None, photo)]))
        if photo.file in {other.file for other in of_day(store, observer, day)}:
            raise HalokeyError(_("{name} is attached to this day already.").format(name=path.name))
        disk.write_atomically(store.folder / layout.PHOTOS / photo.file, content)
        _change(store, None, photo)
    return photo


def set_caption(store: Store, photo: Photo, caption: str) -> Photo:
    changed = replace(photo, caption=_checked(caption))
    if changed != photo:
        _change(store, photo, changed)
    return changed


def remove(store: Store, photo: Photo) -> None:
    _change(store, photo, None)


def content_of(store: Store, photo: Photo) -> bytes:
    _require_local(store)
    with store.files.explaining_errors():
        try:
            return photo_files.read(store.files, layout.PHOTOS / photo.file)
        except DamagedFileError as error:
            store.files.note_damage(error)
            raise


def copy_for_viewing(store: Store, photo: Photo) -> Path:
    """A viewer may write over the file that it shows, when it turns a picture for instance."""
    content = content_of(store, photo)
    path = _viewing_folder() / f"{photo.day}-{photo.file[:8]}{Path(photo.file).suffix}"
    if not path.exists():
        write_file(path, content)
    return path


@cache
def _viewing_folder() -> Path:
    folder = tempfile.mkdtemp(prefix="halokey-photos-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)


def _change(store: Store, before: Photo | None, after: Photo | None) -> None:
    photo = after or before
    assert photo is not None
    note = f"{OBSERVER.figures(photo.observer)} {photo.day} {photo.name}"
    store.apply("photo", Edits(rows=[PHOTOS.edit(before, after)]), note)


def _checked(caption: str) -> str:
    if len(caption) > LONGEST_CAPTION:
        raise HalokeyError(_("A caption may have up to {limit} characters.").format(limit=LONGEST_CAPTION))
    return printable(" ".join(caption.split()))


def _require_local(store: Store) -> None:
    if store.actor.is_login:
        raise NotAllowedError(_("Over SSH, only the captions of photos can be shown."))
