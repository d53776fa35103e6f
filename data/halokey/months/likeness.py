"""Telling a corrected record from one that was removed and another that was added."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from msgspec.structs import astuple

from halokey.halo.observation import Observation

MOST_DIFFERENCES = 4
Pair = tuple[Observation, Observation]


def _neighbourhoods(record: Observation) -> list[tuple[object, ...]]:
    """Its day, time, type, site and light source, with each of them left out in turn."""
    parts = record.day, (record.hour, record.minute), record.halo, record.site, record.source
    return [(left_out, *parts[:left_out], *parts[left_out + 1 :]) for left_out in range(len(parts))]


def near_pairs(
    old: Iterable[Observation],
    new: Iterable[Observation],
    may_pair: Callable[[Observation, Observation], bool] | None = None,
) -> list[Pair]:
    """Each record is in one pair at most, and the closest are paired first.

    Two nearly agree if they have one identity, or differ in one part of it and in few fields altogether.
    """
    nearby: defaultdict[tuple[object, ...], list[Observation]] = defaultdict(list)
    for record in old:
        for neighbourhood in _neighbourhoods(record):
            nearby[neighbourhood].append(record)
    distances: dict[Pair, tuple[bool, int, bool]] = {}
    for after in new:
        for before in (one for neighbourhood in _neighbourhoods(after) for one in nearby[neighbourhood]):
            has_moved = before.identity != after.identity
            differences = sum(a != b for a, b in zip(astuple(before), astuple(after), strict=True))
            is_near = differences <= MOST_DIFFERENCES or not has_moved
            if is_near and (may_pair is None or may_pair(before, after)):
                distances[before, after] = has_moved, differences, before.day != after.day
    pairs: list[Pair] = []
    taken: set[Observation] = set()
    for pair in sorted(distances, key=distances.__getitem__):
        if taken.isdisjoint(pair):
            pairs.append(pair)
            taken.update(pair)
    return pairs


def lookalikes(old: Iterable[Observation], new: Iterable[Observation]) -> list[Pair]:
    """Those near pairs that are most likely one halo: of the same day and type."""
    return near_pairs(old, new, lambda a, b: (a.day, a.halo) == (b.day, b.halo))
