"""What the store holds beside what a refused change wanted."""

from halokey.i18n import _
from halokey.store import Conflict, ConflictError
from halokey_tui.screens.forms import TextPage
from halokey_tui.views.comparison import comparison
from halokey_tui.widgets.lines import Line, heading, text, wrap

_MOST_SHOWN = 100


class ConflictPage(TextPage):
    def __init__(self, error: ConflictError) -> None:
        super().__init__(_("Not saved"), self._content)
        self._error = error

    def _content(self, width: int) -> list[Line]:
        conflicts = self._error.conflicts
        lines = wrap(text(str(self._error), "warn"), width)
        for conflict in conflicts[:_MOST_SHOWN]:
            lines += [heading("", width), *self._versions(conflict, width)]
        if len(conflicts) > _MOST_SHOWN:
            lines.append(text(f"… +{len(conflicts) - _MOST_SHOWN}", "dim"))
        return lines

    def _versions(self, conflict: Conflict, width: int) -> list[Line]:
        yours = conflict.wanted or conflict.expected
        titles = _("Stored"), _("Yours")
        return comparison(conflict.stored, yours, titles, self.session.store.observers(), width)
