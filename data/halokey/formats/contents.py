"""What reading a file gives: records with their places, and whatever could not be read."""

from collections.abc import Container
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from msgspec import Struct, structs

from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.i18n import N_, _

if TYPE_CHECKING:
    from halokey.formats.mail import Mail

Record = TypeVar("Record", bound=Observation | ObserverEntry, covariant=True)

LINE = N_("line {number}")
RECORD = N_("record {number}")


class Source(NamedTuple):
    """A file, a sheet of a workbook or a part of a mail."""

    name: str
    unit: str = LINE
    """What its numbers count: `.HAL` and JSON have records instead of lines."""

    def place(self, number: int) -> str:
        return ", ".join(filter(None, (self.name, _(self.unit).format(number=number))))


class Located(Struct, Generic[Record], frozen=True, gc=False):
    record: Record
    line: int
    """From 1."""
    source: Source
    quoted: bool = False
    """Whether it stands in the quoted part of a reply, or in a mail that was forwarded as text."""

    @property
    def place(self) -> str:
        return self.source.place(self.line)


class Fault(Struct, frozen=True, gc=False):
    """Something wrong with a line, in the user's language."""

    line: int
    text: str
    cause: str
    kind: str
    """The cause without its particulars, by which faults are summed up."""
    source: Source
    quoted: bool = False

    @property
    def place(self) -> str:
        return self.source.place(self.line)


OnALine = TypeVar("OnALine", Located[Observation], Located[ObserverEntry], Fault)


class UnreadableError(Exception):
    """One line forms no record. Readers turn it into a `Fault` and go on."""

    def __init__(self, kind: str, particulars: str = "") -> None:
        super().__init__(f"{kind} {particulars}".strip())
        self.kind = kind


@dataclass
class Contents:
    name: str
    format: str = ""
    """In the user's words, such as "DOS export"."""
    observations: list[Located[Observation]] = field(default_factory=list)
    observers: list[Located[ObserverEntry]] = field(default_factory=list)
    unreadable: list[Fault] = field(default_factory=list)
    """Lines that gave no record."""
    notes: list[Fault] = field(default_factory=list)
    """Lines that were read, but not all of them or not beyond doubt."""
    mail: "Mail | None" = None
    """If this is one mail."""

    @property
    def is_empty(self) -> bool:
        return not (self.observations or self.observers or self.unreadable)

    def add(self, record: Observation | ObserverEntry, line: int, source: Source) -> None:
        if isinstance(record, Observation):
            self.observations.append(Located(record, line, source))
        else:
            self.observers.append(Located(record, line, source))

    def reject(self, error: UnreadableError, line: int, text: str, source: Source) -> None:
        self.unreadable.append(Fault(line, text, str(error), error.kind, source))

    def note(self, kind: str, particulars: str, line: int, text: str, source: Source) -> None:
        self.notes.append(Fault(line, text, f"{kind} {particulars}".strip(), kind, source))

    def mark_quoted(self, lines: Container[int]) -> None:
        def marked(items: list[OnALine]) -> list[OnALine]:
            return [structs.replace(item, quoted=True) if item.line in lines else item for item in items]

        self.observations, self.observers = marked(self.observations), marked(self.observers)
        self.unreadable, self.notes = marked(self.unreadable), marked(self.notes)

    def extend(self, part: "Contents") -> None:
        self.observations += part.observations
        self.observers += part.observers
        self.unreadable += part.unreadable
        self.notes += part.notes
