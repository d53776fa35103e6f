"""What became of each pasted line."""

from textual.content import Content

from halokey.entry.pasting import PastedLine
from halokey.i18n import _
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.themes import BAD, GOOD, WARN
from halokey_tui.widgets.text import fit, hanging, heading, joined, lines, text

_MOST_SHOWN = 300
"""Of the lines that were taken without a warning. The list of entry has them all."""


def pasted_dialog(pasted: list[PastedLine]) -> TextDialog:
    taken, refused = [line for line in pasted if line.record], [line for line in pasted if not line.record]

    def content(width: int) -> Content:
        def rows(sign: Content, line: PastedLine, note: str) -> list[Content]:
            first = fit(joined(sign, " ", line.text), width)
            return [first, text(hanging("  ", note, width), WARN)] if note else [first]

        shown = [heading(_("Not taken: {count}").format(count=len(refused)), width)] if refused else []
        for line in refused:
            cause = _("Line {number}: {cause}").format(number=line.number, cause=line.cause)
            shown += rows(text("✗", BAD), line, cause)
        shown.append(heading(_("Taken: {count}").format(count=len(taken)), width))
        for place, line in enumerate(taken):
            if line.cause or place < _MOST_SHOWN:
                shown += rows(text("!", WARN) if line.cause else text("+", GOOD), line, line.cause)
        return lines(shown)

    return TextDialog(_("Pasted lines"), content)
