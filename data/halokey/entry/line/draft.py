"""A line while it is being typed, and what it is typed against."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, NamedTuple

from halokey.halo.fields import FIELDS, OBSERVER, Field
from halokey.halo.observation import Observation
from halokey.halo.rules import Context

Value = int | str | None
Values = Mapping[Field, Value]

# They let a rule look at a line that is not finished. No rule is asked about a field that is not settled.
_PLACEHOLDERS: dict[str, Any] = {field.name: min(field.values) for field in FIELDS if field.required}


def values_of(record: Observation) -> Values:
    return {field: field.of(record) for field in FIELDS}


def record_of(values: Values) -> Observation:
    named: dict[str, Any] = {field.name: value for field, value in values.items()}
    return Observation(**(_PLACEHOLDERS | named))


@dataclass(frozen=True)
class Surroundings:
    context: Context
    fixed: Values = field(default_factory=dict)
    """Filled in and skipped: the observer, the year and month, or both."""
    previous: Values = field(default_factory=dict)
    """The line that `+` and `*` copy."""
    original: Observation | None = None
    """The stored record, in a correction. Its own faults never block."""
    is_opened: bool = False
    """Whether the line was saved or parked before."""
    skip_low_clouds: bool = False
    """Whether c is passed over for d 4-7."""

    @property
    def is_new_line(self) -> bool:
        return not (self.is_opened or self.original)


class RemarkMode(Enum):
    START = auto()
    MARKERS = auto()
    TEXT = auto()


@dataclass(frozen=True, slots=True)
class Draft:
    values: Values = field(default_factory=dict)
    """The settled fields; `None` is "unknown". Those behind the cursor stay until they are overtyped."""
    filled: frozenset[Field] = frozenset()
    """Those that a rule settled."""
    given: Mapping[Field, Field] = field(default_factory=dict)
    """Those that a key at an earlier field settled, with that field. They are skipped, but can be reached."""
    copied: frozenset[Field] = frozenset()
    """Those that were taken from the previous line."""
    cursor: Field = OBSERVER
    typed: str = ""
    """What the field at the cursor has got so far."""
    behind: str = ""
    """The rest of the remark, if the cursor stands inside it."""
    run: str = ""
    """The digits of the current run of sectors."""
    mode: RemarkMode = RemarkMode.START
    may_be_sectors: bool = False
    """One space after the sectors, the remark may yet turn out to be more of them."""
    is_printed: bool = False
    """Whether the line is typed as it is printed: with its gaps, and with nothing filled in."""
    gap: str = ""
    """What a printed line has before its next figure."""
    keys: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """The keys that made the line, the refused ones too: what a lost figure is put into."""
    notice: str = ""
    """Something that the last key could not do, or undid, although it was taken."""
    before: "Draft | None" = field(default=None, compare=False, repr=False)
    """The draft before the last key: what Backspace returns to."""


class Refusal(NamedTuple):
    """Why a key changed nothing, or a line cannot be saved."""

    reason: str
    fits: str = ""
    """What would be taken instead."""

    @property
    def message(self) -> str:
        return f"{self.reason} {self.fits}".strip()
