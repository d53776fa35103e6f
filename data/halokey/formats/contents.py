"""What reading a file gives: records with their places, and whatever could not be read."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from msgspec import Struct, structs

from halokey.formats import limits
from halokey.halo.fields import OBSERVER
from halokey.halo.keyline import key_line
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.i18n import N_, _

if TYPE_CHECKING:
    from halokey.formats.mail import Mail

Record = TypeVar("Record", bound=Observation | ObserverEntry, covariant=True)

LINE = N_("line {number}")
RECORD = N_("record {number}")
WHOLE = ""
"""For what is said of a file as a whole."""


class Source(NamedTuple):
    """A file, a sheet of a workbook or a part of a mail."""

    name: str
    unit: str = LINE
    """What its numbers count: `.HAL` and JSON have records instead of lines."""

    def place(self, number: int) -> str:
        return ", ".join(filter(None, (self.name, self.unit and _(self.unit).format(number=number))))


class _Placed:
    __slots__ = ()
    line: int
    """From 1."""
    source: Source

    @property
    def place(self) -> str:
        return self.source.place(self.line)


class Located(_Placed, Struct, Generic[Record], frozen=True, gc=False):
    record: Record
    line: int
    source: Source
    quoted: bool = False
    """Whether it stands in the quoted part of a reply, or in a mail that was forwarded as text."""


class Fault(_Placed, Struct, frozen=True, gc=False):
    """Something wrong with a line, in the user's language."""

    line: int
    text: str
    cause: str
    kind: str
    """The cause without its particulars, by which faults are summed up."""
    source: Source
    quoted: bool = False


OnALine = TypeVar("OnALine", Located[Observation], Located[ObserverEntry], Fault)


def record_line(record: Observation | ObserverEntry) -> str:
    if isinstance(record, Observation):
        return key_line(record)
    return f"{OBSERVER.figures(record.observer)} {record.name}, {record.since}, {record.primary.place}"


class UnreadableError(Exception):
    """One line forms no record. Readers turn it into a `Fault` and go on."""

    def __init__(self, kind: str, particulars: str = "") -> None:
        super().__init__(f"{kind} {particulars}".strip())
        self.kind = kind


class DoubtfulWord(NamedTuple):
    text: str
    content: bytes
    """As it stands in the file."""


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
    doubtful_words: list[DoubtfulWord] = field(default_factory=list)
    """Those that may read otherwise in another encoding. A note says so too."""
    passed_over: list[str] = field(default_factory=list)
    """The names of attached or packed files that hold no records, such as photos."""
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
        self._require_few_unreadable()

    def _require_few_unreadable(self) -> None:
        if len(self.unreadable) > limits.MOST_UNREADABLE:
            message = _(
                "{name} has more than {limit} unreadable lines, and was given up. The first: {place}: {cause}"
            )
            first = self.unreadable[0]
            raise limits.LimitError(
                message.format(
                    name=self.name, limit=limits.MOST_UNREADABLE, place=first.place, cause=first.cause
                )
            )

    def note(self, kind: str, particulars: str, line: int, text: str, source: Source) -> None:
        self.notes.append(Fault(line, text, f"{kind} {particulars}".strip(), kind, source))

    def mark_quoted(self, lines: Collection[int]) -> None:
        def marked(items: list[OnALine]) -> list[OnALine]:
            return [structs.replace(item, quoted=True) if item.line in lines else item for item in items]

        if not lines:
            return
        self.observations, self.observers = marked(self.observations), marked(self.observers)
        self.unreadable, self.notes = marked(self.unreadable), marked(self.notes)

    def extend(self, part: "Contents") -> None:
        self.observations += part.observations
        self.observers += part.observers
        self.unreadable += part.unreadable
        self.notes += part.notes
        self.doubtful_words += part.doubtful_words
        self.passed_over += part.passed_over
        self._require_few_unreadable()

    def without_corrected_quotes(self) -> "Contents":
        """A reply's own line stands for the quoted one of the same identity, which is noted if it differs."""
        if not any(found.quoted for found in self.observations):
            return self
        own = {found.record.identity: found.record for found in self.observations if not found.quoted}
        rest = replace(self, observations=[], notes=self.notes.copy())
        for found in self.observations:
            correction = own.get(found.record.identity) if found.quoted else None
            if correction is None:
                rest.observations.append(found)
            elif correction != found.record:
                kind = _("A quoted line was left out, because the reply corrects it.")
                rest.note(kind, "", found.line, key_line(found.record), found.source)
        return rest
