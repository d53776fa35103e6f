"""Writing a telegram field by field. The same screen serves every code."""

from dataclasses import replace
from datetime import UTC, datetime

from msgspec import Struct
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.content import Content

from halokey.bulletins import CODES
from halokey.bulletins.grammar import Date
from halokey.bulletins.telegram import ENTER, NOT_TYPED, TYPED_CODES, Telegram, Written
from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.screens.bulletins.reference import CodesScreen, show_reference
from halokey_tui.screens.bulletins.writer import WriterScreen
from halokey_tui.themes import ACCENT, BAD, CURSOR, DIM, FILLED, GOOD, NOTE, STRONG, WARN
from halokey_tui.widgets.choices import Choices
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.options import Option
from halokey_tui.widgets.text import FittedText, fit, joined, lines, text

_NOTEBOOK = "telegrams"


class _Notebook(Struct, frozen=True):
    """As in a `Telegram`. There is a `code` only while one is neither saved nor copied."""

    stations: dict[str, str] = {}
    code: str = ""
    answers: tuple[str, ...] = ()
    typed: str = ""


def write_telegram(app: BaseApp) -> None:
    def begin(code: str) -> None:
        if code in NOT_TYPED:
            raise HalokeyError(_(NOT_TYPED[code]))
        app.push_screen(TelegramScreen(code))

    kept = app.session.store.personal(_NOTEBOOK, _Notebook)
    titles = {code: _(reason) for code, reason in NOT_TYPED.items()}
    app.push_screen(CodesScreen(_("Write a telegram"), begin, titles, next(reversed(kept.stations), "")))
    if kept.code in TYPED_CODES:
        begin(kept.code)
        app.say(_("What you have typed is not saved yet."), "warning")


class _TelegramText(FittedText, can_focus=True):
    takes_figures = True

    def check_consume_key(self, key: str, character: str | None) -> bool:
        return self.takes_figures and bool(character and character.isalnum())


class TelegramScreen(WriterScreen[_Notebook]):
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
        #question { height: auto; min-height: 6; }
        Choices { max-height: 11; }
        &.-tall #question { min-height: 14; }
        &.-tall Choices { max-height: 15; }
    }
    """

    def __init__(self, code: str) -> None:
        super().__init__(_NOTEBOOK, _Notebook)
        self.title = f"{code}: {_(CODES[code])}"
        kept = self.notebook if self.notebook.code == code else _Notebook(self.notebook.stations)
        self.telegram = Telegram(code, datetime.now(UTC).date(), kept.stations, kept.answers, kept.typed)
        self._given_out: tuple[str, ...] = ()
        """The answers that were last saved or copied."""
        self._text, self._asked, self._choices = _TelegramText(classes="panel"), FittedText(), Choices()
        self._question = Vertical(self._asked, self._choices, id="question", classes="panel")
        self._written = LongList(_written_row, classes="panel")
        self._written.can_focus = False

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self._text
        yield self._question
        yield self._written

    def explanation(self) -> str:
        return _(
            "Type each field's figures; the next follows by itself. Indicators, counts and check sums are "
            "filled in. To give a value in its unit, begin with + and end with Enter; a second + is a minus. "
            "Enter alone takes what is offered, or leaves out what may be left out."
        )

    def on_mount(self) -> None:
        self._show(self.telegram)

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
        in_hand = (
            ()
            if telegram.answers in ((), self._given_out)
            else (telegram.code, telegram.answers, telegram.typed)
        )
        self.notebook = _Notebook(dict(telegram.stations), *in_hand)
        self._text.takes_figures = question is not None
        self._text.update(self._text_with_cursor)
        self._question.border_title = text(question.section if question else "")
        doubts = [text(f"! {problem.expected}", WARN) for problem in telegram.warnings[-2:]]
        self._asked.update(lines([*self._prompt(), *doubts]))
        options = [Option(key, meaning, key) for key, meaning in telegram.options]
        self._choices.show([each for each in options if each.code.startswith(telegram.typed)] or options)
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
        name = f"{question.field.name}: " if question.field else _("What follows?") + " "
        prompt = [joined(text(name, STRONG), text(telegram.typed, ACCENT), text(" ", CURSOR))]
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
        telegram = self.telegram
        if telegram.objection:
            raise HalokeyError(telegram.objection)

        def given_out() -> None:
            self._given_out = telegram.answers
            self._show(self.telegram)

        whole = f"{telegram.text}\n"
        files = {f"{telegram.code.lower()}-{telegram.today}.txt": lambda: whole.replace("\n", "\r\n")}
        self._show(telegram.remembering_station())
        self.store_then(lambda: self.save_or_copy(whole, files, given_out, given_out))

    def _start_afresh(self) -> None:
        self._given_out = ()
        self._show(replace(self.telegram, answers=(), typed=""))

    def action_back(self) -> None:
        def leave() -> None:
            self._start_afresh()
            self.close()

        self.unless_unsaved(not self.notebook.code, leave)

    def action_another(self) -> None:
        self.unless_unsaved(not self.notebook.code, self._start_afresh)

    def action_reference(self) -> None:
        show_reference(self.app, self.telegram.code)


def _written_row(field: Written, width: int) -> Content:
    name = fit(text(field.name, NOTE), width // 3)
    return joined(fit(text(field.raw, ACCENT), 5), name, field.meaning, separator="  ")
