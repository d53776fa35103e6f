"""Text for widgets. It is never read as markup, so users' text stays text."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import zip_longest

from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from halokey.text import printable
from halokey_tui.themes import ACCENT, DIM

Text = Content | str
TextForWidth = Text | Callable[[int], Text]


def text(words: Text, style: str = "") -> Content:
    """One line. A line feed, like any control character, shows as a sign."""
    if isinstance(words, Content):
        return words.stylize_before(style) if style else words
    return Content.styled(printable(words), style)


def joined(*parts: Text, separator: str = "") -> Content:
    return Content(separator).join(map(text, parts))


def lines(rows: Iterable[Text]) -> Content:
    return joined(*rows, separator="\n")


def fit(line: Text, width: int) -> Content:
    """Exactly `width` cells: padded, or cut with an ellipsis."""
    return text(line).truncate(max(width, 0), ellipsis=True, pad=True)


def spread(left: Text, right: Text, width: int) -> Content:
    """One part at each end of the line; the left one gives way."""
    return joined(fit(left, width - text(right).cell_length), right)


def hanging(label: Text, words: Text, width: int, column: int | None = None) -> Content:
    """`words` wrapped beside `label`, which takes `column` cells."""
    column = text(label).cell_length if column is None else column
    rows = zip_longest([label], text(words).wrap(max(width - column, 2)), fillvalue="")
    return lines(joined(fit(one, column), other) for one, other in rows)


def signed(sign: Text, sentences: Iterable[Text], width: int) -> Content:
    """Each wrapped beside the sign."""
    return lines(hanging(sign, sentence, width) for sentence in sentences)


def labelled(rows: Sequence[tuple[str, Text]], width: int, style: str = DIM) -> Content:
    """Labels in a column, and their values wrapped beside them."""
    column = min(max((len(label) for label, _value in rows), default=0), width // 2) + 2
    return lines(hanging(text(label, style), value, width, column) for label, value in rows)


def heading(title: Text, width: int) -> Content:
    """A title that a thin rule continues to the edge."""
    start = joined(text(title, ACCENT), " ") if title else text("")
    return fit(joined(start, text("─" * (width - start.cell_length), DIM)), width)


def in_columns(items: Sequence[Content], width: int) -> Content:
    """Down and then across, in as many columns as fit."""
    column = min(max((item.cell_length for item in items), default=0) + 2, width)
    rows = math.ceil(len(items) / max(1, (width + 2) // column))
    return lines(
        joined(*(fit(item, column - 2) for item in items[row::rows]), separator="  ") for row in range(rows)
    )


class FittedText(Widget):
    """Like `Static`, but its text may be a function of its width, and a string is no markup."""

    DEFAULT_CSS = "FittedText { height: auto; }"

    def __init__(
        self, words: TextForWidth = "", *, id: str | None = None, classes: str | None = None
    ) -> None:
        super().__init__(id=id, classes=classes)
        self.auto_links = False
        self._words = words
        self._fitted: dict[int, Content] = {}

    def update(self, words: TextForWidth) -> None:
        """Only a change of height costs a new layout."""
        self._words, self._fitted = words, {}
        width, height = self.size
        is_auto = self.styles.height is not None and self.styles.height.is_auto
        self.refresh(layout=is_auto and (not width or self._height_at(width) != height))

    def _for(self, width: int) -> Content:
        if width not in self._fitted:
            words = self._words(width) if callable(self._words) else self._words
            self._fitted[width] = lines(words.split("\n")) if isinstance(words, str) else words
        return self._fitted[width]

    def _height_at(self, width: int) -> int:
        return self._for(width).get_height(self.styles.get_rules(), width) if self._for(width) else 0

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return self._height_at(width) if width else 0

    def render(self) -> Content:
        return self._for(self.size.width or self.app.size.width)
