"""Choosing files to read, a folder, or a place to save a file. Never over SSH."""

import math
import stat
import string
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content

from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey.store.layout import refuse_own_file
from halokey.user_files import cannot_read, write_file
from halokey_tui import keys
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.dialog import Dialog
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.opening import say_saved
from halokey_tui.themes import ACCENT, DIM, GOOD, STRONG
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.questions import Ask
from halokey_tui.widgets.text import FittedText, spread, text


class _Row(NamedTuple):
    path: Path
    label: str
    size: int | None = None
    """None for a folder."""
    is_this_folder: bool = False


def _is_hidden(path: Path) -> bool:
    """Windows hides by a flag, such as desktop.ini and the links to "My Pictures" that cannot be entered."""
    flags = getattr(path.lstat(), "st_file_attributes", 0)
    return path.name.startswith(".") or bool(flags & stat.FILE_ATTRIBUTE_HIDDEN)


def _rows_of(folder: Path) -> list[_Row]:
    rows = []
    for path in sorted(folder.iterdir(), key=lambda path: path.name.casefold()):
        try:
            if not _is_hidden(path) and (path.is_dir() or path.is_file()):
                size = None if path.is_dir() else path.stat().st_size
                rows.append(_Row(path, path.name + ("/" if size is None else ""), size))
        except OSError:
            continue
    return sorted(rows, key=lambda row: row.size is not None)


def _drives() -> list[Path]:
    """Windows' drives, such as a USB stick. Asking each whether it is there could hang on a network."""
    if sys.platform != "win32":
        return []
    import ctypes

    present = ctypes.windll.kernel32.GetLogicalDrives()
    return [Path(f"{letter}:/") for bit, letter in enumerate(string.ascii_uppercase) if present >> bit & 1]


class _FolderDialog(Dialog[None]):
    """Textual's DirectoryTree fills itself later, so keys that were typed ahead would find it empty."""

    BINDINGS = [
        Binding(keys.OPEN, "open_row", N_("Choose")),
        Binding(keys.SEARCH, "type_name", N_("Type a name")),
    ]
    DEFAULT_CSS = "_FolderDialog > #box { height: 100%; padding: 0 1; }"

    def __init__(self, title: str) -> None:
        if self.session.remote:
            raise HalokeyError(_("Over SSH there are no files to choose."))
        super().__init__(title)
        self.folder = Path()
        self.marked: list[Path] = []
        self.rows = LongList[_Row](self._row)
        self._place = FittedText()

    def this_folder(self) -> str:
        """The label of a first row that takes the folder itself, if there is one."""
        raise NotImplementedError

    def choose(self, path: Path) -> None:
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        with self.box():
            yield self._place
            yield self.rows
        yield from super().compose()

    def on_mount(self) -> None:
        last = self.session.last_folder
        self._enter(last if last and last.is_dir() else Path.cwd())

    def _enter(self, folder: Path) -> None:
        try:
            rows = _rows_of(folder)
        except OSError as error:
            raise cannot_read(folder, error) from None
        self.folder = self.session.last_folder = folder
        first = [_Row(folder, label, is_this_folder=True)] if (label := self.this_folder()) else []
        above = [_Row(folder.parent, _("../ (one folder up)"))] if folder.parent != folder else []
        drives = [_Row(drive, _("Drive {name}").format(name=drive)) for drive in _drives() if drive != folder]
        self.rows.show([*first, *above, *drives, *rows])
        self._place.update(lambda width: text(str(folder)[-width:], DIM))

    def _row(self, row: _Row, width: int) -> Content:
        if row.size is None:
            return text(row.label, STRONG if row.is_this_folder else ACCENT)
        name = text(f"✓ {row.label}", GOOD) if row.path in self.marked else text(row.label)
        return spread(name, text(f" {math.ceil(row.size / 1000)} kB ", DIM), width)

    def action_open_row(self) -> None:
        row = self.rows.current
        if row and row.size is None and not row.is_this_folder:
            self._enter(row.path)
        elif row:
            self.choose(row.path)

    def action_type_name(self) -> None:
        name = Ask(_("File or folder"), str)
        self.app.push_screen(
            FormDialog(self.title or "", [name], lambda: self._go_to(name.answer), str(self.folder))
        )

    def on_paste(self, event: events.Paste) -> None:
        """As when a file is dragged into the terminal."""
        self._go_to(event.text.strip())

    def _go_to(self, name: str) -> None:
        try:
            path = (self.folder / Path(name.strip("\"'")).expanduser()).resolve()
            is_folder = path.is_dir()
        except (OSError, RuntimeError, ValueError):
            raise HalokeyError(_('"{name}" is not a file name.').format(name=name[:80])) from None
        if is_folder:
            self._enter(path)
        else:
            self.choose(path)


class ChooseFilesDialog(_FolderDialog):
    """Closes once `done` has taken the paths without raising. `several` allows marks and folders."""

    BINDINGS = [Binding(keys.ADD, "mark", N_("Mark"))]

    def __init__(self, title: str, done: Callable[[list[Path]], object], *, several: bool = False) -> None:
        super().__init__(title)
        self._done = done
        self._several = several

    def this_folder(self) -> str:
        return _("All files in this folder") if self._several else ""

    def choose(self, path: Path) -> None:
        self._done([path] if path == self.folder else self.marked or [path])
        self.close()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "mark" or self._several

    def action_mark(self) -> None:
        row = self.rows.current
        if row and row.path in self.marked:
            self.marked.remove(row.path)
        elif row and row.size is not None:
            self.marked.append(row.path)
        self.query_one("#box").border_subtitle = _("{count} marked").format(count=len(self.marked))
        self.rows.move_to(self.rows.cursor + 1)


class ChooseFolderDialog(_FolderDialog):
    def __init__(self, title: str, done: Callable[[Path], object]) -> None:
        super().__init__(title)
        self._done = done

    def this_folder(self) -> str:
        return _("Take this folder")

    def choose(self, path: Path) -> None:
        if not path.is_dir():
            raise HalokeyError(_("{name} is no folder.").format(name=path))
        self._done(path)
        self.close()


class SaveFileDialog(_FolderDialog):
    """Offers `name` in the current folder, so that Enter alone saves. It asks before it replaces a file.

    `content` runs in a thread. `saved` takes the place of the usual message.
    """

    def __init__(
        self,
        title: str,
        name: str,
        content: Callable[[], bytes],
        saved: Callable[[Path], object] | None = None,
    ) -> None:
        super().__init__(title)
        self._file_name = name
        self._make = content
        self._saved = saved or (lambda path: say_saved(self.app, path))

    def this_folder(self) -> str:
        return _("Save here as {name}").format(name=self._file_name)

    def choose(self, path: Path) -> None:
        path = path / self._file_name if path == self.folder else path
        refuse_own_file(self.session.store.folder, path)
        if path.exists():
            question = _("{name} is already there.").format(name=path)
            confirm(self.app, self.title or "", question, _("Replace it"), lambda: self._save(path))
        else:
            self._save(path)

    def _save(self, path: Path) -> None:
        def saved(_nothing: None) -> None:
            self.close()
            self._saved(path)

        self.app.run_job(self.title or "", lambda _progress: write_file(path, self._make()), saved)
