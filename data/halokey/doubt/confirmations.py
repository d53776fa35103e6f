"""The lines of which someone has said that they are right as they stand."""

from collections.abc import Iterable

from msgspec import Struct

from halokey.halo.keyline import key_groups
from halokey.halo.observation import Observation
from halokey.store import Change, Edits, Store, Table


class Confirmation(Struct, frozen=True, gc=False, forbid_unknown_fields=True):
    observer: int
    year: int
    figures: str
    """The line without its remark, so that marking a display does not bring the doubt back."""


CONFIRMED = Table("confirmed", Confirmation, lambda row: (row.observer, row.year, row.figures))


def _confirmation(record: Observation) -> Confirmation:
    return Confirmation(record.observer, record.year, f"{key_groups(record)} {record.sectors}".rstrip())


def _stored_for(store: Store, records: list[Observation]) -> set[Confirmation]:
    observers, years = {record.observer for record in records}, {record.year for record in records}
    return set(store.rows(CONFIRMED, observers=observers, years=years)) if records else set()


def confirmed(store: Store, records: Iterable[Observation]) -> list[Observation]:
    """Those of the records that are confirmed."""
    records = list(records)
    stored = _stored_for(store, records)
    return [record for record in records if _confirmation(record) in stored] if stored else []


def confirmation_edits(store: Store, records: Iterable[Observation]) -> Edits:
    """Its `rows` confirm those that are not confirmed yet."""
    records = list(records)
    stored = _stored_for(store, records)
    wanted = dict.fromkeys(map(_confirmation, records))
    return Edits(rows=[CONFIRMED.edit(None, row) for row in wanted if row not in stored])


def confirm(store: Store, records: Iterable[Observation]) -> Change | None:
    """One change, which undo takes back; none if all were confirmed before."""
    with store.held():
        edits = confirmation_edits(store, records)
        return store.apply("confirm", edits) if edits.rows else None
