"""Mail addresses. An observer's is seen only by the keeper and by its owner."""

from contextlib import suppress

from msgspec import Struct
from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.formats.mail_draft import parse_address
from halokey.i18n import LANGUAGES, language
from halokey.months.parcel import Parcel, fingerprint
from halokey.months.past import note_for
from halokey.months.tables import ADDRESSES, Address, row_of
from halokey.store import Edit, Edits, Store
from halokey.store.changes import Row

_DOCUMENT = "months"
_DRAFTS_KEPT = 1000


class Remembered(Struct, frozen=True, omit_defaults=True):
    """Each user's own."""

    centre: str = ""
    """The data centre's address."""
    inbox: str = ""
    """The folder that mails were last taken from."""
    seen: int = 0
    """Up to this change, they have looked at what others did to their records."""
    drafts: tuple[str, ...] = ()
    """Fingerprints of the latest mails and parcels that they wrote."""


def remembered(store: Store) -> Remembered:
    return store.personal(_DOCUMENT, Remembered)


def remember(store: Store, **values: object) -> None:
    store.update_personal(_DOCUMENT, Remembered, lambda stored: replace(stored, **values))


def remember_draft(store: Store, content: bytes | Parcel) -> None:
    drafts = dict.fromkeys((*remembered(store).drafts, fingerprint(content)))
    remember(store, drafts=tuple(drafts)[-_DRAFTS_KEPT:])


def is_own_draft(store: Store, content: bytes | Parcel) -> bool:
    return fingerprint(content) in remembered(store).drafts


def address_of(store: Store, observer: int) -> Address | None:
    return row_of(store, ADDRESSES, observer)


def owners_of(store: Store, address: str) -> list[int]:
    """A couple may share one."""
    return [row.observer for row in store.rows(ADDRESSES) if row.address.lower() == address.lower()]


def set_address(store: Store, observer: int, text: str, wording: str) -> None:
    """An empty text removes it. `wording` is the language of the mails that go there."""
    store.actor.require_own(observer)
    address = Address(observer, parse_address(text), wording) if text.strip() else None
    with store.held():
        stored = address_of(store, observer)
        if address != stored:
            store.apply("month", Edits(rows=[ADDRESSES.edit(stored, address)]), note_for(observer))


def edits_for_sender(store: Store, observer: int, sender: str, wording: str) -> list[Edit[Row]]:
    """The sender becomes the address of an observer who has none, unless it is known to be another's."""
    is_taken = owners_of(store, sender) or sender.lower() == remembered(store).centre.lower()
    if not is_taken and not address_of(store, observer):
        with suppress(HalokeyError):
            row = Address(observer, parse_address(sender), wording if wording in LANGUAGES else language())
            return [ADDRESSES.edit(None, row)]
    return []
