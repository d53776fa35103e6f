"""Any series of changes by several people leaves the store as it leaves a plain dictionary."""

import tempfile
from pathlib import Path
from unittest import mock

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from halokey.errors import HalokeyError
from halokey.exchange.backup import make_backup
from halokey.halo.observation import Observation, sort_key
from halokey.store import (
    Actor,
    Archive,
    ConflictError,
    Edit,
    Edits,
    NotAllowedError,
    Store,
    StoreError,
    disk,
    journal,
    layout,
)
from halokey.store.errors import ObserverInUseError
from tests.store.damages import DAMAGES, inflict
from tests.store.made_up import files_of, observer, sighting

# Few values, so that records collide often.
owners = st.sampled_from([6, 7])
words = st.sampled_from(["", "ä"])
sightings = st.builds(
    sighting, observer=owners, year=st.sampled_from([2023, 2024]), day=st.integers(1, 3), remark=words
)
entries = st.builds(observer, owners, words)
actors = st.sampled_from([Actor("keeper"), Actor("observer-06", 6), Actor("observer-07", 7)])


def owners_of(records, observations):
    return {r.observer for r in records.values() if isinstance(r, Observation) == observations}


class Model:
    def __init__(self):
        self.records = {}
        self.changes = []
        """Each is who, the pairs of before and after, and the change that it undoes."""

    def apply(self, actor, pairs, undoes=None):
        """The error that refuses it, if any."""
        if actor.observer and any(r.observer != actor.observer for pair in pairs for r in pair if r):
            return NotAllowedError
        records = dict(self.records)
        if any(before and records.pop(before.identity, None) != before for before, _after in pairs):
            return ConflictError
        for after in (after for _before, after in pairs if after):
            if after.identity in records:
                return ConflictError
            records[after.identity] = after
        gone = owners_of(self.records, observations=False) - owners_of(records, observations=False)
        if gone & owners_of(records, observations=True) and undoes != len(self.changes):
            return ObserverInUseError
        self.records = records
        self.changes.append((actor.name, pairs, undoes))
        return None

    def stands(self, number):
        return not any(
            undoes == number and self.stands(later) for later, (*_, undoes) in enumerate(self.changes, 1)
        )

    def last_undoable(self, actor):
        own = (n for n, (who, _, undoes) in enumerate(self.changes, 1) if who == actor.name and not undoes)
        return max(filter(self.stands, own), default=None)

    def of_kind(self, observations):
        return [record for record in self.records.values() if isinstance(record, Observation) == observations]


class StoreAndModel(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self._temporary = tempfile.TemporaryDirectory()
        self.folder = Path(self._temporary.name)
        self.model = Model()
        self.last_week = {}
        self.reader = Store(self.folder)
        self.archive = Archive(self.reader)

    def teardown(self):
        self._temporary.cleanup()

    def _expect(self, error, attempt):
        if error:
            with pytest.raises(error):
                attempt()
        else:
            assert attempt().number == len(self.model.changes)

    def _apply(self, actor, pairs):
        edits = Edits()
        for before, after in pairs:
            is_sighting = isinstance(before or after, Observation)
            (edits.observations if is_sighting else edits.observers).append(Edit(before, after))
        self._expect(self.model.apply(actor, pairs), lambda: Store(self.folder, actor).apply("edit", edits))

    @rule(actor=actors, records=st.lists(sightings | entries, min_size=1, max_size=3))
    def add(self, actor, records):
        self._apply(actor, [(None, record) for record in records])

    @rule(actor=actors, record=sightings)
    def add_and_die_after_the_commit(self, actor, record):
        finish, last_step = disk.finish_committed, journal.path_of(len(self.model.changes) + 1)
        with mock.patch.object(
            disk, "finish_committed", lambda folder: disk.exists(folder, last_step) or finish(folder)
        ):
            self._apply(actor, [(None, record)])

    @precondition(lambda self: self.model.of_kind(True))
    @rule(actor=actors, data=st.data())
    def change_or_delete(self, actor, data):
        stored = st.sampled_from(self.model.of_kind(True))
        pair = st.tuples(stored, st.none() | sightings | stored)
        self._apply(actor, data.draw(st.lists(pair, min_size=1, max_size=2)))

    @rule(actor=actors, pair=st.tuples(sightings, sightings) | st.tuples(entries, entries))
    def change_what_may_be_stale(self, actor, pair):
        self._apply(actor, [pair])

    @precondition(lambda self: self.model.changes)
    @rule(actor=actors, data=st.data())
    def undo(self, actor, data):
        chosen = data.draw(st.none() | st.integers(1, len(self.model.changes)))
        store, own = Store(self.folder, actor), self.model.last_undoable(actor)
        assert getattr(store.last_undoable(), "number", None) == own
        if chosen and self.model.changes[chosen - 1][1] is None:
            self._expect(StoreError, lambda: store.undo(chosen))
        elif number := chosen or own:
            pairs = [(after, before) for before, after in self.model.changes[number - 1][1]]
            self._expect(self.model.apply(actor, pairs, number), lambda: store.undo(chosen))

    @rule()
    def catch_up(self):
        assert self.archive.records() == sorted(self.model.of_kind(True), key=sort_key)

    @precondition(lambda self: self.model.of_kind(True))
    @rule(data=st.data(), kind=st.sampled_from(sorted(DAMAGES)), chance=st.randoms(use_true_random=False))
    def damage_and_repair(self, data, kind, chance):
        disk.finish_committed(self.folder)
        path = self.folder / layout.file_of(data.draw(st.sampled_from(self.model.of_kind(True))))
        if not inflict(kind, path, self.last_week, chance):
            return
        assert Store(self.folder).check()
        with pytest.raises(HalokeyError, match="No backup"):
            make_backup(Store(self.folder))
        self.archive.records()
        assert Store(self.folder).repair().diagnosis.can_be_mended
        self.model.changes.append(("repair", None, None))
        assert self.reader.check() == []
        self.catch_up()

    @rule()
    def let_a_week_pass(self):
        disk.finish_committed(self.folder)
        self.last_week = {self.folder / path: content for path, content in files_of(self.folder).items()}

    @invariant()
    def holds_what_the_model_holds(self):
        records = sorted(self.model.of_kind(True), key=sort_key)
        assert self.reader.observations() == records
        assert self.reader.years() == sorted({record.year for record in records})
        assert set(self.reader.observers()) == set(self.model.of_kind(False))
        assert self.reader.revision() == len(self.model.changes)
        assert not self.reader.damaged


TestAgainstAModel = StoreAndModel.TestCase
TestAgainstAModel.settings = settings(max_examples=25, stateful_step_count=20)
