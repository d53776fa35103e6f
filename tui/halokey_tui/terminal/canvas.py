"""The Textual widget that shows the shell's lines, and sends the terminal only what has changed."""

from collections.abc import Mapping

from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from halokey.text import printable
from halokey_tui.terminal.ascii import to_ascii
from halokey_tui.terminal.looks import is_ascii, styles_of
from halokey_tui.widgets.lines import Line, Role, block


def _blank_alike(one: Style, other: Style) -> bool:
    return one.bgcolor == other.bgcolor and not any(s.reverse or s.underline for s in (one, other))


def _strip(line: Line, width: int, styles: Mapping[Role, Style]) -> Strip:
    """A change of style costs some 25 bytes, so blanks join the text before them if that cannot show."""
    segments: list[Segment] = []
    for content, role in (*line, (" " * width, "plain")):
        style = styles[role]
        last = segments[-1] if segments else None
        if (
            last
            and last.style
            and (last.style is style or (content.isspace() and _blank_alike(last.style, style)))
        ):
            segments[-1] = Segment(last.text + content, last.style)
        elif content:
            segments.append(Segment(content, style))
    return Strip(segments).crop(0, width)


def _same_cells(old: list[Segment], new: list[Segment]) -> int:
    cells = 0
    for one, other in zip(old, new, strict=False):
        if one != other:
            break
        cells += one.cell_length
    return cells


class Canvas(Widget):
    DEFAULT_CSS = "Canvas { background: ansi_default; color: ansi_default; }"
    ALLOW_SELECT = False

    def __init__(self) -> None:
        super().__init__()
        self._lines: list[Line] = []
        self._strips: list[Strip] = []
        self._look: tuple[str, int, int] | None = None

    def show(self, lines: list[Line], theme: str, width: int, height: int) -> None:
        anew = self._look != (theme, width, height)
        if anew:
            self._look, self._strips = (theme, width, height), [Strip([])] * height
        lines = block(lines, height)
        styles, ascii_only = styles_of(theme), is_ascii(theme)
        changed = []
        for row, line in enumerate(lines):
            if anew or line != self._lines[row]:
                safe: Line = [(printable(content), role) for content, role in line]
                strip = _strip(to_ascii(safe) if ascii_only else safe, width, styles)
                old, new = list(self._strips[row]), list(strip)
                start = _same_cells(old, new)
                if start < width:
                    changed.append(Region(start, row, width - start - _same_cells(old[::-1], new[::-1]), 1))
                self._strips[row] = strip
        self._lines = lines
        if anew:
            self.refresh()
        elif changed:
            self.refresh(*changed)

    def render_lines(self, crop: Region) -> list[Strip]:
        """Straight from the strips: there are no borders or filters for Textual to add."""
        return [self.render_line(row).crop(crop.x, crop.right) for row in crop.line_range]

    def render_line(self, y: int) -> Strip:
        return self._strips[y] if y < len(self._strips) else Strip.blank(self.size.width)
