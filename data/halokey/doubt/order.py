"""People type a list in the order of its dates. A line that breaks that order may have the wrong day."""

from collections.abc import Sequence

from halokey.halo.observation import Observation
from halokey.halo.ordering import date_of

WITNESSES = 3
"""So many lines on each side must be in order, or the list is taken to have none."""


def breaks_order(
    record: Observation, before: Sequence[Observation], after: Sequence[Observation] = ()
) -> bool:
    """`before` and `after` are the same observer's next few lines on each side, as they were typed."""
    dates = [date_of(other) for other in (*before, *after)]
    if len(before) < WITNESSES or dates != sorted(dates):
        return False
    is_early = record.year_month == before[-1].year_month and record.day < before[-1].day
    is_late = len(after) == WITNESSES and date_of(record) > date_of(after[-1])
    return is_early or is_late
