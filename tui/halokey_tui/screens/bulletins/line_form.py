"""The columns of an occultation report's line as a form."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from halokey.i18n import _
from halokey.occultations.columns import Blank, Column, Fixed, Integer
from halokey.occultations.draft import Draft
from halokey.occultations.lines import Kind
from halokey.occultations.writer import typed_value
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.widgets.options import Option
from halokey_tui.widgets.questions import Ask, Pick
from halokey_tui.widgets.text import TextForWidth

Cells = dict[str, str]


class LineForm(FormDialog):
    """It begins at the column `first`. `typed` hears of each key, so that quitting loses nothing."""

    DEFAULT_CSS = """
    LineForm.-short #box Form {
        #questions { max-height: 6; }
        Choices { max-height: 6; }
    }
    """

    def __init__(
        self,
        title: str,
        questions: Mapping[str, Ask[str]],
        *,
        first: str,
        typed: Callable[[Cells], None],
        submit: Callable[[Cells], None],
        intro: TextForWidth = "",
    ) -> None:
        def answers() -> Cells:
            return {key: question.answer for key, question in questions.items()}

        super().__init__(title, list(questions.values()), lambda: submit(answers()), intro, stays=True)
        self._questions, self._first, self._typed = questions, first, typed

    def on_mount(self) -> None:
        self.form.go_to(self._questions.get(self._first) or self._after_the_link())

    def _after_the_link(self) -> Ask[str]:
        """A site's or an observer's letter is given already."""
        return next(question for key, question in self._questions.items() if key != "link")

    def on_input_changed(self) -> None:
        self._typed({key: _so_far(question) for key, question in self._questions.items()})


def _so_far(question: Ask[str]) -> str:
    if isinstance(question, Pick):
        return question.likely.value if question.likely else ""
    return question.value


def questions_for(columns: Sequence[Column], cells: Mapping[str, str], draft: Draft) -> dict[str, Ask[str]]:
    return {
        column.key: _question(column, cells.get(column.key, ""), draft) for column in columns if column.key
    }


def _question(column: Column, cell: str, draft: Draft) -> Ask[str]:
    label = _(column.name)
    if column.key in (Kind.SITE, Kind.OBSERVER) and (linked := draft.of_kind(Kind(column.key))):
        return Pick(
            label, _options({line.text[1:2]: " ".join(line.text[2:].split()) for line in linked}), cell
        )
    if choices := column.choices(cell):
        blank = [] if column.blank is Blank.ERROR else [Option("", column.word(None), "0")]
        return Pick(label, [*blank, *_options(choices)], cell)
    if not isinstance(column, Integer | Fixed):
        return Ask(label, partial(_checked, column), cell)
    is_signed = float(column.lowest) < 0
    hint = f"{column.lowest} … {column.highest} {column.unit}  "
    hint += _("Type a minus last: 5- is -5.") if is_signed else ""
    question = Ask(label, partial(_checked, column), cell, hint=hint, figures=not is_signed)
    question.takes_zeros = column.key.endswith(("hour", "minute", "minutes", "second", "seconds"))
    return question


def _options(table: Mapping[str, str]) -> list[Option[str]]:
    """Figures stand for themselves, and letters are numbered."""
    return [
        Option(key, words, key) if key.isdigit() else Option(key, f"{key}: {words}", str(number))
        for number, (key, words) in enumerate(table.items(), 1)
    ]


def _checked(column: Column, typed: str) -> str:
    if isinstance(column, Integer | Fixed) and typed.endswith("-"):
        typed = "-" + typed[:-1]
    typed_value(column, typed)
    return typed
