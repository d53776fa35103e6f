"""What each user's entry keeps over a restart: parked lines, a half-typed one, and "check this" marks."""

from collections.abc import Callable
from contextlib import suppress

from msgspec import Struct

from halokey.entry.draft import Value, Values
from halokey.halo.calendar import Month
from halokey.halo.fields import CODED_FIELDS, FIELDS, MONTH, OBSERVER, YEAR, Field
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


class Keeper:
    """The user's kept lines. What the store will not take now waits in memory, and is tried again."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._waiting: list[Callable[[KeptLines], KeptLines]] = []
        self._stored = KeptLines()
        self.lines = KeptLines()

    def _with_waiting(self, lines: KeptLines) -> KeptLines:
        for change in self._waiting:
            lines = change(lines)
        return lines

    def read(self) -> None:
        with suppress(StoreError):  # The next save will say why.
            self._stored = self._store.personal(_DOCUMENT, KeptLines)
        self.lines = self._with_waiting(self._stored)

    def change(self, change: Callable[[KeptLines], KeptLines]) -> StoreError | None:
        if change(self.lines) != self.lines:
            self._waiting.append(change)
            self.lines = change(self.lines)
        if self._waiting:
            try:
                self._stored = self._store.update_personal(_DOCUMENT, KeptLines, self._with_waiting)
            except StoreError as error:
                return error
            self.lines, self._waiting = self._stored, []
        return None

    def only_in_memory(self) -> list[KeptLine]:
        """The lines that would be lost if the program ended now, after one more try to store them."""
        self.change(lambda lines: lines)
        stored = (*self._stored.parked, self._stored.unfinished)
        return [line for line in (*self.lines.parked, self.lines.unfinished) if line and line not in stored]
