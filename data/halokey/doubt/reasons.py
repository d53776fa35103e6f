"""Putting a doubt into words, with the figures that were probably meant."""

from collections.abc import Callable, Iterator, Sequence

from msgspec.structs import replace

from halokey.doubt.signs import Line, Sign
from halokey.halo import fields
from halokey.halo.fields import CODED_FIELDS, Field
from halokey.halo.observation import Observation
from halokey.halo.words import time_in_words, value_in_words
from halokey.i18n import _

_KEYS_BESIDE = {
    "0": "12",
    "1": "024",
    "2": "0135",
    "3": "26",
    "4": "157",
    "5": "2468",
    "6": "359",
    "7": "48",
    "8": "579",
    "9": "68",
}


def _one_slip_from(figures: str) -> Iterator[str]:
    for place in range(len(figures) - 1):
        yield figures[:place] + figures[place + 1] + figures[place] + figures[place + 2 :]
    for place, figure in enumerate(figures):
        for beside in _KEYS_BESIDE.get(figure, ""):
            yield figures[:place] + beside + figures[place + 1 :]


def _figures(record: Observation, these: Sequence[Field]) -> str:
    return "".join(field.figures(field.of(record)) for field in these)


def alternatives(record: Observation, suspects: Sequence[Field]) -> Iterator[Observation]:
    """The record with one swapped or neighbouring key in these fields, as far as their tables allow."""
    if not set(suspects) <= set(CODED_FIELDS) or not _figures(record, suspects).isdigit():
        return
    for figures in _one_slip_from(_figures(record, suspects)):
        values = {}
        for field in suspects:
            values[field], figures = int(figures[: field.width]), figures[field.width :]
        if all(value in field.values for field, value in values.items()):
            yield replace(record, **{field.name: value for field, value in values.items()})


def _suspect(sign: Sign, line: Line, meant: Observation | None) -> Field:
    """Of the sign's fields, the first that is not as it was probably meant."""
    model = meant or line.nearest or line.record
    return next((one for one in sign.fields if one.of(model) != one.of(line.record)), sign.fields[0])


def _in_words(field: Field, record: Observation) -> str:
    return value_in_words(field, field.of(record)) or "-"


def explain(sign: Sign, line: Line, likelihood: Callable[[Observation], float]) -> tuple[Field, str]:
    """The field and the reason. `likelihood` is 0 for a record that would be doubted too."""
    record = line.record
    likelihoods = {other: likelihood(other) for other in alternatives(record, sign.fields)}
    meant = max(filter(likelihoods.get, likelihoods), key=likelihoods.__getitem__, default=None)
    compares = "{other}" in sign.question and line.differences(*sign.fields)
    field, nearest = _suspect(sign, line, None if compares else meant), line.nearest or record
    question = _(sign.question if compares or "{other}" not in sign.question else "{title}: {value}?").format(
        title=_(field.title),
        value=_in_words(field, record),
        values=", ".join(_in_words(one, record) for one in sign.fields),
        halo=_in_words(fields.HALO, record),
        source=_in_words(fields.SOURCE, record),
        origin=_in_words(fields.ORIGIN, record),
        time=time_in_words(record) or _("unknown"),
        altitude=round(line.altitude() or 0),
        last_altitude=round(line.altitude(at_end=True) or 0),
        other=_in_words(field, nearest),
        other_time=time_in_words(nearest),
    )
    question = question[0].upper() + question[1:]
    if meant is None or compares:
        return field, question
    changed = fields.differing_fields(record, meant)
    usual = ", ".join(f"{one.letters} {one.figures(one.of(meant))}" for one in changed)
    return field, f"{question} {_('{figures} would be usual.').format(figures=usual)}"
