"""Renumbering and deleting an observer, with all that the store keeps under the number."""

from msgspec.structs import replace

from halokey.doubt import confirmation_edits, confirmed
from halokey.doubt.confirmations import CONFIRMED
from halokey.halo.observer_edits import require_free_number
from halokey.months.tables import ADDRESSES
from halokey.store import Edit, Edits, Store
from halokey.store.errors import ObserverInUseError
from halokey.store.photos import PHOTOS


def renumbering(store: Store, old: int, new: int) -> Edits:
    """What was sent and received stays with the old number, under which the other side knows it."""
    require_free_number(store.observers(), new)
    records = store.observations(observers=[old])
    still_right = [replace(record, observer=new) for record in confirmed(store, records)]
    return Edits(
        [Edit(record, replace(record, observer=new)) for record in records],
        [Edit(entry, replace(entry, observer=new)) for entry in store.observers().entries_of(old)],
        [
            *(PHOTOS.edit(row, replace(row, observer=new)) for row in store.rows(PHOTOS, observers=[old])),
            *(
                ADDRESSES.edit(row, replace(row, observer=new))
                for row in store.rows(ADDRESSES, observers=[old])
            ),
            *(CONFIRMED.edit(row, None) for row in store.rows(CONFIRMED, observers=[old])),
            *confirmation_edits(store, still_right).rows,
        ],
    )


def deletion(store: Store, number: int) -> Edits:
    """The address goes too, or whoever gets the number next would be written to there."""
    if records := store.observations(observers=[number]):
        raise ObserverInUseError(number, len(records))
    return Edits(
        observers=[Edit(entry, None) for entry in store.observers().entries_of(number)],
        rows=[ADDRESSES.edit(row, None) for row in store.rows(ADDRESSES, observers=[number])],
    )
