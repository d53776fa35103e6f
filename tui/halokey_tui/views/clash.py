"""A conflict of an import: both versions, field by field."""

from typing import Any

from halokey.exchange.plan import Clash
from halokey.halo.observer import Observers
from halokey.i18n import _, pgettext
from halokey_tui.views.comparison import comparison
from halokey_tui.widgets.lines import Line, text, wrap


def clash_view(clash: Clash[Any], observers: Observers, width: int) -> list[Line]:
    titles = (_("Earlier") if clash.earlier else _("Stored")), pgettext("version", "New")
    lines = comparison(clash.standing, clash.incoming.record, titles, observers, width)
    if clash.earlier:
        where = _("The earlier one is in this import too: {place}").format(place=clash.earlier.place)
        lines += [[], *wrap(text(where, "dim"), width)]
    return lines
