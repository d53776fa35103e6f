"""Pages that are one form, or one scrolling text."""

from collections.abc import Callable, Sequence
from typing import Any

from halokey_tui.page import Page
from halokey_tui.widgets.form import Ask, Form
from halokey_tui.widgets.lines import Line, wrap
from halokey_tui.widgets.virtual_list import TextView


class FormPage(Page):
    """`submit` reads each question's `value`. If it raises, the form stays; else the form closes."""

    def __init__(
        self, title: str, questions: Sequence[Ask[Any]], submit: Callable[[], None], intro: str = ""
    ) -> None:
        self._title = title
        self._intro = intro
        self._submit = submit
        self.focus = self.form = Form(questions, self._finish, self.close, self.answered)

    def title(self) -> str:
        return self._title

    @property
    def leaves_on_zeros(self) -> bool:
        return self.form.leaves_on_zeros

    def answered(self, question: Ask[Any]) -> None:
        """Override it to fill in, add or drop later questions."""

    def _finish(self) -> None:
        self._submit()
        self.close()

    def take_paste(self, pasted: str) -> None:
        self.form.insert(" ".join(pasted.split()))

    def draw(self, width: int, height: int) -> list[Line]:
        intro = [*wrap(self._intro, width), []] if self._intro else []
        return intro + self.form.draw(width, height - len(intro))


class TextPage(Page):
    def __init__(self, title: str, content: Callable[[int], Sequence[Line]]) -> None:
        self._title = title
        self.focus = self.view = TextView(content)

    def title(self) -> str:
        return self._title

    def draw(self, width: int, height: int) -> list[Line]:
        return self.view.draw(width, height)
