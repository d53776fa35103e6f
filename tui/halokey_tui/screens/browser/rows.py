"""A record as one row of a list: its key line, or words in columns."""

from textual.content import Content

from halokey.halo import fields
from halokey.halo.keyline import COLUMNS, RULER
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.words import observer_in_words, time_in_words, value_in_words
from halokey.i18n import _
from halokey_tui.themes import ACCENT, DIM
from halokey_tui.widgets.records import marked_key_line
from halokey_tui.widgets.text import Text, fit, joined, text

_ROOMY = 86


def key_header(width: int) -> str:
    return f"{RULER} {_(fields.SECTORS.title):{fields.SECTORS.width}} {_(fields.REMARK.title)}"


def key_row(record: Observation) -> Content:
    """The halo type stands out, so that the eye finds its way along the groups."""
    return marked_key_line(record, [fields.HALO], ACCENT).stylize(DIM, COLUMNS[fields.REMARK])


def _in_columns(cells: tuple[Text, ...], width: int) -> Content:
    widths = (10, 5, 22, 30) if width >= _ROOMY else (10, 5, 15, 26)
    return joined(*map(fit, cells, widths), cells[-1], separator=" ")


def words_header(width: int) -> Content:
    titles = _("Date"), _("CET"), _(fields.OBSERVER.title), _(fields.HALO.title), _(fields.REMARK.title)
    return _in_columns(titles, width)


def words_row(record: Observation, observers: Observers, width: int) -> Content:
    cells = (
        f"{record.year}-{record.month:02}-{record.day:02}",
        time_in_words(record),
        observer_in_words(record.observer, observers),
        text(value_in_words(fields.HALO, record.halo), ACCENT),
        text(record.remark, DIM),
    )
    return _in_columns(cells, width)
