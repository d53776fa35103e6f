"""What is kept between sittings: the report in hand, and the sites and observers of earlier ones."""

from collections.abc import Sequence
from datetime import date

from msgspec import Struct
from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.occultations import layout
from halokey.occultations.columns import Column
from halokey.occultations.draft import COLUMNS, Draft, DraftLine, cells_of, line_of
from halokey.occultations.lines import Kind
from halokey.occultations.timing import METHOD, parse_timing

NOTEBOOK = "occultations"
"""Its name among a user's personal documents."""
_USUAL = {"longitude.sign": "+", "latitude.sign": "+"}
_MOST_REMEMBERED = 60
_LINKS = {"site": Kind.SITE, "observer": Kind.OBSERVER}


class Edit(Struct, frozen=True):
    """A line while it stands in a form."""

    kind: Kind
    index: int
    cells: dict[str, str]
    is_new: bool = True

    @property
    def columns(self) -> Sequence[Column]:
        if self.kind is Kind.HEADER:
            return [column for column in layout.HEADER if column.key in self.cells]
        return layout.GSC_COMMENT if "gsc_field" in self.cells else COLUMNS[self.kind]


class Notebook(Struct, frozen=True):
    draft: Draft = Draft()
    typed: str = ""
    """The timing that is half typed."""
    edit: Edit | None = None
    """The form that is open."""
    is_saved: bool = True
    """Whether the draft stands in a file as it is."""
    known: tuple[DraftLine, ...] = ()
    """Sites and observers, the latest first."""
    method: dict[str, str] = {}
    """Of the last timing that was typed."""

    def with_draft(self, draft: Draft) -> "Notebook":
        """Sites and observers that are new or changed are remembered. A form's line number would be stale."""
        fresh = [
            line for line in draft.lines if line.kind in _LINKS.values() and line not in self.draft.lines
        ]
        known: dict[tuple[Kind, str], DraftLine] = {}
        for line in (*fresh, *self.known):
            known.setdefault((line.kind, line.text[2:].rstrip()), line)
        return replace(
            self, draft=draft, edit=None, is_saved=False, known=tuple(known.values())[:_MOST_REMEMBERED]
        )

    def opened(self, draft: Draft) -> "Notebook":
        return replace(self.with_draft(draft), is_saved=True)

    def begun_anew(self) -> "Notebook":
        """A new report from the same place and people."""
        kept = [
            line
            for line in self.draft.lines
            if line.kind in _LINKS.values()
            or (line.kind is Kind.HEADER and not line.text.lower().startswith(layout.MESSAGE.name.lower()))
        ]
        return replace(self, draft=Draft(tuple(kept)), edit=None, is_saved=True)

    def others(self, kind: Kind) -> list[DraftLine]:
        """The remembered sites or observers that the report lacks, with a letter that is free in it."""
        there = {line.text[2:].rstrip() for line in self.draft.of_kind(kind)}
        lacking = [
            line.text for line in self.known if line.kind is kind and line.text[2:].rstrip() not in there
        ]
        return [DraftLine(kind, text[0] + self.draft.free_link(kind) + text[2:]) for text in lacking]

    def lacking(self) -> Edit | None:
        """What a report needs before its first timing."""
        given = {key for row in self.draft.rows() if row.line.kind is Kind.HEADER for key in row.values}
        if keys := [
            each.key for each in layout.HEADER if each.key not in given and each is not layout.MESSAGE
        ]:
            return Edit(Kind.HEADER, self.draft.place_for(Kind.HEADER), dict.fromkeys(keys, ""))
        return next((self._new(kind) for kind in _LINKS.values() if not self.draft.of_kind(kind)), None)

    def additions(self, index: int) -> list[Edit]:
        """What may be added with the cursor on that line."""
        message = Edit(Kind.HEADER, self.draft.place_for(Kind.HEADER), {layout.MESSAGE.key: ""})
        edits = [self._new(Kind.SITE), self._new(Kind.OBSERVER), message]
        if self.draft.lines and self.draft.lines[index].kind in (Kind.EVENT, Kind.COMMENT):
            edits.append(Edit(Kind.COMMENT, index + 1, {}))
        return edits

    def _new(self, kind: Kind) -> Edit:
        return Edit(kind, self.draft.place_for(kind), {"link": self.draft.free_link(kind), **_USUAL})

    def correction(self, index: int) -> Edit:
        row = self.draft.rows()[index]
        if row.line.kind is Kind.OTHER:
            raise HalokeyError(_("This line is no part of a report. - deletes it."))
        return Edit(row.line.kind, index, cells_of(row), is_new=False)

    def timing(self, typed: str, today: date) -> Edit:
        """The timing that this line means. The very first one lacks its method."""
        events = [row for row in self.draft.rows() if row.line.kind is Kind.EVENT]
        before = cells_of(events[-1]) if events else dict(self.method)
        for key, kind in _LINKS.items():
            if before.get(key) not in (links := self.draft.links(kind)):
                before[key] = next(iter(links), "")
        return Edit(Kind.EVENT, len(self.draft.lines), parse_timing(typed, before, today))

    def with_edit(self, edit: Edit) -> "Notebook":
        """Raises `HalokeyError` if something does not fit its column."""
        draft = self.draft
        if not edit.is_new:
            draft = draft.with_replaced(edit.index, line_of(edit.kind, edit.columns, edit.cells))
        else:
            # The head has a line for each of its columns.
            lines = [[column] for column in edit.columns] if edit.kind is Kind.HEADER else [edit.columns]
            for columns in reversed(lines):
                draft = draft.with_line(line_of(edit.kind, columns, edit.cells), edit.index)
        after = replace(self.with_draft(draft) if draft != self.draft else self, edit=None)
        if edit.kind is Kind.EVENT and edit.is_new:
            return replace(after, typed="", method={key: edit.cells.get(key, "") for key in METHOD})
        return after
