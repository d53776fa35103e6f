"""The columns of an occultation report's line as a form."""

from collections.abc import Callable, Mapping
from functools import partial

from msgspec.structs import replace

from halokey.i18n import _
from halokey.occultations.columns import Blank, Column, Fixed, Integer
from halokey.occultations.draft import TITLES, Draft
from halokey.occultations.lines import Kind
from halokey.occultations.notebook import Edit
from halokey.occultations.writer import typed_value
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.widgets.options import Option
from halokey_tui.widgets.questions import Ask, Pick


class LineForm(FormDialog):
    """It begins at the column `first`. `submit` closes it."""

    DEFAULT_CSS = """
    LineForm.-short #box Form {
        #questions { max-height: 6; }
        Choices { max-height: 6; }
    }
    """

    def __init__(
        self, edit: Edit, draft: Draft, submit: Callable[[Edit], None], first: str, intro: str
    ) -> None:
        columns = (column for column in edit.columns if column.key)
        self._questions = {each.key: _question(each, edit.cells.get(each.key, ""), draft) for each in columns}
        self._edit, self._first = edit, first
        questions = list(self._questions.values())
        super().__init__(_(TITLES[edit.kind]), questions, lambda: submit(self.so_far), intro, stays=True)

    @property
    def so_far(self) -> Edit:
        """Whether or not it fits the columns yet."""
        return replace(self._edit, cells={key: _so_far(each) for key, each in self._questions.items()})

    def on_mount(self) -> None:
        # A site's or an observer's letter is given already.
        after_link = next(question for key, question in self._questions.items() if key != "link")
        self.form.go_to(self._questions.get(self._first, after_link))


def _so_far(question: Ask[str]) -> str:
    if isinstance(question, Pick):
        return question.likely.value if question.likely else ""
    return question.value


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
        return Ask(label, partial(typed_value, column), cell)
    is_signed = float(column.lowest) < 0
    hint = f"{column.lowest} … {column.highest} {column.unit}  "
    hint += _("Type a minus last: 5- is -5.") if is_signed else ""
    question = Ask(label, partial(typed_value, column), cell, hint=hint, figures=not is_signed)
    question.takes_zeros = column.key.endswith(("hour", "minute", "minutes", "second", "seconds"))
    return question


def _options(table: Mapping[str, str]) -> list[Option[str]]:
    """Figures stand for themselves, and letters are numbered."""
    return [
        Option(key, words, key) if key.isdigit() else Option(key, f"{key}: {words}", str(number))
        for number, (key, words) in enumerate(table.items(), 1)
    ]
