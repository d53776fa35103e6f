"""Each user's analyses by name. Screens and commands share them."""

import unicodedata

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.statistics.analysis import Analysis, SavedAnalyses
from halokey.store import Store

_DOCUMENT = "analyses"
LONGEST_NAME = 60


def parse_name(text: str) -> str:
    name = " ".join(unicodedata.normalize("NFC", text).split())
    if not 0 < len(name) <= LONGEST_NAME or not name.isprintable():
        raise HalokeyError(_("A name has 1 to {limit} printable characters.").format(limit=LONGEST_NAME))
    return name


def saved_analyses(store: Store) -> dict[str, Analysis]:
    by_name = store.personal(_DOCUMENT, SavedAnalyses).by_name
    return {name: by_name[name] for name in sorted(by_name, key=str.casefold)}


def saved_analysis(store: Store, name: str) -> Analysis:
    saved, name = saved_analyses(store), parse_name(name)
    if name not in saved:
        message = _('No analysis is saved as "{name}". Saved are: {names}')
        raise HalokeyError(message.format(name=name, names=", ".join(saved) or "-"))
    return saved[name]


def save_analysis(store: Store, name: str, analysis: Analysis) -> None:
    store.update_personal(
        _DOCUMENT, SavedAnalyses, lambda old: SavedAnalyses({**old.by_name, name: analysis})
    )


def forget_analysis(store: Store, name: str) -> None:
    def without_it(old: SavedAnalyses) -> SavedAnalyses:
        return SavedAnalyses({other: kept for other, kept in old.by_name.items() if other != name})

    store.update_personal(_DOCUMENT, SavedAnalyses, without_it)
