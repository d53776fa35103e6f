"""Typing or pasting a message, and seeing it decode."""

from collections.abc import Callable

from halokey.bulletins import CODES, code_reference
from halokey.decoding import Report, decode
from halokey.decoding.documents import read_document
from halokey.decoding.wording import headline, lacks_year, lines_of
from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import Page, action
from halokey_tui.screens.bulletins.editor import LONGEST_TYPED, Editor
from halokey_tui.screens.bulletins.meaning import MeaningView
from halokey_tui.screens.bulletins.page import browse
from halokey_tui.screens.bulletins.questions import year_page
from halokey_tui.screens.bulletins.raw_text import Mark, RawText
from halokey_tui.screens.bulletins.reference import ListPage, code_options, form_lines
from halokey_tui.screens.menu import ActionsPage
from halokey_tui.widgets.lines import Line, block, fit, heading, text, wrap

_MENU = keys.MORE[0]


class TypingPage(Page):
    def __init__(self) -> None:
        self.editor = Editor()
        self.year: int | None = None
        self._decoded: tuple[str, int | None] = ("", None)
        self._reports: list[Report] = []
        self._view: MeaningView | None = None

    def title(self) -> str:
        return _("Type or paste a message")

    def explanation(self) -> list[str]:
        return [
            _(
                "The message is decoded as you type, and the group at the cursor is lit. On the keypad "
                "alone, * offers the code words, + is a space and - erases. Once you have typed a letter or "
                "a space, + and - are text."
            )
        ]

    def resumed(self) -> None:
        self.editor.end_group()

    @property
    def takes_text(self) -> bool:
        return True

    def take_key(self, key: str) -> bool:
        editor = self.editor
        if key == keys.ENTER and editor.asks_to_leave:
            self.close()
        elif key == _MENU and self._offers_menu():
            self.open(ActionsPage(self))
        else:
            return editor.take_key(key)
        return True

    def _offers_menu(self) -> bool:
        """No line of any code begins with a star, but a halo's remark may have one."""
        return self.editor.on_keypad or not self.editor.line

    def take_paste(self, pasted: str) -> None:
        if len(self.editor.text) + len(pasted) > LONGEST_TYPED:
            self._browse(pasted)
        else:
            self.editor.insert("\n".join(lines_of(pasted)))

    def hints(self) -> list[Hint]:
        hints = [Hint(("+",), _("Space")), Hint(("-",), _("Erase"))] if self.editor.on_keypad else []
        return hints + ([Hint(keys.MORE, _("More"))] if self._offers_menu() else [])

    def _current_view(self) -> MeaningView | None:
        """Of the message at the cursor."""
        editor = self.editor
        if self._decoded != (editor.text, self.year):
            self._decoded = editor.text, self.year
            try:
                self._reports = decode(editor.text, self.year)
            except HalokeyError:
                self._reports = []
        if not self._reports:
            return None
        report = next(
            (each for each in reversed(self._reports) if each.start <= editor.cursor), self._reports[0]
        )
        if self._view is None or self._view.report is not report:
            self._view = MeaningView(report)
        is_after_group = editor.text[editor.cursor :][:1] in " \n"
        self._view.point_at(editor.cursor - report.start - is_after_group, above=len(self._view.rows.items))
        return self._view

    def draw(self, width: int, height: int) -> list[Line]:
        editor, view = self.editor, self._current_view()
        raw, marks = RawText(editor.text, width - 3), []
        if view and editor.text.startswith(view.report.text, view.report.start):
            marks = view.marks(view.report.start)
        marks.append(Mark(editor.cursor, editor.cursor + 1, "cursor"))
        tall = min(max(len(raw), 3), height // 3)
        lines: list[Line] = [
            [("  ", "plain"), *row] for row in block(raw.around(editor.cursor, tall, marks), tall)
        ]
        if view is None and (code := editor.text.strip().upper().partition(" ")[0]) in CODES:
            return [
                *lines,
                heading(f"{code}: {CODES[code]}", width),
                *form_lines(code_reference(code), width),
            ]
        if view is None:
            advice = _(
                "Type or paste a bulletin, an occultation report or a key line. "
                "A bulletin begins with its code word: * offers them, and an example of each."
            )
            return [*lines, heading("", width), *wrap(text(advice, "dim"), width)]
        lines += [heading(headline(view.report), width), fit(text(view.report.summary, "strong"), width)]
        if lacks_year(view.report):
            lines.append(text("! " + _("The year is unknown. You can give it under More."), "warn"))
        if len(self._reports) > 1:
            notice = _("There are {count} messages. The browser lists them all.")
            lines.append(text(notice.format(count=len(self._reports)), "dim"))
        return lines + view.draw_values(width, height - len(lines), focused=False)

    def _browse(self, content: str) -> None:
        browse(self, lambda: [read_document(content, _("pasted text"))], self.year)

    def _choose_code(self, text_of: Callable[[str], str]) -> None:
        def chosen(code: str) -> None:
            page.close()
            self.editor.insert(("\n" if self.editor.line else "") + text_of(code))

        page = ListPage(_("The codes"), code_options(), chosen)
        self.open(page)

    @action(N_("Begin with a code word"))
    def insert_code_word(self) -> None:
        self._choose_code(lambda code: f"{code} ")

    @action(N_("Take a code's example"))
    def insert_example(self) -> None:
        self._choose_code(lambda code: code_reference(code).example)

    @action(N_("Give the year"))
    def give_year(self) -> None:
        self.open(year_page(self.year, lambda year: setattr(self, "year", year)))

    @action(N_("Start afresh"), when=lambda page: page.editor.text)
    def clear(self) -> None:
        self.editor = Editor()

    @action(N_("Browse"), keys.SWITCH[1:], when=lambda page: page.editor.text)
    def open_browser(self) -> None:
        self._browse(self.editor.text)
