"""What is open in the browser, and the part of it that is shown."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from halokey.decoding.collection import Found
from halokey.decoding.documents import Document
from halokey.decoding.filters import ANYTHING, Filter
from halokey.decoding.series import Quantity, quantities
from halokey.decoding.wording import lacks_year, when_of


@dataclass(frozen=True, eq=False)
class Shelf:
    """A change makes a new one, so what was worked out from it never goes stale."""

    documents: Sequence[Document]
    everything: Sequence[Found]
    year: int | None = None
    wanted: Filter = ANYTHING
    folded: bool = True
    by_time: bool = False
    by_optical_class: bool = False

    @cached_property
    def distinct(self) -> list[Found]:
        return [found for found in self.everything if not found.is_repeat]

    @property
    def listed(self) -> Sequence[Found]:
        """Before the filter."""
        return self.distinct if self.folded else self.everything

    @cached_property
    def shown(self) -> list[Found]:
        shown = [found for found in self.listed if self.wanted.passes(found.report)]
        return sorted(shown, key=lambda found: when_of(found.report)) if self.by_time else shown

    @cached_property
    def undated(self) -> int:
        return sum(lacks_year(found.report) for found in self.distinct)

    @cached_property
    def quantities(self) -> list[Quantity]:
        return quantities(self.distinct, self.wanted)
