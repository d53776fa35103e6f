"""Has saved lines judged for typing slips, on the writer's thread, and remembers the doubts."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from halokey.entry.typed_lines import Saved, TypedLines
from halokey.errors import HalokeyError
from halokey.halo.observation import Observation
from halokey.store import Store

if TYPE_CHECKING:
    from halokey.doubt import Doubt, Judge

_LINES_BEFORE = 10
"""Enough to tell whether a date breaks the order of typing."""


class Doubting:
    def __init__(self, store: Store, lines: TypedLines) -> None:
        self._store, self._lines = store, lines
        self._doubts: dict[Observation, Doubt] = {}
        self._waiting: list[Observation] = []
        self._afterwards: list[Callable[[], None]] = []
        self._is_judging = False

    @cached_property
    def _judge(self) -> "Judge":
        """Only the writer's thread uses it, and so entry does not wait for the import."""
        from halokey.doubt import Judge

        return Judge(self._store)

    def doubt_of(self, record: Observation) -> "Doubt | None":
        return self._doubts.get(record)

    def judge(self, records: Sequence[Observation], then: Callable[[], None] = lambda: None) -> None:
        """Lines that come faster than they are judged are judged together."""
        self._waiting += records
        self._afterwards.append(then)
        self._start()

    def judge_listed(self) -> None:
        """Those from earlier sittings too."""
        self.judge([row.record for row in self._lines.rows if isinstance(row, Saved) and not row.is_pending])

    def _start(self) -> None:
        if self._is_judging or not self._afterwards:
            return
        waiting, afterwards = self._waiting, self._afterwards
        self._waiting, self._afterwards, self._is_judging = [], [], True
        records = [record for record in waiting if self._lines.stored(record.identity) == record]
        typed = [
            row for row in self._lines.rows if isinstance(row, Saved) and row.is_new and not row.is_pending
        ]
        listed = [row.record for row in typed[-len(records) - _LINES_BEFORE :]]

        def done(doubts: "list[Doubt] | HalokeyError") -> None:
            self._is_judging = False
            if not isinstance(doubts, HalokeyError):  # The lines are saved; they only go unjudged.
                for record in records:
                    self._doubts.pop(record, None)
                self._doubts.update((doubt.record, doubt) for doubt in doubts)
            for then in afterwards:
                then()
            self._start()

        self._lines.writer.submit(lambda: self._judge.doubts(records, listed) if records else [], done)

    def confirm(self, record: Observation, failed: Callable[[HalokeyError], None]) -> None:
        """The line is right as it stands."""
        doubt = self._doubts.pop(record)

        def job() -> None:
            from halokey.doubt import confirm

            confirm(self._store, [record])

        def done(error: HalokeyError | None) -> None:
            if error:
                self._doubts[record] = doubt
                failed(error)

        self._lines.writer.submit(job, done)
