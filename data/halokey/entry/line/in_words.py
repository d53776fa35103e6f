"""What a line says so far."""

from halokey.entry.line.draft import Draft, Surroundings, Values
from halokey.halo import fields
from halokey.halo.fields import CODED_FIELDS, Field
from halokey.halo.words import date_in_words, observer_in_words, value_in_words

_DATE = (fields.YEAR, fields.MONTH, fields.DAY)


def _words(field: Field, values: Values, around: Surroundings) -> str:
    value = values[field]
    if field is fields.OBSERVER and isinstance(value, int):
        return observer_in_words(value, around.context.observers)
    if field in _DATE:
        year, month, day = (values.get(part) for part in _DATE)
        if isinstance(year, int) and isinstance(month, int) and isinstance(day, int):
            return date_in_words(year, month, day) if field is fields.DAY else ""
    if field is fields.HOUR and isinstance(value, int):
        minute = values.get(fields.MINUTE)
        return f"{value:02}:{minute:02}" if isinstance(minute, int) else f"{value:02}:··"
    return "" if value is None or field is fields.MINUTE else value_in_words(field, value)


def draft_in_words(draft: Draft, around: Surroundings) -> dict[Field, str]:
    """Each known value. The fixed ones are left out."""
    known = (field for field in CODED_FIELDS if field in draft.values and field not in around.fixed)
    return {field: words for field in known if (words := _words(field, draft.values, around))}
