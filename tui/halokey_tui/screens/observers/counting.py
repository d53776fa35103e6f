"""The count of everyone's records, which the observer pages share."""

from halokey.halo.careers import MonthlyCounts, monthly_counts
from halokey.halo.observation import Observation
from halokey_tui.session import Session


class Counts:
    """Counts anew only when the archive has changed."""

    def __init__(self, session: Session) -> None:
        self._archive = session.archive
        self._counted: list[Observation] | None = None
        self._counts: MonthlyCounts = {}

    def current(self) -> MonthlyCounts:
        records = self._archive.records()
        if records is not self._counted:
            self._counted, self._counts = records, monthly_counts(records)
        return self._counts
