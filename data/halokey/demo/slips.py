"""The slips that people make, put into a few made-up records so that `check` has something to find."""

from collections.abc import Callable
from itertools import cycle
from random import Random
from typing import Any

from msgspec.structs import replace

from halokey.halo import codes
from halokey.halo.observation import Observation

_RECORDS_A_SLIP = 400

# Which records a slip can happen to, and what it changes. The first changes the identity, but stays
# unique: no made-up solar halo begins at night.
_SLIPS: tuple[tuple[Callable[[Observation], object], dict[str, Any]], ...] = (
    (lambda record: record.source == codes.MOON and record.site != codes.ELSEWHERE, {"source": codes.SUN}),
    (lambda record: record.sectors, {"sectors": ""}),
    (lambda record: record.origin in codes.CIRRUS_ORIGINS and record.cirrus, {"cover": 0}),
    (lambda record: record.site == codes.ELSEWHERE, {"remark": ""}),
    (lambda record: record.sectors, {"sectors": "b-f"}),
    (lambda record: record.front, {"precipitation": 48}),
)


def add_slips(records: list[Observation], chance: Random) -> None:
    count = min(max(len(_SLIPS), len(records) // _RECORDS_A_SLIP), len(records) // 50)
    for _number, (can_happen, changes) in zip(range(count), cycle(_SLIPS), strict=False):
        for index in range(chance.randrange(len(records)), len(records)):
            if can_happen(records[index]):
                records[index] = replace(records[index], **changes)
                break
