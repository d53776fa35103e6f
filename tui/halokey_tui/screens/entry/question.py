"""The two questions about an opened line. They stand on the entry screen itself, so no key goes astray."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from halokey.entry.desk import Desk, Signal
from halokey.entry.kept import KeptLine
from halokey.halo.observation import Observation
from halokey.i18n import _
from halokey_tui.keys import Hint
from halokey_tui.views.comparison import comparison
from halokey_tui.widgets.lines import Line, block, fit, text, wrap


class Answer(NamedTuple):
    label: str
    run: Callable[[], Signal | None]
    note: str = ""


class Question(NamedTuple):
    content: Callable[[int], list[Line]]
    answers: dict[str, Answer]

    def hints(self) -> list[Hint]:
        return [Hint((key,), answer.label) for key, answer in self.answers.items()]

    def draw(self, width: int, height: int) -> list[Line]:
        column = max(len(answer.label) for answer in self.answers.values()) + 2
        choices: list[Line] = [
            [(f"  {key}  ", "accent"), *fit(text(answer.label, "strong"), column), (answer.note, "dim")]
            for key, answer in self.answers.items()
        ]
        content, room = self.content(width), height - len(choices) - 2
        if len(content) > room:
            content = [*content[: room - 1], text("…", "dim")]
        return block([*content, [], *choices], height)


def _numbered(*answers: Answer) -> dict[str, Answer]:
    return {str(number): answer for number, answer in enumerate(answers, 1)}


def about_rivals(desk: Desk) -> Question | None:
    """If stored records stand in the way of the opened line, or the one that it corrects is gone."""
    typed, rivals, original = desk.finished(), desk.rivals(), desk.around.original
    if not (rivals or desk.lost_original) or not isinstance(typed, Observation):
        return None

    def content(width: int) -> list[Line]:
        titles, observers = (_("Stored"), _("Yours")), desk.around.context.observers
        stored: Sequence[Observation | None] = rivals or (None,)
        lines = [line for rival in stored for line in comparison(rival, typed, titles, observers, width)]
        return [*lines, [], text(_("Both are the same."), "dim")] if rivals == [typed] else lines

    if not rivals:
        label, note = _("Save"), _("your line as a new record")
    elif original and original.identity not in (rival.identity for rival in rivals):
        label, note = _("Merge"), _("it and the record that you opened into yours")
    else:
        label, note = _("Replace"), _("the stored record by yours")
    answers = _numbered(
        Answer(label, lambda: desk.end_line(overwriting=rivals), note),
        Answer(_("Correct"), lambda: None, _("your line")),
        Answer(
            _("Drop"),
            desk.remove_opened,
            _("your line; the stored record stays") if rivals else _("your line"),
        ),
    )
    return Question(content, answers)


def about_removing(desk: Desk) -> Question:
    is_parked = isinstance(desk.opened, KeptLine)
    asked = _("Drop this parked line?") if is_parked else _("Delete this observation?")
    answers = _numbered(Answer(_("Drop") if is_parked else _("Delete"), desk.remove_opened))
    answers["0"] = Answer(_("Keep it"), lambda: None)
    return Question(lambda width: wrap(text(asked, "warn"), width), answers)
