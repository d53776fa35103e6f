"""Writing a telegram field by field. The same screen serves every code."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from msgspec import Struct, structs
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Vertical
from textual.content import Content

from halokey.bulletins import CODES
from halokey.bulletins.grammar import Date
from halokey.bulletins.telegram import ENTER, NOT_TYPED, TYPED_CODES, Telegram, Written
from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.choose_file import SaveFileDialog
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.menu import choose
from halokey_tui.dialogs.opening import say_saved
from halokey_tui.screens.bulletins.questions import CodeDialog
from halokey_tui.screens.bulletins.reference import reference_screen
from halokey_tui.themes import ACCENT, BAD, CURSOR, DIM, FILLED, GOOD, NOTE, STRONG, WARN
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.choices import Choices
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.options import Option
from halokey_tui.widgets.text import FittedText, fit, joined, lines, text

_MEMORY = "telegrams"


class _InHand(Struct, frozen=True):
    code: str
    answers: tuple[str, ...]
    typed: str


class _Remembered(Struct, frozen=True):
    stations: dict[str, str] = {}
    """By code; the latest comes last."""
    in_hand: _InHand | None = None
    """The telegram that was neither saved nor copied when the program ended."""


def write_telegram(app: BaseApp) -> None:
    remembered, today = app.session.store.personal(_MEMORY, _Remembered), datetime.now(UTC).date()
    stations, kept = remembered.stations, remembered.in_hand
    if kept and kept.code in TYPED_CODES:
        app.push_screen(TelegramScreen(Telegram(kept.code, today, stations, kept.answers, kept.typed)))
        app.say(_("The telegram is neither saved nor copied."))
        return

    def begin(code: str) -> None:
        app.push_screen(TelegramScreen(Telegram(code, today, stations)))

    intro = _("{codes} are not made of groups, and cannot be typed so.").format(codes=", ".join(NOT_TYPED))
    app.push_screen(CodeDialog(TYPED_CODES, begin, next(reversed(stations), ""), intro))


class _TelegramText(FittedText, can_focus=True):
    takes_figures = True

    def check_consume_key(self, key: str, character: str | None) -> bool:
        return self.takes_figures and bool(character and character.isalnum())


class TelegramScreen(BaseScreen[None]):
    BINDINGS = [
        Binding(keys.OPEN, "finish", N_("Save or copy")),
        Binding(keys.OPEN, f"press({ENTER!r})"),
        Binding("slash", "press('/')", N_("Not available")),
        Binding("plus", "press('+')", N_("In its unit")),
        Binding("minus", "press('-')", N_("Erase")),
        Binding("backspace", "erase"),
    ]
    MORE_ACTIONS = [("back", N_("Back")), ("reference", N_("The code")), ("another", N_("Start afresh"))]
    DEFAULT_CSS = """
    TelegramScreen {
        #question { height: 3fr; }
        #question Choices { height: 1fr; }
        #written { height: 2fr; }
        &.-wide #question, &.-wide #written { width: 1fr; height: 1fr; }
    }
    """

    def __init__(self, telegram: Telegram) -> None:
        super().__init__()
        self.title = f"{telegram.code}: {CODES[telegram.code]}"
        self.telegram = telegram
        self._given_out: tuple[str, ...] = ()
        """The answers that were last saved, copied or dropped."""
        self._kept = self._in_hand()
        self._text, self._asked, self._choices = _TelegramText(classes="panel"), FittedText(), Choices()
        self._question = Vertical(self._asked, self._choices, id="question", classes="panel")
        self._written = LongList(_written_row, id="written", classes="panel")
        self._written.can_focus = False

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self._text
        yield Container(self._question, self._written, classes="split")

    def explanation(self) -> str:
        return _(
            "Type each field's figures; the next follows by itself. Indicators, counts and check sums are "
            "filled in. To give a value in its unit, begin with + and end with Enter; a second + is a minus. "
            "Enter alone takes what is offered, or leaves out what may be left out."
        )

    def on_mount(self) -> None:
        self._show(self.telegram)

    def _in_hand(self) -> _InHand | None:
        telegram = self.telegram
        is_safe = telegram.answers in ((), self._given_out)
        return None if is_safe else _InHand(telegram.code, telegram.answers, telegram.typed)

    def on_unmount(self) -> None:
        if (in_hand := self._in_hand()) != self._kept:
            with suppress(HalokeyError):
                self.session.store.update_personal(
                    _MEMORY, _Remembered, lambda old: structs.replace(old, in_hand=in_hand)
                )

    def on_key(self, event: events.Key) -> None:
        is_point = event.character in (".", ",", ":") and self.telegram.typed
        if event.character and (is_point or self._text.check_consume_key(event.key, event.character)):
            event.stop()
            self.action_press(event.character)

    def on_choices_clicked(self, event: Choices.Clicked) -> None:
        self.telegram = replace(self.telegram, typed="")
        for key in event.option.code:
            self.action_press(key)

    def _show(self, telegram: Telegram) -> None:
        self.telegram, question = telegram, telegram.question
        self._text.takes_figures = question is not None
        self._text.update(self._text_with_cursor)
        self._question.border_title = text(question.section if question else "")
        doubts = [text(f"! {problem.expected}", WARN) for problem in telegram.warnings[-2:]]
        self._asked.update(lines([*self._prompt(), *doubts]))
        self._choices.show([Option(key, meaning, key) for key, meaning in telegram.options])
        self._written.show(written := telegram.written, len(written))
        self.refresh_bindings()

    def _text_with_cursor(self, width: int) -> Content:
        """What the program has filled in looks different from what was typed."""
        shown, columns = self.telegram.cursor
        typed = {column for field in self.telegram.written for column in field.columns}
        signs = [text(sign, STRONG if column in typed else FILLED) for column, sign in enumerate(shown)]
        for column, sign in zip(columns, self.telegram.field_so_far, strict=False):
            signs[column] = text(sign, CURSOR)
        whole = Content("").join(
            Content("\n") if shown[at] == "\n" else sign for at, sign in enumerate(signs)
        )
        return Content("\n").join(whole.wrap(width)[-max(2, self.app.size.height // 6) :])

    def _prompt(self) -> list[Content]:
        telegram, question = self.telegram, self.telegram.question
        if question is None:
            if telegram.objection:
                return [text(f"✗ {telegram.objection}", BAD)]
            summary = telegram.report.summary if telegram.report else ""
            return [text("✓ " + _("The message is complete."), GOOD), text(summary, STRONG)]
        name = question.field.name if question.field else _("What follows?")
        prompt = [
            joined(
                text(name if question.field is None else f"{name}:", STRONG),
                " ",
                text(telegram.typed, ACCENT),
                text(" ", CURSOR),
            )
        ]
        if question.field and not telegram.options:
            prompt.append(text(question.field.fits(question.width), NOTE))
        if question.optional:
            words = _("Enter: no further {name}") if question.is_round else _("Enter: without {name}")
            prompt.append(text(words.format(name=question.optional), DIM))
        elif question.field and telegram.suggestion:
            meaning = question.field.explain(telegram.suggestion)[1]
            words = _("today") if isinstance(question.field, Date) else meaning
            prompt.append(text(f"{keys.key_name(keys.OPEN)}: {telegram.suggestion}, {words}", DIM))
        return prompt

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        is_complete = self.telegram.question is None
        if action == "press":
            return not is_complete or parameters == ("-",)
        return action != "finish" or is_complete

    def action_press(self, key: str) -> None:
        try:
            self._show(self.telegram.press(key))
        except HalokeyError:
            self._show(replace(self.telegram, typed=""))  # The field is typed anew.
            raise

    def action_erase(self) -> None:
        self._show(self.telegram.erase())

    def action_finish(self) -> None:
        telegram, store = self.telegram, self.session.store
        if telegram.objection:
            raise HalokeyError(telegram.objection)

        def remember(old: _Remembered) -> _Remembered:
            others = {code: station for code, station in old.stations.items() if code != telegram.code}
            return structs.replace(old, stations={**others, telegram.code: telegram.station})

        def offer(remembered: _Remembered) -> None:
            self.telegram = replace(telegram, stations=remembered.stations)
            saving = [] if self.session.remote else [Item(_("Save it as a file"), self._save)]
            choose(self.app, _("Save or copy"), [Item(_("Copy the text"), self._copy), *saving])

        self.app.run_job(
            _("Save or copy"), lambda _bar: store.update_personal(_MEMORY, _Remembered, remember), offer
        )

    def _copy(self) -> None:
        self._given_out = self.telegram.answers
        self.app.copy_to_clipboard(self.telegram.text + "\n")
        self.app.say(_("Copied."))

    def _save(self) -> None:
        def saved(path: Path) -> None:
            self._given_out = self.telegram.answers
            say_saved(self.app, path)

        name = f"{self.telegram.code.lower()}-{self.telegram.today}.txt"
        content = f"{self.telegram.text}\n".replace("\n", "\r\n").encode()
        self.app.push_screen(SaveFileDialog(_("Save it as a file"), name, lambda: content, saved))

    def _unless_unsaved(self, step: Callable[[], None]) -> None:
        def drop() -> None:
            self._given_out = self.telegram.answers
            step()

        if self._in_hand():
            question = _("The telegram is neither saved nor copied.")
            confirm(self.app, self.telegram.code, question, _("Drop it"), drop)
        else:
            step()

    def action_back(self) -> None:
        self._unless_unsaved(self.close)

    def action_another(self) -> None:
        def afresh() -> None:
            self._given_out = ()
            self._show(replace(self.telegram, answers=(), typed=""))

        self._unless_unsaved(afresh)

    def action_reference(self) -> None:
        self.app.push_screen(reference_screen(self.telegram.code))


def _written_row(field: Written, width: int) -> Content:
    name = fit(text(field.name, NOTE), width // 3)
    return joined(fit(text(field.raw, ACCENT), 5), name, field.meaning, separator="  ")
