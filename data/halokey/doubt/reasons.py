"""Putting a doubt into words, with the figures that were probably meant."""

from collections.abc import Callable, Iterator, Sequence

from msgspec.structs import replace

from halokey.doubt.signs import PLAINLY, UNLIKE_NEAREST, Line, Sign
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


def _in_words(field: Field, record: Observation) -> str:
    return value_in_words(field, field.of(record)) or "-"


def _named(field: Field, record: Observation) -> str:
    """A bare "unknown" would not say what is."""
    words = _in_words(field, record)
    return f"{_(field.title)} {words}" if field.of(record) is None else words


def _asked(question: str, sign: Sign, field: Field, line: Line) -> str:
    record, nearest = line.record, line.nearest or line.record
    text = _(question).format(
        title=_(field.title),
        value=_in_words(field, record),
        values=", ".join(_named(one, record) for one in sign.fields),
        halo=_in_words(fields.HALO, record),
        source=_in_words(fields.SOURCE, record),
        origin=_in_words(fields.ORIGIN, record),
        time=time_in_words(record),
        altitude=round(line.altitude() or 0),
        last_altitude=round(line.altitude(at_end=True) or 0),
        other=_in_words(field, nearest),
        other_time=time_in_words(nearest),
    )
    return text[0].upper() + text[1:]


def _first_difference(sign: Sign, record: Observation, other: Observation | None) -> Field | None:
    return next((field for field in sign.fields if other and field.of(other) != field.of(record)), None)


def _can_be_asked(question: str, field: Field, line: Line) -> bool:
    """Whether all that it names is known."""
    return not (
        field.of(line.record) is None
        or "{other}" in question
        or ("{time}" in question and line.record.start is None)
        or ("altitude}" in question and line.altitude() is None)
    )


def explain(sign: Sign, line: Line, likelihood: Callable[[Observation], float]) -> tuple[Field, str]:
    """The field and the reason. `likelihood` is 0 for a record that would be doubted too."""
    record = line.record
    if sign.question == UNLIKE_NEAREST and (field := _first_difference(sign, record, line.nearest)):
        return field, _asked(sign.question, sign, field, line)
    likelihoods = {other: likelihood(other) for other in alternatives(record, sign.fields)}
    meant = max(filter(likelihoods.get, likelihoods), key=likelihoods.__getitem__, default=None)
    field = _first_difference(sign, record, meant) or sign.fields[0]
    question = _asked(
        sign.question if _can_be_asked(sign.question, field, line) else PLAINLY, sign, field, line
    )
    if meant is None:
        return field, question + " " + _("That is unusual here.") if question.endswith("?") else question
    changed = fields.differing_fields(record, meant)
    figures = ", ".join(f"{one.letters} {one.figures(one.of(meant))}" for one in changed)
    usual = _("{figures} would be usual.").format(figures=figures)
    return field, f"{question} {usual}"
