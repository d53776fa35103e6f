"""A conflict of an import: both versions, field by field."""

from typing import Any

from textual.content import Content

from halokey.exchange.plan import Clash
from halokey.halo.observer import Observers
from halokey.i18n import _, pgettext
from halokey_tui.themes import DIM
from halokey_tui.widgets.records import comparison
from halokey_tui.widgets.text import lines, text


def clash_view(clash: Clash[Any], observers: Observers, width: int) -> Content:
    titles = (_("Earlier") if clash.earlier else _("Stored")), pgettext("version", "New")
    versions = comparison(clash.standing, clash.incoming.record, titles, observers, width)
    if not clash.earlier:
        return versions
    where = _("The earlier one is in this import too: {place}").format(place=clash.earlier.place)
    return lines([versions, "", text(where, DIM)])
