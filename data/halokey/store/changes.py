"""What a change to the store consists of."""

from datetime import datetime
from typing import Generic, Literal, TypeVar

from msgspec import Struct

from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.i18n import N_, _

Record = TypeVar("Record", Observation, ObserverEntry)
ChangeKind = Literal["enter", "edit", "delete", "import", "restore", "undo"]

LOCAL, KEEPER, OBSERVER_PREFIX = "local", "keeper", "observer-"
"""Who a change is by: `local`, `keeper`, `keeper-NAME` or `observer-KK`."""

_KIND_NAMES: dict[ChangeKind, str] = {
    "enter": N_("entered"),
    "edit": N_("changed"),
    "delete": N_("deleted"),
    "import": N_("imported"),
    "restore": N_("changed by a restore"),
    "undo": N_("changed by an undo"),
}


class Edit(Struct, Generic[Record], frozen=True, gc=False, omit_defaults=True):
    """Adds a record (no `before`), deletes one (no `after`), or replaces one."""

    before: Record | None = None
    after: Record | None = None


class Edits(Struct, frozen=True):
    """All that one change does. It happens whole or not at all."""

    observations: list[Edit[Observation]] = []
    observers: list[Edit[ObserverEntry]] = []

    def reversed(self) -> "Edits":
        return Edits(
            [Edit(edit.after, edit.before) for edit in self.observations],
            [Edit(edit.after, edit.before) for edit in self.observers],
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
    undoes: int | None = None
    joined: int = 0
    """For a restore: how many changes just before it came with the backup. They stand and fall with it."""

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
