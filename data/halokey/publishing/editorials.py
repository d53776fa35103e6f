"""The editor's own title and text for a public page. They are kept, so that the web site has them too."""

from msgspec import Struct

from halokey.errors import HalokeyError
from halokey.halo.calendar import Month
from halokey.i18n import _
from halokey.store import Store

Period = Month | int
"""A month or a year."""

LONGEST_TITLE, LONGEST_TEXT = 120, 50_000
_DOCUMENT = "editorials"


class Editorial(Struct, frozen=True):
    title: str = ""
    text: str = ""
    """Plain text. An empty line ends a paragraph."""


class _Editorials(Struct, frozen=True):
    by_period: dict[str, Editorial] = {}


def editorial_of(store: Store, period: Period) -> Editorial:
    return store.personal(_DOCUMENT, _Editorials).by_period.get(str(period), Editorial())


def keep_editorial(
    store: Store, period: Period, *, title: str | None = None, text: str | None = None
) -> None:
    """What is not given stays as it is."""
    kept = editorial_of(store, period)
    editorial = Editorial(kept.title if title is None else title, kept.text if text is None else text)
    if len(editorial.title) > LONGEST_TITLE or len(editorial.text) > LONGEST_TEXT:
        message = _("A title may have {title} characters, and a text {text}.")
        raise HalokeyError(message.format(title=LONGEST_TITLE, text=LONGEST_TEXT))
    if editorial != kept:
        store.update_personal(
            _DOCUMENT, _Editorials, lambda old: _Editorials({**old.by_period, str(period): editorial})
        )
