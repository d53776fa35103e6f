"""Further tables, declared by whoever needs one. The store journals their rows without knowing them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

import msgspec

from halokey.i18n import _
from halokey.store.changes import Edit, Edits, Row
from halokey.store.errors import StoreError, UnfitRecordError

Value = TypeVar("Value", bound=msgspec.Struct)


@dataclass(frozen=True)
class Table(Generic[Value]):
    name: str
    """Small letters and hyphens. It names the table's folder."""
    kind: type[Value]
    place: Callable[[Value], tuple[int, int, str]]
    """A value's observer (0: nobody's), its year (0: none), and a key that is unique within these."""
    keeper_only: bool = False
    """Whether observers may not change even their own rows."""
    private: bool = False
    """Whether an observer can read only their own rows."""

    def edit(self, before: Value | None, after: Value | None) -> Edit[Row]:
        return Edit(self._row(before), self._row(after))

    def edits_in(self, edits: Edits) -> list[tuple[Value | None, Value | None]]:
        """What a change did to this table: each value before and after."""
        return [
            (self._value(edit.before), self._value(edit.after))
            for edit in edits.rows
            if edit.record.table == self.name
        ]

    def value_of(self, row: Row) -> Value:
        try:
            return msgspec.convert(row.value, self.kind)
        except msgspec.ValidationError as error:
            message = _("The store's table {name} has a row that this halokey cannot read ({cause}).")
            raise StoreError(message.format(name=self.name, cause=error)) from None

    def _value(self, row: Row | None) -> Value | None:
        return self.value_of(row) if row else None

    def _row(self, value: Value | None) -> Row | None:
        if value is None:
            return None
        try:
            as_stored = msgspec.json.decode(msgspec.json.encode(value))
            msgspec.convert(as_stored, self.kind)
        except (msgspec.ValidationError, UnicodeEncodeError) as error:
            raise UnfitRecordError(str(error)) from None
        return Row(self.name, *self.place(value), as_stored, self.keeper_only)
