"""Writing a record as a key line, and where each field stands in it."""

from collections.abc import Mapping
from functools import cache
from operator import attrgetter

from halokey.halo.fields import CODED_FIELDS, FIELDS, GROUPS, REMARK, SECTORS, UPPER_PILLAR, Field
from halokey.halo.observation import Observation

PILLAR_MARK = "8"
RULER = " ".join(GROUPS)


def _columns() -> dict[Field, int]:
    columns, column = {}, 0
    for group in (*GROUPS.values(), (SECTORS,), (REMARK,)):
        for field in group:
            column += len(PILLAR_MARK) if field is UPPER_PILLAR else 0
            columns[field] = column
            column += field.width
        column += 1
    return columns


COLUMNS = _columns()
"""The first column of each field, from 0."""

_TEMPLATE = " ".join(PILLAR_MARK * (UPPER_PILLAR in group) + "{}" * len(group) for group in GROUPS.values())
_coded_values = attrgetter(*(field.name for field in CODED_FIELDS))
_figures = cache(Field.figures)


def key_groups(record: Observation) -> str:
    """`KKOJJ MMTTg ZZZZd DDNCc EEHFV fzzGG 8HHHH`."""
    return _TEMPLATE.format(*map(_figures, CODED_FIELDS, _coded_values(record)))


def key_line(record: Observation) -> str:
    """The groups, the sectors padded to 15, and the remark as it is; no blanks at the end."""
    head = f"{key_groups(record)} {record.sectors:{SECTORS.width}} "
    return head + record.remark if record.remark else head.rstrip()


def partial_key_line(
    values: Mapping[Field, int | str | None], cursor: Field | None = None, typed: str = "", blank: str = "_"
) -> str:
    """An unfinished line: `typed` begins the field at `cursor`, and `blank` is each missing figure."""
    line = ""
    for field in FIELDS:
        value = values.get(field)
        if field in (SECTORS, REMARK):
            figures = typed if field is cursor and typed else str(value or "")
        elif field in values and not (field is cursor and typed):
            assert not isinstance(value, str)
            figures = field.figures(value)
        else:
            figures = (typed if field is cursor else "").ljust(field.width, blank)
        mark = PILLAR_MARK if field is UPPER_PILLAR else ""
        line = line.ljust(COLUMNS[field] - len(mark)) + mark + figures
    return line.rstrip()
