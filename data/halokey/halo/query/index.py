"""Many queries on one long list, each within the time of a key press.

Walking the records is slow, for they lie scattered in memory. So each column is read once and kept as small
numbers, one for each distinct value. A query then tests the distinct values only.
"""

import time
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from itertools import compress, count
from operator import itemgetter
from threading import Lock, Thread

from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.query import columns
from halokey.halo.query.columns import Column
from halokey.halo.query.query import Query

_BLOCK = 2000
"""Records that are read in one step: few enough that keys do not wait for it."""
_PLACES = tuple(range(_BLOCK))
_BYTE_VALUES = 256
_FEW_BLOCKS = 3


class _Block:
    def __init__(self, records: list[Observation]) -> None:
        self.records = records
        self.codes: dict[Column, bytes | Callable[[bytes], Iterable[int]]] = {}
        """A byte a record; if the values are too many for that, a function that looks up all the codes."""
        self.masks: dict[str, int] = {}
        """For each term of the last query, a byte a record. Typing changes one term at a time."""

    def mask(self, column: Column, verdicts: bytes) -> int:
        codes = self.codes[column]
        if isinstance(codes, bytes):
            return int.from_bytes(codes.translate(verdicts[:_BYTE_VALUES]))
        return int.from_bytes(bytes(codes(verdicts))) >> 8

    def passing(self, mask: int) -> Iterable[Observation]:
        # By place, so that the records that fail are not even touched.
        return map(self.records.__getitem__, compress(_PLACES, mask.to_bytes(len(self.records))))


class Index:
    def __init__(self) -> None:
        self.records: list[Observation] = []
        self.observers = Observers()
        self._blocks: list[_Block] = []
        self._codes: dict[Column, dict[object, int]] = defaultdict(lambda: defaultdict(count().__next__))
        self._lock = Lock()

    def update(self, records: list[Observation], observers: Observers) -> None:
        """Take a new list, which must not be changed afterwards. What was read of its two ends is kept."""
        kept = self._blocks if observers is self.observers else []
        start, end = 0, len(records)
        head: list[_Block] = []
        tail: list[_Block] = []
        for block in kept:
            if records[start : start + len(block.records)] != block.records:
                break
            head.append(block)
            start += len(block.records)
        for block in reversed(kept[len(head) :]):
            if records[max(start, end - len(block.records)) : end] != block.records:
                break
            tail.insert(0, block)
            end -= len(block.records)
        middle = [_Block(records[place : min(place + _BLOCK, end)]) for place in range(start, end, _BLOCK)]
        self.records, self.observers, self._blocks = records, observers, head + middle + tail

    def _read(self, block: _Block, column: Column) -> None:
        with self._lock:
            if column not in block.codes:
                codes = self._codes[column]
                read = list(map(codes.__getitem__, column(block.records, self.observers)))
                # With one more code, which `mask` drops, itemgetter gives a tuple even for a single record.
                block.codes[column] = bytes(read) if len(codes) <= _BYTE_VALUES else itemgetter(*read, 0)

    def read_ahead(self) -> Thread:
        """Read the quick columns in the background, until they are done or the list is replaced."""
        blocks = self._blocks

        def read() -> None:
            for block in blocks:
                for column in columns.QUICK:
                    if blocks is self._blocks and column not in block.codes:
                        self._read(block, column)
                        time.sleep(0)  # Lets a key through at once.

        thread = Thread(target=read, daemon=True)
        thread.start()
        return thread

    def is_slow(self, query: Query) -> bool:
        """Whether `select` would first have to work out the sky for many records."""
        slow = [clause.condition.column for clause in query.clauses if clause.parameter.slow]
        return sum(column not in block.codes for column in slow for block in self._blocks) > _FEW_BLOCKS

    def select(self, query: Query, progress: Callable[[int, int], None] | None = None) -> list[Observation]:
        """The same records as `query.select` gives."""
        if not query:
            return self.records
        for done, block in enumerate(self._blocks):
            if progress:
                progress(done, len(self._blocks))
            for column in set(query.columns).difference(block.codes):
                self._read(block, column)
        with self._lock:
            return self._passing(query)

    def _passing(self, query: Query) -> list[Observation]:
        # Columns of few values first: they are the quickest, and may leave nothing to the others.
        clauses = sorted(query.clauses, key=lambda clause: len(self._codes[clause.condition.column]))
        terms = [clause.term.text for clause in clauses]

        @cache
        def verdicts(place: int) -> bytes:
            values = self._codes[clauses[place].condition.column]
            return bytes(clauses[place].verdicts(values, self.observers)).ljust(_BYTE_VALUES, b"\0")

        for clause in clauses:
            clause.condition.test_for(self.observers)  # A name that nobody has is refused in any case.
        selected: list[Observation] = []
        for block in self._blocks:
            block.masks = {term: block.masks[term] for term in terms if term in block.masks}
            passed = -1
            for place, term in enumerate(terms):
                if passed and term not in block.masks:
                    block.masks[term] = block.mask(clauses[place].condition.column, verdicts(place))
                passed &= block.masks.get(term, 0)
            if passed:
                selected += block.passing(passed)
        return selected
