"""Choosing files to read, and a place to save one. Never over SSH."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey.store.layout import refuse_own_file
from halokey.user_files import cause_of, write_file
from halokey_tui import keys
from halokey_tui.page import Page, action
from halokey_tui.screens.forms import FormPage
from halokey_tui.screens.menu import Item, confirm
from halokey_tui.widgets.form import Ask
from halokey_tui.widgets.lines import Line, crop, spread, text, width_of
from halokey_tui.widgets.virtual_list import VirtualList


class _Row(NamedTuple):
    path: Path
    label: str
    size: int | None = None
    """None for a folder."""
    is_this_folder: bool = False


def _rows_of(folder: Path) -> list[_Row]:
    rows = []
    for path in sorted(folder.iterdir(), key=lambda path: path.name.casefold()):
        try:
            if not path.name.startswith(".") and (path.is_dir() or path.is_file()):
                size = None if path.is_dir() else path.stat().st_size
                rows.append(_Row(path, path.name + ("/" if size is None else ""), size))
        except OSError:
            continue
    return sorted(rows, key=lambda row: row.size is not None)


class _FolderPage(Page):
    def __init__(self, title: str) -> None:
        self._title = title
        self.folder = Path()
        self.marked: list[Path] = []
        self.focus = self.rows = VirtualList[_Row]([], self._row)

    def title(self) -> str:
        return self._title

    def this_folder(self) -> str:
        """The label of a first row that takes the folder itself, if there is one."""
        raise NotImplementedError

    def choose(self, path: Path) -> None:
        raise NotImplementedError

    def opened(self) -> None:
        if self.session.remote:
            raise HalokeyError(_("Over SSH there are no files to choose."))
        last = self.session.last_folder
        self.enter(last if last and last.is_dir() else Path.cwd())

    def enter(self, folder: Path) -> None:
        try:
            rows = _rows_of(folder)
        except OSError as error:
            message = _("{name} cannot be read: {cause}.")
            raise HalokeyError(message.format(name=folder, cause=cause_of(error))) from None
        self.folder = self.session.last_folder = folder
        first = [_Row(folder, label, is_this_folder=True)] if (label := self.this_folder()) else []
        above = [_Row(folder.parent, "../")] if folder.parent != folder else []
        self.rows.show([*first, *above, *rows])

    def _row(self, row: _Row, width: int) -> Line:
        if row.size is None:
            return text(row.label, "strong" if row.is_this_folder else "accent")
        name = text(f"✓ {row.label}", "good") if row.path in self.marked else text(row.label)
        return spread(name, text(f" {-(-row.size // 1000)} kB ", "dim"), width)

    def draw(self, width: int, height: int) -> list[Line]:
        place = text(str(self.folder), "dim")
        return [crop(place, max(0, width_of(place) - width), width), *self.rows.draw(width, height - 1)]

    @action(N_("Choose"), keys.OPEN)
    def open_row(self) -> None:
        if row := self.rows.current:
            self.enter(row.path) if row.size is None and not row.is_this_folder else self.choose(row.path)

    @action(N_("Type a name"), keys.SEARCH)
    def type_name(self) -> None:
        name = Ask(_("File or folder"), lambda typed: typed.strip("\"'"))
        self.open(FormPage(self._title, [name], lambda: self._go_to(name.value), str(self.folder)))

    def take_paste(self, pasted: str) -> None:
        """As when a file is dragged into the terminal."""
        self._go_to(pasted.strip().strip("\"'"))

    def _go_to(self, name: str) -> None:
        try:
            path = (self.folder / Path(name).expanduser()).resolve()
            is_folder = path.is_dir()
        except (OSError, RuntimeError, ValueError):
            raise HalokeyError(_('"{name}" is not a file name.').format(name=name[:80])) from None
        self.enter(path) if is_folder else self.choose(path)


class ChooseFilesPage(_FolderPage):
    """Closes once `done` has taken the files without raising. `several` allows marks and whole folders."""

    def __init__(self, title: str, done: Callable[[list[Path]], None], *, several: bool = False) -> None:
        super().__init__(title)
        self._done = done
        self.several = several

    def this_folder(self) -> str:
        return _("All files in this folder") if self.several else ""

    def status(self) -> str:
        return _("{count} marked").format(count=len(self.marked)) if self.marked else ""

    def choose(self, path: Path) -> None:
        paths = self.marked or [path]
        if path == self.folder:
            paths = [row.path for row in self.rows.items if row.size is not None]
        if not paths:
            raise HalokeyError(_("This folder has no files."))
        self._done(paths)
        self.close()

    @action(N_("Mark"), keys.ADD, when=lambda page: page.several)
    def mark(self) -> None:
        row = self.rows.current
        if row and row.size is not None:
            self.marked.remove(row.path) if row.path in self.marked else self.marked.append(row.path)
        self.rows.move_to(self.rows.cursor + 1)


class SaveFilePage(_FolderPage):
    """Offers `name` in the current folder, so that Enter alone saves. It asks before it replaces a file."""

    def __init__(self, title: str, name: str, content: Callable[[], bytes]) -> None:
        super().__init__(title)
        self._name = name
        self._content = content

    def this_folder(self) -> str:
        return _("Save here as {name}").format(name=self._name)

    def choose(self, path: Path) -> None:
        path = path / self._name if path == self.folder else path
        refuse_own_file(self.session.store.folder, path)
        if path.exists():
            question = _("{name} is already there.").format(name=path)
            confirm(self, self._title, question, Item(_("Replace it"), lambda: self._save(path)))
        else:
            self._save(path)

    def _save(self, path: Path) -> None:
        def saved(nothing: None) -> None:
            self.close()
            self.say(_("Saved as {name}").format(name=path))

        self.work(self._title, lambda progress: write_file(path, self._content()), saved)
