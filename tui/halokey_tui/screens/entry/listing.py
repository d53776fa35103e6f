"""The lines saved and parked so far, the newest at the bottom."""

from functools import lru_cache

from halokey.entry.desk import Desk
from halokey.entry.kept import KeptLine
from halokey.entry.typed_lines import Row, Saved
from halokey.halo.fields import HALO, SECTORS
from halokey.halo.keyline import COLUMNS, key_line
from halokey.halo.words import value_in_words
from halokey.i18n import _, ngettext
from halokey_tui.screens.entry.line import BLANK
from halokey_tui.widgets.lines import Line, Role, fit, heading, in_role, text, wrap

_GROUPS_END = COLUMNS[SECTORS]
_WIDE = 120
_LEAST_REMARK = 6


def place_of(row: Row | None, rows: list[Row]) -> int | None:
    record = row.record if isinstance(row, Saved) else None
    places = (
        n for n, one in enumerate(rows) if one == row or (isinstance(one, Saved) and one.record == record)
    )
    return next(places, None) if row else None


class Listing:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._findings = lru_cache(maxsize=256)(desk.findings)

    def forget(self) -> None:
        self._findings.cache_clear()

    def note(self, row: Row) -> tuple[str, str, Role]:
        """The row's sign, what there is to say about it, and their role."""
        if isinstance(row, KeptLine):
            return "P", _("parked: {reason}").format(reason=self._desk.why_parked(row)), "warn"
        warnings = " ".join(finding.message for finding in self._findings(row.record))
        if row.to_check:
            return "?", ". ".join(filter(None, (_("check this"), warnings))), "warn"
        return ("!", warnings, "warn") if warnings else ("✓", "", "good" if row.is_new else "dim")

    def _row(self, row: Row, width: int) -> Line:
        sign, note, role = self.note(row)
        ground: Role = "plain" if isinstance(row, KeptLine) or row.is_new else "dim"
        whole = row.key_line(BLANK) if isinstance(row, KeptLine) else key_line(row.record)
        line: Line = [(f"{sign} ", role), (whole, ground)]
        if width >= _WIDE and isinstance(row, Saved):
            words = text(note, role) if note else text(value_in_words(HALO, row.record.halo), "dim")
            return fit([*fit(line, width * 2 // 3), (" ", "plain"), *words], width)
        if note:
            # The sectors and the remark give way to the note.
            rest, room = whole[_GROUPS_END:], width - _GROUPS_END - len(note) - 3
            if len(rest) >= room:
                rest = " ".join(rest.split())
            kept = fit(text(rest, ground), room - 1) + text(" ") if room > _LEAST_REMARK else []
            line = [line[0], (whole[:_GROUPS_END].ljust(_GROUPS_END), ground), *kept, (note, role)]
        return fit(line, width)

    def _title(self, rows: list[Row]) -> Line:
        parked = sum(isinstance(row, KeptLine) for row in rows)
        to_check = sum(isinstance(row, Saved) and row.to_check for row in rows)
        saved = len(rows) - parked
        title = text(
            ngettext("{count} line saved", "{count} lines saved", saved).format(count=saved), "accent"
        )
        if to_check:
            title += [(" · ", "dim"), (_("{count} to check").format(count=to_check), "warn")]
        if parked:
            title += [(" · ", "dim"), (_("{count} parked").format(count=parked), "bad")]
        return title

    def draw(self, width: int, height: int) -> list[Line]:
        rows, room = self._desk.typed_lines.rows, max(height - 1, 1)
        if not rows:
            advice = _("Enter saves a line at once, and it appears here.")
            return [heading("", width), *wrap(text(advice, "dim"), width)]
        opened = place_of(self._desk.opened, rows)
        end = len(rows) if opened is None else min(len(rows), max(opened + 2, room))
        shown = list(range(max(0, end - room), end))
        if opened is None:  # Parked lines stay in sight.
            waiting = [n for n, row in enumerate(rows[: shown[0] + room // 2]) if isinstance(row, KeptLine)]
            shown = sorted(list(dict.fromkeys((*waiting[-(room // 2) :], *reversed(shown))))[:room])
        lines = [self._row(rows[place], width) for place in shown]
        lines = [
            in_role(line, "selected") if n == opened else line for n, line in zip(shown, lines, strict=True)
        ]
        return [heading(self._title(rows), width), *lines]
