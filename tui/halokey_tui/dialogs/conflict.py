"""What the store holds beside what a refused change wanted."""

from textual.content import Content

from halokey.halo.observer import Observers
from halokey.i18n import _
from halokey.store import ConflictError
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.themes import DIM, WARN
from halokey_tui.widgets.records import Version, comparison
from halokey_tui.widgets.text import heading, lines, text

_MOST_SHOWN = 100


def conflict_dialog(error: ConflictError, observers: Observers) -> TextDialog:
    def words(width: int) -> Content:
        rows = [text(str(error), WARN)]
        for conflict in error.conflicts[:_MOST_SHOWN]:
            stored, yours = conflict.stored, conflict.wanted or conflict.expected
            if isinstance(stored, Version) and isinstance(yours, Version):
                rows += [
                    heading("", width),
                    comparison(stored, yours, (_("Stored"), _("Yours")), observers, width),
                ]
        if len(error.conflicts) > _MOST_SHOWN:
            rows.append(text(f"… +{len(error.conflicts) - _MOST_SHOWN}", DIM))
        return lines(rows)

    return TextDialog(_("Not saved"), words)
