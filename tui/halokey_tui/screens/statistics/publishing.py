"""The public page of a month or a year, with the editor's own words; and the folder of all pages."""

from pathlib import Path

from textual import events
from textual.app import ComposeResult
from textual.widgets import TextArea

from halokey.i18n import _
from halokey.publishing.editorials import LONGEST_TITLE, Period, editorial_of, keep_editorial
from halokey.publishing.pages import Publisher, usual_title
from halokey.publishing.site import write_site
from halokey.store.layout import refuse_own_file
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.choose_file import ChooseFolderDialog, SaveFileDialog
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.menu import MenuDialog
from halokey_tui.dialogs.opening import can_open, open_for_printing, say_saved
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.questions import Ask


class _Editor(TextArea):
    leaves_on_zeros = True

    def on_key(self, event: events.Key) -> None:
        row, _column = self.cursor_location
        if event.key == keys.OPEN and self.document.get_line(row) == keys.LEAVE_TEXT:
            event.prevent_default()
            self.delete((row, 0), (row, len(keys.LEAVE_TEXT)))
            self.app.call_later(self.app.run_action, "back", self.screen)


class EditorialScreen(BaseScreen[None]):
    """What is typed is kept, however the screen is left."""

    def __init__(self, period: Period) -> None:
        super().__init__()
        self.title, self.sub_title = _("The editor's text"), usual_title(period)
        self._period = period
        kept = editorial_of(self.session.store, period).text
        self._editor = _Editor(kept, placeholder=_("An empty line ends a paragraph."), classes="panel")
        self._editor.cursor_blink = False

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self._editor

    def on_mount(self) -> None:
        self._editor.move_cursor(self._editor.document.end)
        if self._editor.text:  # On a line of its own, `00` leaves.
            self._editor.insert("\n")

    def action_back(self) -> None:
        self.on_unmount()  # If it cannot be kept, the screen stays and says why.
        self.close()

    def on_unmount(self) -> None:
        keep_editorial(self.session.store, self._period, text=self._editor.text.strip())


def _publisher(app: BaseApp) -> Publisher:
    return Publisher(app.session.store, active_only=app.session.settings.active_only)


def _save_site(app: BaseApp) -> None:
    title = _("Web site of all years")

    def chosen(parent: Path) -> None:
        folder = parent / "halos"
        refuse_own_file(app.session.store.folder, folder / "index.html")

        def write() -> None:
            app.run_job(
                title,
                lambda progress: write_site(_publisher(app), folder, progress),
                lambda index: say_saved(app, index),
            )

        if folder.exists():
            confirm(app, title, _("{name} is already there.").format(name=folder), _("Replace it"), write)
        else:
            write()

    app.push_screen(ChooseFolderDialog(title, chosen))


def offer_public_page(app: BaseApp, period: Period) -> None:
    store, name, title = app.session.store, f"halos-{period}.html", _("Public page")

    def page(_progress: object = None) -> bytes:
        return _publisher(app).page(period).encode(errors="replace")

    def ask_title() -> None:
        old = editorial_of(store, period).title
        words = Ask(_("Title"), str, old or usual_title(period), limit=LONGEST_TITLE)

        def keep() -> None:
            keep_editorial(store, period, title=words.answer)

        def submit() -> None:
            if old and old != words.answer:
                confirm(app, _("Title"), f"{old}\n→ {words.answer}", _("Replace it"), keep)
            else:
                keep()

        app.push_screen(FormDialog(title, [words], submit))

    def print_page() -> None:
        app.run_job(title, page, lambda made: open_for_printing(app, name, made))

    items = [
        Item(_("Title"), ask_title),
        Item(_("The editor's text"), lambda: app.push_screen(EditorialScreen(period))),
        Item(_("Save as a file"), lambda: app.push_screen(SaveFileDialog(title, name, page))),
        Item(_("Web site of all years"), lambda: _save_site(app), _("a folder of linked pages")),
        *([Item(_("Print"), print_page)] if can_open(app) else []),
    ]
    intro = _("For a magazine or a web site: with charts and skies, and without those who did not report.")
    app.push_screen(MenuDialog(f"{title}: {usual_title(period)}", items, intro, stays=True))
