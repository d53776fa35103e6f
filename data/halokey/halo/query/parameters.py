"""All that a query can ask about: its names in the key's letters, in English and in German."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from halokey.halo import fields as f
from halokey.halo.calendar import YEARS
from halokey.halo.codes import NO_PRECIPITATION
from halokey.halo.derived import local_hour, split_cirrus
from halokey.halo.fields import Field
from halokey.halo.halo_types import split_type
from halokey.halo.query import columns, conditions, values
from halokey.halo.query.columns import of_fields
from halokey.halo.query.conditions import Condition
from halokey.halo.query.syntax import QueryError, Term, Word
from halokey.halo.query.values import Scale
from halokey.halo.remarks import MARKERS
from halokey.halo.solar_altitude import Moment
from halokey.i18n import N_, _, language


@dataclass(frozen=True, eq=False)
class Parameter:
    letters: str
    """As in the key, so case counts. Empty if the key has none."""
    english: str
    german: str
    title: str
    """In English; `_` translates it."""
    condition: Callable[[Term], Condition]
    scale: Scale | None = None
    """None if its values have no order."""
    examples: str = ""
    aliases: tuple[str, ...] = ()
    slow: bool = False
    """Tested last, on the records that the other conditions have left."""

    @property
    def word(self) -> str:
        return self.german if language() == "de" else self.english

    @property
    def number(self) -> int:
        """Its name on the keypad."""
        return PARAMETERS.index(self) + 1

    @property
    def is_sectors(self) -> bool:
        return self.examples == conditions.SECTOR_EXAMPLES

    def what_fits(self) -> str:
        return self.scale.what_fits() if self.scale else self.examples


def _scale(field: Field, **changes: Any) -> Scale:
    return replace(
        Scale(field.values, (0, 10**field.width - 1), may_be_unknown=not field.required), **changes
    )


def _scaled(
    letters: str, words: str, title: str, condition: Callable[[Scale, Term], Condition], scale: Scale
) -> Parameter:
    english, german, *aliases = words.split()
    return Parameter(
        letters, english, german, title, partial(condition, scale), scale, aliases=tuple(aliases)
    )


def _field(field: Field, words: str, /, **changes: Any) -> Parameter:
    condition = partial(conditions.of_column, of_fields(field.name))
    return _scaled(field.letters, words, field.title, condition, _scale(field, **changes))


def _split(field: Field, words: str, title: str, split: Callable[[int], tuple[int, ...]]) -> Parameter:
    condition = partial(conditions.of_derived, of_fields(field.name), split)
    return _scaled(f"{field.letters}_split", words, title, condition, _scale(field))


def _altitude(letters: str, words: str, title: str, moment: Moment) -> Parameter:
    condition = partial(conditions.of_column, columns.of_solar_altitude(moment))
    return replace(_scaled(letters, words, title, condition, Scale(range(-90, 91), (-90, 90))), slow=True)


def _read_observer(text: str) -> values.Span | None:
    if len(text) == f.OBSERVER.width and text[0].upper() in "ABCDEF" and text[1] in "0123456789":
        text = str(f.OBSERVER.read(text))
    return values.read_number(text)


_OBSERVERS = _scale(f.OBSERVER, limits=(0, max(f.OBSERVER.values)), read=_read_observer)
_DATES = Scale(
    (),
    (values.date_number(YEARS[0], 0, 0), values.date_number(YEARS[-1], 99, 99)),
    values.read_date,
    examples="2024, 2024-01, 2024-01-31, 31.1.2024, 1/24",
    may_be_unknown=False,
)
_TIMES = Scale((), (0, 2359), values.read_time, examples="8, 8:30, 0830", circular=True)
_HOURS = _scale(f.HOUR, limits=(0, 23), circular=True)
_HEIGHTS = range(max(f.UPPER_PILLAR.values) + 1)
_NO_PRECIPITATION = dict.fromkeys(("//", "none", "kein", "keiner"), NO_PRECIPITATION)
_EITHER_HEIGHT = partial(conditions.of_derived, columns.PILLAR_HEIGHTS, tuple)
_LOCAL_HOUR = partial(conditions.of_derived, columns.HOUR_AND_REGION, lambda at: [local_hour(*at)])

DATE = _scaled("", "date datum", N_("Date"), conditions.of_date, _DATES)
TIME = _scaled(
    "ZZZZ", "time uhrzeit zeit", N_("Time (CET)"), partial(conditions.of_column, columns.times), _TIMES
)
REMARK = Parameter(
    "", "remark", "bemerkung", f.REMARK.title, conditions.of_remark,
    examples='foto, "Bad Ems", ?', aliases=("remarks", "bemerkungen", "text"),
)  # fmt: skip

OBSERVER = _scaled("KK", "observer beobachter kennzahl", f.OBSERVER.title, conditions.of_observer, _OBSERVERS)
MARKER = Parameter(
    "", "marker", "vermerk", N_("Marker"), conditions.of_marker, examples=", ".join(MARKERS)
)  # fmt: skip
ALTITUDE = _altitude("SH", "altitude sonnenhöhe sonnenhoehe", N_("Solar altitude"), "mean")

# The order gives the numbers for the keypad, which users learn and save: add new ones at the end.
PARAMETERS = (
    OBSERVER,
    DATE,
    # The archive has a record of type 00, and it should be found.
    _field(f.HALO, "type haloart halo art typ", words={"0": 0, "00": 0}),
    _field(f.SOURCE, "source lichtquelle object objekt"),
    TIME,
    _field(f.BRIGHTNESS, "brightness helligkeit"),
    _field(f.REGION, "region gebiet"),
    REMARK,
    MARKER,
    _field(f.YEAR, "year jahr", limits=(YEARS[0], YEARS[-1]), read=values.read_year),
    _field(f.MONTH, "month monat", limits=(0, 99), circular=True),
    _field(f.DAY, "day tag"),
    _field(f.SITE, "site ort beobachtungsort"),
    _scaled("ZZ", "hour stunde", f.HOUR.title, partial(conditions.of_column, of_fields(f.HOUR.name)), _HOURS),
    _field(f.MINUTE, "minute minute"),
    _field(f.ORIGIN, "origin entstehung density dichte"),
    _field(f.DURATION, "duration dauer", read=values.read_duration, examples="0..99 (10 min), 30min, 2h"),
    _field(f.COVER, "cover bedeckung"),
    _field(f.CIRRUS, "cirrus cirrus zirrus cirren"),
    _field(f.LOW_CLOUDS, "clouds wolken low_clouds"),
    _field(f.COLOUR, "colour farbe color"),
    _field(f.COMPLETENESS, "completeness vollständigkeit vollstaendigkeit"),
    _field(f.FRONT, "front front wetterfront"),
    _field(f.PRECIPITATION, "precipitation niederschlag", words=_NO_PRECIPITATION, last_is_apart=True),
    _field(f.UPPER_PILLAR, "upper_pillar obere_säule obere_saeule", valid=_HEIGHTS),
    _field(f.LOWER_PILLAR, "lower_pillar untere_säule untere_saeule", valid=_HEIGHTS),
    _scaled(
        "HO_HU", "pillar säule saeule lichtsäule", N_("Either pillar height"), _EITHER_HEIGHT,
        _scale(f.UPPER_PILLAR, valid=_HEIGHTS),
    ),
    Parameter(
        "", "sectors", "sektoren", f.SECTORS.title, conditions.of_written_sectors,
        examples=conditions.SECTOR_EXAMPLES, aliases=("sector", "sektor"),
    ),
    Parameter(
        "SE", "visible", "sichtbar", N_("Visible sectors"), conditions.of_visible_sectors,
        examples=conditions.SECTOR_EXAMPLES,
    ),
    ALTITUDE,
    _altitude("SH_min", "altitude_min sonnenhöhe_min", N_("Lowest solar altitude"), "min"),
    _altitude("SH_max", "altitude_max sonnenhöhe_max", N_("Highest solar altitude"), "max"),
    _split(f.HALO, "single_type einzelart", N_("Halo type, pairs split"), split_type),
    _split(f.CIRRUS, "single_cirrus einzelcirrus", N_("Cirrus type, mixtures split"), split_cirrus),
    _scaled("ZZ_local", "local_hour ortszeit", N_("Hour (local time)"), _LOCAL_HOUR, _HOURS),
)  # fmt: skip

_BY_LETTERS = {p.letters: p for p in PARAMETERS if p.letters} | {str(p.number): p for p in PARAMETERS}
_BY_LETTERS[f.HOUR.letters] = _BY_LETTERS["ZZ"]
_BY_WORD = {word: p for p in PARAMETERS for word in (p.english, p.german, *p.aliases)}
# Case does not count where it tells nothing apart. Of the pairs C/c, F/f and ZZ/zz, both stay as they are.
_ANY_CASE = {letters.lower(): p for letters, p in _BY_LETTERS.items()} | _BY_WORD


FIELDS_OF: dict[Parameter, tuple[Field, ...]] = {
    TIME: (f.HOUR, f.MINUTE),
    **{
        _BY_WORD.get(field.name) or _BY_LETTERS[field.letters]: (field,)
        for field in f.FIELDS
        if field not in (f.HOUR, f.MINUTE)
    },
}
"""The parameters that stand for fields of the key. The time is one: it is known or unknown as a whole."""


def find_parameter(name: str) -> Parameter | None:
    return _BY_LETTERS.get(name) or _ANY_CASE.get(name.lower().replace("-", "_").lstrip("0"))


def parameter_named(name: Word) -> Parameter:
    if found := find_parameter(name.text):
        return found
    from difflib import get_close_matches

    begun = [word for word in _BY_WORD if word.startswith(name.text.lower())]
    close = begun[:3] or get_close_matches(name.text.lower(), _BY_WORD, 3)
    names = close or [*(p.word for p in PARAMETERS[:9]), "KK", "MM", "EE", "H", "..."]
    fitting = f"1..{len(PARAMETERS)}" if name.text.isdecimal() else ", ".join(names)
    raise QueryError(name, _("No field has this name. What would fit: {names}").format(names=fitting))
