"""What is kept between sittings: the report in hand, and the sites and observers of earlier ones."""

from datetime import date

from msgspec import Struct
from msgspec.structs import replace

from halokey.occultations import layout
from halokey.occultations.draft import Draft, DraftLine, cells_of, line_of
from halokey.occultations.lines import Kind
from halokey.occultations.timing import METHOD, parse_timing

_MOST_REMEMBERED = 60
_LINKS = {"site": Kind.SITE, "observer": Kind.OBSERVER}


class Notebook(Struct, frozen=True):
    draft: Draft = Draft()
    typed: str = ""
    """The timing that is half typed."""
    is_saved: bool = True
    """Whether the draft stands in a file as it is."""
    known: tuple[DraftLine, ...] = ()
    """Sites and observers, the latest first."""
    method: dict[str, str] = {}
    """Of the last timing that was typed."""

    def with_draft(self, draft: Draft) -> "Notebook":
        """Sites and observers that are new or changed are remembered."""
        fresh = [
            line for line in draft.lines if line.kind in _LINKS.values() and line not in self.draft.lines
        ]
        known: dict[tuple[Kind, str], DraftLine] = {}
        for line in (*fresh, *self.known):
            known.setdefault((line.kind, line.text[2:].rstrip()), line)
        return replace(self, draft=draft, is_saved=False, known=tuple(known.values())[:_MOST_REMEMBERED])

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
        return replace(self, draft=Draft(tuple(kept)), is_saved=True)

    def others(self, kind: Kind) -> list[DraftLine]:
        """The remembered sites or observers that the report lacks, with a letter that is free in it."""
        there = {line.text[2:].rstrip() for line in self.draft.of_kind(kind)}
        lacking = [
            line.text for line in self.known if line.kind is kind and line.text[2:].rstrip() not in there
        ]
        return [DraftLine(kind, text[0] + self.draft.free_link(kind) + text[2:]) for text in lacking]

    def timing(self, typed: str, today: date) -> dict[str, str]:
        """The columns of the timing that this line means. The very first one lacks its method."""
        events = [index for index, line in enumerate(self.draft.lines) if line.kind is Kind.EVENT]
        before = cells_of(self.draft.row(events[-1])) if events else dict(self.method)
        for key, kind in _LINKS.items():
            if before.get(key) not in (links := self.draft.links(kind)):
                before[key] = next(iter(links), "")
        return parse_timing(typed, before, today)

    def with_timing(self, cells: dict[str, str]) -> "Notebook":
        draft = self.draft.with_line(line_of(Kind.EVENT, layout.EVENT, cells))
        return replace(self.with_draft(draft), typed="", method={key: cells.get(key, "") for key in METHOD})
