"""Writing a record as a key line, and where each field stands in it."""

from halokey.halo.fields import GROUPS, REMARK, SECTORS, UPPER_PILLAR, Field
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


def key_groups(record: Observation) -> str:
    """`KKOJJ MMTTg ZZZZd DDNCc EEHFV fzzGG 8HHHH`."""
    return " ".join(
        (PILLAR_MARK if UPPER_PILLAR in group else "")
        + "".join(field.figures(field.of(record)) for field in group)
        for group in GROUPS.values()
    )


def key_line(record: Observation) -> str:
    """The groups, the sectors padded to 15, and the remark as it is; no blanks at the end."""
    head = f"{key_groups(record)} {record.sectors:{SECTORS.width}} "
    return head + record.remark if record.remark else head.rstrip()
