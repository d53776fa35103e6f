"""Where an import begins: choosing files, or pasting a mail."""

import shlex
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from halokey.exchange.plan import Input, plan_import
from halokey.i18n import _, ngettext
from halokey.user_files import read_file
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import Page
from halokey_tui.screens.choose_file import ChooseFilesPage
from halokey_tui.screens.files.review import ReviewPage
from halokey_tui.screens.menu import Item, MenuPage
from halokey_tui.widgets.lines import Line, fit, heading, text, wrap

_END_OF_TEXT = "+"
_LONGEST_DROP = 20_000


def _review(page: Page, inputs: Sequence[Input]) -> None:
    store, strict = page.session.store, page.session.is_strict
    page.work(
        _("Reading and checking"),
        lambda progress: plan_import(store, inputs, strict=strict, progress=progress),
        lambda plan: page.open(ReviewPage(plan)),
    )


def _review_text(page: Page, pasted: str) -> None:
    _review(page, [Input(_("pasted text"), lambda: pasted.encode(errors="replace"))])


def _dropped_files(pasted: str) -> list[Path]:
    """A terminal pastes the names of files that are dragged into it, quoted as its shell likes."""
    for is_posix in (True, False):
        try:
            names = shlex.split(pasted, posix=is_posix) if len(pasted) < _LONGEST_DROP else []
            paths = [Path(name.strip('"')).expanduser() for name in names]
            if paths and all(path.is_file() for path in paths):
                return paths
        except (OSError, RuntimeError, ValueError):
            continue
    return []


class ImportPage(MenuPage):
    def title(self) -> str:
        return _("Import")

    def opened(self) -> None:
        if self.session.remote:
            self.replace(PastePage())

    def intro(self, width: int) -> list[Line]:
        what = _(
            "halokey reads files of HALOpy and of the DOS program (CSV and .HAL), observer files, "
            "spreadsheets, saved mails, and key lines in any text."
        )
        promise = _("You see what would change before anything does, and can undo it all in one step.")
        return [*wrap(what, width), [], *wrap(text(promise, "dim"), width)]

    def items(self) -> list[Item]:
        choose = ChooseFilesPage(_("Import"), self._review_files, several=True)
        return [
            Item(_("Choose files"), lambda: self.open(choose), _("one, several or a whole folder")),
            Item(_("Paste a mail"), lambda: self.open(PastePage()), _("or any text with key lines")),
        ]

    def take_paste(self, pasted: str) -> None:
        if paths := _dropped_files(pasted):
            self._review_files(paths)
        else:
            _review_text(self, pasted)

    def _review_files(self, paths: list[Path]) -> None:
        names = [path.name for path in paths]
        # Files of one name are told apart by their folders.
        shown = [path.name if names.count(path.name) == 1 else str(path) for path in paths]
        _review(
            self, [Input(name, partial(read_file, path)) for name, path in zip(shown, paths, strict=True)]
        )


class PastePage(Page):
    """Some terminals do not mark a paste and send it as keys, so no key here is a command."""

    takes_text = True

    def __init__(self) -> None:
        self._lines = [""]

    def title(self) -> str:
        return _("Import pasted text")

    def status(self) -> str:
        count = len(self._lines) - 1
        return ngettext("{count} line", "{count} lines", count).format(count=count) if count else ""

    def take_paste(self, pasted: str) -> None:
        if self._lines == [""]:
            _review_text(self, pasted)
        else:
            self._lines[-1:] = (
                (self._lines[-1] + pasted).replace("\r\n", "\n").replace("\r", "\n").split("\n")
            )

    def take_key(self, key: str) -> bool:
        if key == keys.ENTER:
            self._end_line()
        elif key == keys.BACKSPACE:
            self._lines[-1] = self._lines[-1][:-1]
        elif keys.is_text(key) or key == "tab":
            self._lines[-1] += "\t" if key == "tab" else key
        else:
            return False
        return True

    def _end_line(self) -> None:
        if self._lines[-1] == keys.LEAVE_TEXT:
            self.go_back()
        elif self._lines[-1] == _END_OF_TEXT:
            collected, self._lines = "\n".join([*self._lines[:-1], ""]), [""]
            _review_text(self, collected)
        else:
            self._lines.append("")

    def hints(self) -> list[Hint]:
        return [Hint((), _("Read the text"), shown=f"{_END_OF_TEXT} {keys.key_name(keys.ENTER)}")]

    def draw(self, width: int, height: int) -> list[Line]:
        lines = wrap(_("Copy the mail or the lines, and paste them here, often with Ctrl+Shift+V."), width)
        advice = [_("If the text only appears below, end it with + on a line of its own, and Enter.")]
        if self.session.remote:
            advice.append(_("A file goes from your own computer: ssh HOST import - < FILE"))
        lines += [line for part in advice for line in wrap(text(part, "dim"), width)]
        lines += [[], heading("", width)]
        *ended, last = self._lines[-max(1, height - len(lines)) :]
        return [
            *lines,
            *(fit(text(line), width) for line in ended),
            [(last[1 - width :], "plain"), (" ", "cursor")],
        ]
