"""Typing or pasting a message, and seeing it decode."""

from collections.abc import Callable
from contextlib import suppress

from textual import events, getters
from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content
from textual.widgets import TextArea

from halokey.bulletins import CODES, NOTATION, code_reference
from halokey.decoding import Report, decode
from halokey.decoding.wording import headline, lacks_year, lines_of
from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.screens.bulletins.browser import browse_text
from halokey_tui.screens.bulletins.questions import year_dialog
from halokey_tui.screens.bulletins.reference import CodesScreen, forms_of
from halokey_tui.screens.bulletins.values import ValueList
from halokey_tui.themes import DIM, STRONG, WARN
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.text import FittedText, lines, text

LONGEST_TYPED = 5000
"""In characters. It is decoded anew after every key, so more goes to the browser."""


class MessageArea(TextArea):
    """Until a letter or a space is typed, the keypad is all there is: `+` is a space and `-` erases."""

    BINDINGS = [
        Binding("plus", "space", N_("Space"), priority=True),
        Binding("minus", "erase", N_("Erase"), priority=True),
        Binding(keys.MORE, "more", N_("More"), priority=True, system=True),
        Binding(keys.OPEN, "leave", priority=True),
    ]
    app = getters.app(BaseApp)
    leaves_on_zeros = True

    def __init__(self, content: str) -> None:
        super().__init__(content, highlight_cursor_line=False, classes="panel")
        self.cursor_blink = False
        self.is_on_keypad = True
        self.year: int | None = None

    @property
    def line_so_far(self) -> str:
        row, column = self.cursor_location
        return self.document.get_line(row)[:column]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return {
            "space": self.is_on_keypad,
            "erase": self.is_on_keypad,
            # No line of any code begins with a star, but a halo's remark may have one.
            "more": self.is_on_keypad or not self.line_so_far,
            "leave": self.line_so_far.rpartition(" ")[2] == keys.LEAVE_TEXT,
        }.get(action, True)

    def on_key(self, event: events.Key) -> None:
        if event.character and (event.character.isalpha() or event.character == " "):
            self.is_on_keypad = False
            self.refresh_bindings()

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        if len(self.text) + len(event.text) > LONGEST_TYPED:
            event.prevent_default()
            browse_text(self.app, event.text, self.year)
        else:
            event.text = "\n".join(lines_of(event.text))

    def action_space(self) -> None:
        self.insert(" ")

    def action_erase(self) -> None:
        self.action_delete_left()

    async def action_more(self) -> None:
        await self.run_action("app.more")

    async def action_leave(self) -> None:
        await self.run_action("screen.back")


class TypingScreen(BaseScreen[None]):
    BINDINGS = [Binding("tab", "browse", N_("Browse"))]
    MORE_ACTIONS = [
        ("code_word", N_("Begin with a code word")),
        ("example", N_("Take a code's example")),
        ("year", N_("Give the year")),
        ("clear", N_("Start afresh")),
    ]
    DEFAULT_CSS = """
    TypingScreen {
        MessageArea.panel { height: auto; min-height: 5; max-height: 35%; }
        #about { padding: 0 2; }
    }
    """

    def __init__(self, content: str = "") -> None:
        super().__init__()
        self.title = _("Type or paste a message")
        self.area = MessageArea("\n".join(lines_of(content)))
        self._about = FittedText(id="about")
        self._values = ValueList(can_focus=False, rows_above=LONGEST_TYPED)
        self._reports: list[Report] = []

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self.area
        yield self._about
        yield self._values

    def explanation(self) -> str:
        return _(
            "The message is decoded as you type, and the group at the cursor is lit. On the keypad "
            "alone, * offers the code words, + is a space and - erases. Once you have typed a letter or "
            "a space, + and - are text."
        )

    def on_mount(self) -> None:
        self.area.move_cursor(self.area.document.end)
        self.on_text_area_changed()

    def on_text_area_changed(self) -> None:
        self._reports = []
        with suppress(HalokeyError):
            self._reports = decode(self.area.text, self.area.year)
        self.on_text_area_selection_changed()

    def on_text_area_selection_changed(self) -> None:
        self._values.display = bool(self._reports)
        if not self._reports:
            self._about.update(self._advice())
            return
        cursor = len(self.area.get_text_range((0, 0), self.area.cursor_location))
        report = next((each for each in reversed(self._reports) if each.start <= cursor), self._reports[0])
        is_after_group = self.area.text[cursor : cursor + 1] in ("", " ", "\n")
        self._values.border_title = text(headline(report))
        self._values.show_report(report, cursor - report.start - (1 if is_after_group else 0))
        about = [text(report.summary[:150], STRONG)]
        if lacks_year(report):
            about.append(text("! " + _("The year is unknown. You can give it under More."), WARN))
        if len(self._reports) > 1:
            notice = _("There are {count} messages. The browser lists them all.")
            about.append(text(notice.format(count=len(self._reports)), DIM))
        self._about.update(lines(about))

    def _advice(self) -> Content:
        if (code := self.area.text.strip().upper().partition(" ")[0]) in CODES:
            return lines([text(_(CODES[code]), STRONG), *forms_of(code), text(_(NOTATION), DIM)])
        advice = _(
            "Type or paste a bulletin, an occultation report or a key line. "
            "A bulletin begins with its code word: * offers them, and an example of each."
        )
        return text(advice, DIM)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action not in ("clear", "browse") or bool(self.area.text)

    def _insert_for_code(self, text_of: Callable[[str], str]) -> None:
        def insert(code: str) -> None:
            codes.close()
            self.area.insert(("\n" if self.area.line_so_far else "") + text_of(code))

        codes = CodesScreen(_("The codes"), insert)
        self.app.push_screen(codes)

    def action_code_word(self) -> None:
        self._insert_for_code(lambda code: f"{code} ")

    def action_example(self) -> None:
        self._insert_for_code(lambda code: code_reference(code).example)

    def action_year(self) -> None:
        def take(year: int | None) -> None:
            self.area.year = year
            self.on_text_area_changed()

        self.app.push_screen(year_dialog(self.area.year, take))

    def action_clear(self) -> None:
        self.area.clear()
        self.area.is_on_keypad = True

    def action_browse(self) -> None:
        browse_text(self.app, self.area.text, self.area.year)
