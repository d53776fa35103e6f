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

    @cached_property
    def _judge(self) -> "Judge":
        """Only the writer's thread uses it, and so entry does not wait for the import."""
        from halokey.doubt import Judge

        return Judge(self._store)

    def doubt_of(self, record: Observation) -> "Doubt | None":
        return self._doubts.get(record)

    def judge(self, records: Sequence[Observation], then: Callable[[], None] = lambda: None) -> None:
        """Once the writer has done what it was given before."""
        typed = self._lines.last_saved(len(records) + _LINES_BEFORE)

        def done(doubts: "list[Doubt]") -> None:
            for record in records:
                self._doubts.pop(record, None)
            self._doubts.update((doubt.record, doubt) for doubt in doubts)
            then()

        def failed(_error: HalokeyError) -> None:
            then()  # The lines are saved; they only go unjudged.

        self._lines.writer.submit(lambda: self._judge.doubts(records, typed) if records else [], done, failed)

    def judge_listed(self) -> None:
        """Those from earlier sittings too."""
        self.judge([row.record for row in self._lines.rows if isinstance(row, Saved) and not row.is_pending])

    def confirm(self, record: Observation, tell: Callable[[HalokeyError], None]) -> None:
        """The line is right as it stands."""
        doubt = self._doubts.pop(record)

        def job() -> None:
            from halokey.doubt import confirm

            confirm(self._store, [record])

        def failed(error: HalokeyError) -> None:
            self._doubts[record] = doubt
            tell(error)

        self._lines.writer.submit(job, lambda _nothing: None, failed)
