"""What became of each pasted line."""

from halokey.entry.pasting import PastedLine
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.page import action
from halokey_tui.screens.forms import TextPage
from halokey_tui.widgets.lines import Line, fit, heading, text, wrap


class PastedPage(TextPage):
    def __init__(self, lines: list[PastedLine]) -> None:
        super().__init__(_("Pasted lines"), self._content)
        self._lines = lines

    def _content(self, width: int) -> list[Line]:
        taken = [line for line in self._lines if line.record]
        refused = [line for line in self._lines if not line.record]
        shown: list[Line] = []
        if refused:
            shown.append(heading(_("Not taken: {count}").format(count=len(refused)), width))
            for line in refused:
                cause = _("Line {number}: {cause}").format(number=line.number, cause=line.cause)
                shown.append(fit([("✗ ", "bad"), (line.text, "plain")], width))
                shown += [text("  ") + part for part in wrap(text(cause, "warn"), width - 2)]
            shown.append([])
        shown.append(heading(_("Taken and saved: {count}").format(count=len(taken)), width))
        for line in taken:
            shown.append(fit([("! ", "warn") if line.cause else ("✓ ", "good"), (line.text, "plain")], width))
            if line.cause:
                shown += [text("  ") + part for part in wrap(text(line.cause, "warn"), width - 2)]
        return shown

    @action(N_("Go on"), keys.OPEN)
    def go_on(self) -> None:
        self.close()
