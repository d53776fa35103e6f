"""Attaching, captioning, opening and removing the photos of a day."""

from datetime import date
from pathlib import Path

from halokey.i18n import _
from halokey.store import photos
from halokey.store.photos import Photo
from halokey_tui import desktop
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.choose_file import ChooseFilesDialog
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.opening import can_open
from halokey_tui.widgets.questions import Ask


def _caption(initial: str = "") -> Ask[str]:
    return Ask(_("Caption"), str, initial, limit=photos.LONGEST_CAPTION)


def attach_photo(app: BaseApp, observer: int, day: date) -> None:
    def ask_caption(paths: list[Path]) -> None:
        caption = _caption()

        def attach() -> None:
            path, words = paths[0], caption.answer
            app.run_job(
                _("Attach a photo"),
                lambda _progress: photos.attach(app.session.store, observer, day, path, words),
                lambda _photo: app.say(_("The photo is attached.")),
            )

        app.push_screen(FormDialog(paths[0].name, [caption], attach))

    app.push_screen(ChooseFilesDialog(_("Attach a photo"), ask_caption))


def change_caption(app: BaseApp, photo: Photo) -> None:
    caption = _caption(photo.caption)

    def ask() -> None:
        words = caption.answer

        def change() -> None:
            app.run_job(
                title,
                lambda _progress: photos.set_caption(app.session.store, photo, words),
                lambda _photo: None,
            )

        if words != photo.caption:
            confirm(app, title, f"{photo.caption or '–'}\n→ {words or '–'}", _("Save"), change)

    title = _("Change the caption")
    app.push_screen(FormDialog(title, [caption], ask))


def remove_photo(app: BaseApp, photo: Photo) -> None:
    def remove() -> None:
        app.run_job(
            title, lambda _progress: photos.remove(app.session.store, photo), lambda _none: app.say(done)
        )

    title, done = _("Remove the photo"), _("The photo is removed. Undo brings it back.")
    confirm(app, title, f"{photo.name}\n{photo.caption}", _("Remove"), remove)


def open_photo(app: BaseApp, photo: Photo) -> None:
    """Without a desktop, as over SSH, only its caption shows."""
    if can_open(app):
        desktop.open_file(photos.copy_for_viewing(app.session.store, photo))
    else:
        app.push_screen(TextDialog(photo.name, photo.caption or "–"))
