"""What a change to the store consists of."""

from collections.abc import Callable, Iterable
from datetime import UTC, datetime
from typing import Any, Generic, Literal, TypeVar

from msgspec import Struct

from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.i18n import N_, _
from halokey.text import printable

Progress = Callable[[int, int], None]
"""Told how many steps of how many are done. If it raises, nothing is changed."""

ChangeKind = Literal[
    "enter", "edit", "delete", "import", "restore", "undo", "repair",
    "send", "receive", "close", "reopen", "query", "confirm", "photo", "month",
]  # fmt: skip

LOCAL, KEEPER, OBSERVER_PREFIX = "local", "keeper", "observer-"
"""Who a change is by: `local`, `keeper`, `keeper-NAME` or `observer-KK`."""

_KIND_NAMES: dict[ChangeKind, str] = {
    "enter": N_("entered"),
    "edit": N_("changed"),
    "delete": N_("deleted"),
    "import": N_("imported"),
    "restore": N_("changed by a restore"),
    "undo": N_("changed by an undo"),
    "repair": N_("store repaired"),
    "send": N_("month sent"),
    "receive": N_("received"),
    "close": N_("month closed"),
    "reopen": N_("month opened again"),
    "query": N_("query to the observer"),
    "confirm": N_("confirmed"),
    "month": N_("monthly round"),
    "photo": N_("photos changed"),
}


class Row(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """A row of a further table. Its `Table` knows what the value means."""

    table: str
    observer: int
    year: int
    key: str
    value: dict[str, Any]
    keeper_only: bool = False

    @property
    def identity(self) -> tuple[str, int, int, str]:
        return self.table, self.observer, self.year, self.key


Stored = Observation | ObserverEntry | Row
Record = TypeVar("Record", Observation, ObserverEntry)
Kept = TypeVar("Kept", Observation, ObserverEntry, Row)


class Edit(Struct, Generic[Kept], frozen=True, gc=False, omit_defaults=True):
    """Adds a record (no `before`), deletes one (no `after`), or replaces one."""

    before: Kept | None = None
    after: Kept | None = None

    @property
    def record(self) -> Kept:
        """As it is afterwards, or as it was if it is deleted."""
        record = self.after or self.before
        assert record is not None
        return record


class Edits(Struct, frozen=True):
    """All that one change does. It happens whole or not at all."""

    observations: list[Edit[Observation]] = []
    observers: list[Edit[ObserverEntry]] = []
    rows: list[Edit[Row]] = []

    @classmethod
    def of(cls, edits: Iterable[Edit[Any]]) -> "Edits":
        groups: dict[type, list[Edit[Any]]] = {Observation: [], ObserverEntry: [], Row: []}
        for edit in edits:
            groups[type(edit.record)].append(edit)
        return cls(*groups.values())

    def all(self) -> list[Edit[Any]]:
        return [*self.observers, *self.observations, *self.rows]

    def touched(self) -> list[tuple[int, int]]:
        records = (record for edit in self.observations for record in (edit.before, edit.after) if record)
        return sorted({(record.observer, record.year) for record in records})

    def reversed(self) -> "Edits":
        return Edits(
            [Edit(edit.after, edit.before) for edit in self.observations],
            [Edit(edit.after, edit.before) for edit in self.observers],
            [Edit(edit.after, edit.before) for edit in self.rows],
        )


class Change(Struct, frozen=True, kw_only=True):
    """The head of a journal entry. `Store.edits_of` gives its records, before and after."""

    number: int
    who: str
    when: datetime
    """In UTC."""
    kind: ChangeKind
    note: str = ""
    """Such as the names of imported files."""
    observations: int = 0
    observers: int = 0
    rows: int = 0
    undoes: int | None = None
    joined: int = 0
    """For a restore: how many changes just before it came with the backup. They stand and fall with it."""
    back_to: int | None = None
    """For a restore: the last change that store and backup had in common. Format 1 did not note it."""
    touched: list[tuple[int, int]] | None = None
    """The observer and year of its observations. Format 1 did not note them."""

    def may_touch(self, observer: int, year: int) -> bool:
        """If not, there is no need to read its edits for that year's observations."""
        return bool(self.observations) and (self.touched is None or (observer, year) in self.touched)

    @property
    def size(self) -> int:
        """How many edits it has."""
        return self.observations + self.observers + self.rows

    @property
    def numbers_joined(self) -> range:
        return range(self.number - self.joined, self.number)

    @property
    def kind_in_words(self) -> str:
        return _(_KIND_NAMES[self.kind])

    @property
    def who_in_words(self) -> str:
        if self.who.startswith(OBSERVER_PREFIX):
            return _("Observer {number}").format(number=self.who.removeprefix(OBSERVER_PREFIX))
        role, _hyphen, name = self.who.partition("-")
        if role == KEEPER:
            return (_("Keeper") + " " + name).strip()
        return _("local") if self.who == LOCAL else self.who


def new_change(
    number: int, who: str, kind: ChangeKind, edits: Edits, note: str, undoes: int | None = None
) -> Change:
    return Change(
        number=number,
        who=who,
        when=datetime.now(UTC).replace(microsecond=0),
        kind=kind,
        note=printable(note),
        observations=len(edits.observations),
        observers=len(edits.observers),
        rows=len(edits.rows),
        undoes=undoes,
        touched=edits.touched(),
    )
