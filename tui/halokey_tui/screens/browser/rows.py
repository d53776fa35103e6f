"""A record as one row of a list: its key line, or words in columns."""

from halokey.halo import fields
from halokey.halo.keyline import COLUMNS, RULER, key_line
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.words import observer_in_words, time_in_words, value_in_words
from halokey.i18n import _
from halokey_tui.widgets.lines import Line, fit, joined, text

_ROOMY = 86


def key_header(width: int) -> Line:
    sectors, remark = _(fields.SECTORS.title), _(fields.REMARK.title)
    return text(f"{RULER} {sectors:{fields.SECTORS.width}} {remark}"[:width], "dim")


def key_row(record: Observation) -> Line:
    """The halo type stands out, so that the eye finds its way along the groups."""
    line, start, remark = key_line(record), COLUMNS[fields.HALO], COLUMNS[fields.REMARK]
    end = start + fields.HALO.width
    return [
        (line[:start], "plain"),
        (line[start:end], "accent"),
        (line[end:remark], "plain"),
        (line[remark:], "dim"),
    ]


def _in_columns(cells: tuple[Line, ...], width: int) -> Line:
    widths = (10, 5, 22, 30) if width >= _ROOMY else (10, 5, 15, 26)
    return joined([*map(fit, cells, widths), cells[-1]], (" ", "plain"))


def words_header(width: int) -> Line:
    titles = _("Date"), _("CET"), _(fields.OBSERVER.title), _(fields.HALO.title), _(fields.REMARK.title)
    return _in_columns(tuple(text(title, "dim") for title in titles), width)


def words_row(record: Observation, observers: Observers, width: int) -> Line:
    cells = (
        text(f"{record.year}-{record.month:02}-{record.day:02}"),
        text(time_in_words(record)),
        text(observer_in_words(record.observer, observers)),
        text(value_in_words(fields.HALO, record.halo), "accent"),
        text(record.remark, "dim"),
    )
    return _in_columns(cells, width)
