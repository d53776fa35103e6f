"""Where an import begins: choosing files, or pasting a mail."""

import shlex
from collections import Counter
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from textual import events, on
from textual.app import ComposeResult
from textual.message import Message
from textual.widgets import TextArea

from halokey.formats.containers import Input, inputs_at
from halokey.i18n import _
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.choose_file import ChooseFilesDialog
from halokey_tui.dialogs.menu import MenuDialog
from halokey_tui.screens.files.review import review
from halokey_tui.themes import DIM
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.key_bar import Hint
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.text import FittedText, lines, text

_END_OF_TEXT = "+"
_LONGEST_DROP = 20_000


def start_import(app: BaseApp) -> None:
    app.push_screen(PasteScreen() if app.session.remote else ImportDialog())


def inputs_of(paths: Iterable[Path]) -> list[Input]:
    """With short names. Files of one name are told apart by their folders."""
    inputs = [one for path in paths for one in inputs_at(path)]
    counts = Counter(Path(one.name).name for one in inputs)
    return [one._replace(name=short) if counts[short := Path(one.name).name] == 1 else one for one in inputs]


def _review_files(app: BaseApp, paths: list[Path]) -> None:
    review(app, partial(inputs_of, paths))


def _review_text(app: BaseApp, pasted: str) -> None:
    review(app, lambda: [Input(_("pasted text"), lambda: pasted.encode(errors="replace"))])


def _dropped_files(pasted: str) -> list[Path]:
    """A terminal pastes the names of files that are dragged into it, quoted as its shell likes."""
    for is_posix in (True, False):
        try:
            names = shlex.split(pasted, posix=is_posix) if len(pasted) < _LONGEST_DROP else []
            paths = [Path(name.strip('"')).expanduser() for name in names]
            if paths and all(path.is_file() or (path.is_dir() and path.name) for path in paths):
                return paths
        except (OSError, RuntimeError, ValueError):
            continue
    return []


class ImportDialog(MenuDialog):
    def __init__(self) -> None:
        what = _(
            "halokey reads files of HALOpy and of the DOS program (CSV and .HAL), observer files, "
            "spreadsheets, saved mails, and key lines in any text."
        )
        promise = _("You see what would change before anything does, and can undo it all in one step.")
        items = [
            Item(_("Choose files"), self._choose_files, _("one, several, a zip file or a whole folder")),
            Item(
                _("Paste a mail"),
                self._paste,
                _("or any text with key lines"),
            ),
        ]
        super().__init__(_("Import"), items, lines([what, "", text(promise, DIM)]), stays=True)

    def _choose_files(self) -> None:
        self.app.push_screen(ChooseFilesDialog(_("Import"), partial(_review_files, self.app), several=True))

    def _paste(self) -> None:
        self.app.push_screen(PasteScreen())

    def on_paste(self, event: events.Paste) -> None:
        if paths := _dropped_files(event.text):
            _review_files(self.app, paths)
        else:
            _review_text(self.app, event.text)


class _PasteArea(TextArea):
    """Some terminals do not mark a paste and send it as keys, so only a whole line can be a command."""

    leaves_on_zeros = True

    class Ended(Message):
        def __init__(self, pasted: str | None) -> None:
            super().__init__()
            self.pasted = pasted

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        if not self.text:
            event.prevent_default()
            self.post_message(self.Ended(event.text))

    def on_key(self, event: events.Key) -> None:
        row = self.cursor_location[0]
        line = self.document.get_line(row)
        if event.key == "tab":
            self.insert("\t")
        elif event.key == keys.OPEN and line in (_END_OF_TEXT, keys.LEAVE_TEXT):
            self.delete((row, 0), (row, len(line)))
            self.post_message(self.Ended(self.text if line == _END_OF_TEXT else None))
        else:
            return
        event.prevent_default()
        event.stop()


class PasteScreen(BaseScreen[None]):
    AUTO_FOCUS = "_PasteArea"
    DEFAULT_CSS = "PasteScreen > FittedText { padding: 1 2; }"

    def compose(self) -> ComposeResult:
        yield from super().compose()
        advice = [_("If the text only appears below, end it with + on a line of its own, and Enter.")]
        if self.session.remote:
            advice.append(_("A file goes from your own computer: ssh HOST import - < FILE"))
        how = _("Copy the mail or the lines, and paste them here, often with Ctrl+Shift+V.")
        yield FittedText(lines([how, *(text(part, DIM) for part in advice)]))
        area = _PasteArea(soft_wrap=False, highlight_cursor_line=False, classes="panel")
        area.cursor_blink = False
        yield area

    def on_mount(self) -> None:
        self.title = _("Import pasted text")

    def hints(self) -> list[Hint]:
        return [Hint((), _("Read the text"), f"{_END_OF_TEXT} {keys.key_name(keys.OPEN)}"), *super().hints()]

    @on(_PasteArea.Ended)
    def _ended(self, event: _PasteArea.Ended) -> None:
        if event.pasted is None:
            self.close()
        else:
            self.query_one(_PasteArea).clear()
            _review_text(self.app, event.pasted)
