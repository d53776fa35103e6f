"""What each user's entry keeps over a restart: parked lines, a half-typed one, and "check this" marks."""

from collections.abc import Callable, Iterable
from contextlib import suppress

from msgspec import Struct

from halokey.entry.known import Year, years_named
from halokey.entry.line.draft import Value, Values, values_of
from halokey.entry.writer import Writer
from halokey.errors import HalokeyError
from halokey.halo.calendar import Month
from halokey.halo.fields import CODED_FIELDS, FIELDS, MONTH, OBSERVER, REMARK, YEAR, Field
from halokey.halo.keyline import partial_key_line
from halokey.halo.observation import Identity, Observation
from halokey.store import Store, StoreError

_DOCUMENT = "entry"
_FIELD_OF = {field.letters: field for field in FIELDS}


class KeptLine(Struct, frozen=True, omit_defaults=True):
    fields: dict[str, Value]
    """The settled values by the key's letters; JJ with its century."""
    at: str = ""
    """The letters of the field at the cursor."""
    typed: str = ""
    original: Observation | None = None
    had_refusal: bool = False
    given: dict[str, str] = {}
    """As in `Draft`, by letters."""
    cause: str = ""
    """Why it was parked, if the line itself does not show that."""
    is_due: bool = False
    """Only a busy store kept it from being saved, so the next sitting tries again."""
    is_deletion: bool = False
    """What is due is to delete `original`."""

    @classmethod
    def of(cls, record: Observation, original: Observation | None, had_refusal: bool = False) -> "KeptLine":
        return cls(by_letters(values_of(record)), REMARK.letters, original=original, had_refusal=had_refusal)

    def __post_init__(self) -> None:
        """So that a garbled file counts as damaged, and does not stop the entry page at every start."""
        for field, value in self.values.items():
            is_text = field not in CODED_FIELDS
            if isinstance(value, str) != is_text:
                raise ValueError(f"{field.letters}: {value!r}")

    @property
    def values(self) -> Values:
        return {field: self.fields[letters] for letters, field in _FIELD_OF.items() if letters in self.fields}

    @property
    def cursor(self) -> Field | None:
        return _FIELD_OF.get(self.at)

    @property
    def given_fields(self) -> dict[Field, Field]:
        pairs = ((_FIELD_OF.get(field), _FIELD_OF.get(giver)) for field, giver in self.given.items())
        return {field: giver for field, giver in pairs if field and giver}

    def may_belong_to(self, observer: int, month: Month) -> bool:
        wanted = {OBSERVER: observer, YEAR: month.year, MONTH: month.month}
        return all(self.values.get(field, value) == value for field, value in wanted.items())

    def key_line(self, blank: str = "_") -> str:
        return partial_key_line(self.values, self.cursor, self.typed, blank)


def by_letters(values: Values) -> dict[str, Value]:
    return {field.letters: value for field, value in values.items()}


class KeptLines(Struct, frozen=True, omit_defaults=True):
    parked: tuple[KeptLine, ...] = ()
    unfinished: KeptLine | None = None
    to_check: tuple[Identity, ...] = ()
    copied_past: tuple[Identity, ...] = ()
    """Those to check because they copied from the line before a parked one."""

    @property
    def years(self) -> set[Year]:
        """Those that it takes to list the lines."""
        originals = (line.original.identity for line in self.parked if line.original)
        years: set[Year] = {identity[:2] for identity in (*self.to_check, *originals)}
        return years.union(*(years_named(line.values) for line in self.parked))


def stored_lines(store: Store) -> KeptLines:
    return store.personal(_DOCUMENT, KeptLines)


Alteration = Callable[[KeptLines], KeptLines]


def _altered(lines: KeptLines, alterations: Iterable[Alteration]) -> KeptLines:
    for alter in alterations:
        lines = alter(lines)
    return lines


class Keeper:
    """The user's kept lines. A change holds at once, and waits in memory until the writer has stored it."""

    def __init__(self, store: Store, writer: Writer) -> None:
        self.lines = KeptLines()
        self.failed: Callable[[HalokeyError], None] = lambda error: None
        self._store, self._writer = store, writer
        self._waiting: list[Alteration] = []
        self._stored = KeptLines()
        self._is_writing = False

    def read(self) -> KeptLines:
        """On any thread."""
        with suppress(StoreError):  # The next save will say why.
            return stored_lines(self._store)
        return self._stored

    def take(self, stored: KeptLines) -> None:
        self._stored, self.lines = stored, _altered(stored, self._waiting)

    def change(self, alter: Alteration) -> None:
        if alter(self.lines) != self.lines:
            self._waiting.append(alter)
            self.lines = alter(self.lines)
        self.write()

    def write(self) -> None:
        if self._is_writing or not self._waiting:
            return
        self._is_writing, batch = True, tuple(self._waiting)

        def job() -> KeptLines:
            return self._store.update_personal(_DOCUMENT, KeptLines, lambda lines: _altered(lines, batch))

        def done(stored: KeptLines) -> None:
            self._is_writing = False
            del self._waiting[: len(batch)]
            self.take(stored)
            self.write()

        def failed(error: HalokeyError) -> None:
            self._is_writing = False
            self.failed(error)

        self._writer.submit(job, done, failed)

    def only_in_memory(self) -> list[KeptLine]:
        """The lines that would be lost if the program ended now."""
        stored = (*self._stored.parked, self._stored.unfinished)
        lines = (*self.lines.parked, self.lines.unfinished)
        return [line for line in lines if line and line not in stored and not line.is_deletion]
