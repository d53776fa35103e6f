"""What an analysis can count by, and the values that a record yields for each."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from halokey.errors import HalokeyError
from halokey.halo import fields as f
from halokey.halo.derived import local_hour, split_cirrus, visible_sectors
from halokey.halo.halo_types import split_type
from halokey.halo.observer import Observers
from halokey.halo.query import columns
from halokey.halo.query.columns import Column, Records, of_fields
from halokey.halo.query.parameters import find_parameter
from halokey.halo.query.syntax import terms_of
from halokey.halo.query.values import Scale, Span, read_number
from halokey.halo.sectors import LETTERS, SECTOR_NAMES
from halokey.halo.solar_altitude import FIELDS_READ, Moment
from halokey.halo.words import value_in_words
from halokey.i18n import N_, _

_NAMED_AMOUNTS = (f.DURATION, f.PRECIPITATION)
_LONGEST_QUOTE = 40


@dataclass(frozen=True, eq=False)
class Dimension:
    name: str
    """As in a query: the key's letters, and an option after `_`."""
    letters: str
    title: str
    """In English; `_` translates it."""
    scale: Scale
    column: Column
    usual: Sequence[int] | None
    """The full range. `None` if the archive decides it: its years, its observers."""
    derive: Callable[[Any], Iterable[int | None]] = lambda value: (value,)
    """From a record's value in `column` to those that are counted."""
    field: f.Field | None = None
    is_amount: bool = False
    """Whether its values lie on a scale, as hours do and halo types do not."""
    reads: tuple[f.Field, ...] = ()
    """All that `column` needs of a record, if that is known and is not just `field`."""

    def code(self, value: int) -> int | str:
        """As programs get it."""
        return LETTERS[value - 1] if self.letters == "SE" else value

    def label(self, value: int) -> str:
        if self.field is None or self.field in (f.YEAR, f.PRECIPITATION):
            return str(self.code(value))
        return self.field.figures(value)

    def meaning(self, value: int, observers: Observers) -> str:
        """Empty if the label says it all."""
        if self.letters == "SE":
            return _(SECTOR_NAMES[LETTERS[value - 1]])
        if self.field is f.OBSERVER:
            return observers.name_of(value)
        if self.field in _NAMED_AMOUNTS:
            return value_in_words(self.field, value)
        return (self.field and self.field.name_of(value)) or ""


def _queried(name: str, column: Column, usual: Sequence[int] | None, **more: Any) -> Dimension:
    """It has its title and the spelling of its values from the query language."""
    parameter = find_parameter(name)
    assert parameter is not None
    assert parameter.scale is not None
    letters = name if name == "HO_HU" else name.partition("_")[0]
    return Dimension(name, letters, parameter.title, parameter.scale, column, usual, **more)


def _field(field: f.Field, **more: Any) -> Dimension:
    usual = None if field in (f.YEAR, f.OBSERVER) else list(field.values)
    return _queried(field.letters, of_fields(field.name), usual, field=field, **more)


def _split(field: f.Field, split: Callable[[int], tuple[int, ...]]) -> Dimension:
    single = [value for value in field.values if split(value) == (value,)]
    return _queried(f"{field.letters}_split", of_fields(field.name), single, field=field, derive=split)


def _altitude(name: str, moment: Moment) -> Dimension:
    return _queried(
        name, columns.of_solar_altitude(moment), range(-10, 91), is_amount=True, reads=FIELDS_READ
    )


def _whole_durations(records: Records, _observers: Observers) -> list[int | None]:
    """The statistics take these two markers letter for letter, also within `kAkE`."""
    return [None if "kA" in r.remark or "kE" in r.remark else r.duration for r in records]


def _read_sector(text: str) -> Span | None:
    place = LETTERS.find(text.lower()) + 1 if len(text) == 1 else 0
    return (place, place) if place else read_number(text)


_SECTORS = range(1, len(LETTERS) + 1)
_DURATION = _field(f.DURATION, is_amount=True)

# Each option follows the parameter that it belongs to.
DIMENSIONS = (
    _field(f.YEAR, is_amount=True),
    _field(f.MONTH),
    _field(f.DAY, is_amount=True),
    _queried("ZZ", of_fields(f.HOUR.name), range(24), is_amount=True),
    _queried(
        "ZZ_local", of_fields(f.HOUR.name, f.REGION.name), range(24),
        derive=lambda at: (local_hour(*at),), is_amount=True,
    ),
    _altitude("SH", "mean"),
    _altitude("SH_min", "min"),
    _altitude("SH_max", "max"),
    _field(f.OBSERVER),
    _field(f.REGION),
    _field(f.SOURCE),
    _field(f.HALO),
    _split(f.HALO, split_type),
    _DURATION,
    replace(_DURATION, name="DD_whole", title=N_("Duration, without kA and kE"), column=_whole_durations),
    _field(f.BRIGHTNESS),
    _field(f.COLOUR),
    _field(f.COMPLETENESS),
    Dimension(
        "SE", "SE", N_("Visible sectors"),
        Scale(_SECTORS, (1, len(LETTERS)), _read_sector, examples="a..h, 1..8", circular=True),
        of_fields(f.HALO.name, f.COMPLETENESS.name, f.SECTORS.name), _SECTORS,
        lambda ring: (LETTERS.index(letter) + 1 for letter in visible_sectors(*ring)),
    ),
    _queried(
        "HO_HU", of_fields(f.UPPER_PILLAR.name, f.LOWER_PILLAR.name), range(31), derive=tuple, is_amount=True
    ),
    _field(f.ORIGIN),
    _field(f.CIRRUS),
    _split(f.CIRRUS, split_cirrus),
    _field(f.COVER),
    _field(f.LOW_CLOUDS),
    _field(f.FRONT),
    _field(f.PRECIPITATION, is_amount=True),
    _field(f.SITE),
)  # fmt: skip
_BY_NAME = {dimension.name: dimension for dimension in DIMENSIONS}
_OTHER_NAMES = {"dd_whole": "DD_whole", "whole_duration": "DD_whole", "ganze_dauer": "DD_whole"}
_STAND_INS = {"time": "ZZ", "sectors": "SE"}
"""For parameters of the query language whose own values are too many to count by."""


def dimension_named(name: str) -> Dimension:
    """By its letters, or by any word that a query has for it."""
    parameter = find_parameter(name)
    letters = (
        _STAND_INS.get(parameter.english, parameter.letters) if parameter else _OTHER_NAMES.get(name.lower())
    )
    if letters not in _BY_NAME:
        message = _('An analysis cannot count by "{name}". What would fit: {names}')
        raise HalokeyError(message.format(name=name[:_LONGEST_QUOTE], names=", ".join(_BY_NAME)))
    return _BY_NAME[letters]


class Axis(NamedTuple):
    dimension: Dimension
    range_text: str
    wanted: Sequence[int]
    """The values that count, in the order in which they are shown."""


def parse_axis(text: str) -> Axis:
    """A parameter, with or without a range as in a query: `MM`, `EE_split=2..3`, `MM=11..2`."""
    name, _sign, range_text = (part.strip() for part in text.partition("="))
    dimension = dimension_named(name)
    scale, usual = dimension.scale, dimension.usual
    spans: list[Span | None] = [(usual[0], usual[-1]) if usual else scale.limits]
    if range_text:
        term, *more = terms_of(f"{name}={range_text}")
        spans = list(scale.spans(term))
        if more or not spans or None in spans:
            message = _('"{text}" is not a range of {name}. Write it like 2..5, 2.. or 2,3,8.')
            raise HalokeyError(message.format(text=range_text[:_LONGEST_QUOTE], name=dimension.name))
    wanted = dict.fromkeys(value for span in spans if span for value in range(span[0], span[1] + 1))
    return Axis(dimension, range_text, list(wanted))
