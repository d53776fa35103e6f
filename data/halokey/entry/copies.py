"""Which lines copied from which, so that a correction can be offered to those that took over the slip."""

from collections.abc import Iterable
from typing import NamedTuple

from msgspec.structs import replace

from halokey.entry.line.draft import Draft, record_of
from halokey.entry.line.place_keys import SAME_DISPLAY
from halokey.entry.line.shifting import Typing
from halokey.halo import fields as f
from halokey.halo.fields import Field, differing_fields
from halokey.halo.observation import Identity, Observation
from halokey.store import Edit

_FILLED_FROM = {f.COVER: f.ORIGIN, f.CIRRUS: f.ORIGIN, f.REGION: f.SITE}
_START = (f.OBSERVER, f.SOURCE, f.YEAR, f.MONTH, f.DAY, f.SITE, f.HOUR, f.MINUTE)


class _Origin(NamedTuple):
    source: Identity | None
    copied: frozenset[Field]


def _same_start(one: Observation, other: Observation) -> bool:
    return one.hour is not None and all(field.of(one) == field.of(other) for field in _START)


class Copies:
    """Of lines from before this run the keys are not known: there, one display's lines count as copies."""

    def __init__(self) -> None:
        self._origins: dict[Identity, _Origin] = {}

    def note(self, record: Observation, draft: Draft, typing: Typing) -> None:
        previous = typing.around.previous
        followed = {field for field in draft.filled if _FILLED_FROM.get(field) in draft.copied}
        source = record_of(previous).identity if previous else None
        self._origins[record.identity] = _Origin(source, draft.copied | followed)

    def follow(self, before: Observation, after: Observation) -> None:
        """A correction may give a line another identity."""
        moved = {before.identity: after.identity}
        self._origins = {
            moved.get(identity, identity): _Origin(source and moved.get(source, source), copied)
            for identity, (source, copied) in self._origins.items()
        }

    def same_correction(
        self, before: Observation, after: Observation, lines: Iterable[Observation]
    ) -> list[Edit[Observation]]:
        """For those of `lines` that copied a corrected value and still hold it, at first or second hand."""
        passed_on = {before.identity: frozenset(differing_fields(before, after))}
        edits = []
        for line in lines:
            origin = self._origins.get(line.identity)
            if origin is None and _same_start(line, before):
                origin = _Origin(before.identity, frozenset((f.SOURCE, *SAME_DISPLAY)))
            if origin is None or origin.source not in passed_on or line.identity == before.identity:
                continue
            taken = passed_on[origin.source] & origin.copied
            if fields := frozenset(field for field in taken if field.of(line) == field.of(before)):
                passed_on[line.identity] = fields
                edits.append(Edit(line, replace(line, **{field.name: field.of(after) for field in fields})))
        return edits
