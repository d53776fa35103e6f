"""The activity of every month over all the years, smoothed."""

from collections.abc import Iterable
from datetime import datetime

from halokey.halo.calendar import MONTH_NAMES, Month
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.i18n import _
from halokey.output import Column, Document, Table
from halokey.statistics.activity import Activity, month_activity
from halokey.statistics.counted import by_month, of_active_observers, seen_by_eye
from halokey.statistics.shared_tables import ONE_DECIMAL, active_only_notes, activity_chart, activity_columns
from halokey.statistics.smoothing import smoothed


class LongTermActivity:
    """Months that are the same as in `earlier` are not worked out again."""

    def __init__(
        self,
        records: Iterable[Observation],
        observers: Observers,
        *,
        active_only: bool = False,
        earlier: "LongTermActivity | None" = None,
    ) -> None:
        self.active_only = active_only
        self._observers: Observers = observers
        seen = seen_by_eye(records)
        self._records: dict[Month, list[Observation]] = by_month(
            of_active_observers(seen, observers) if active_only else seen
        )

        def activity_of(month: Month, found: list[Observation]) -> Activity | None:
            if earlier and earlier._observers is observers and earlier._records.get(month) == found:
                return earlier.months.get(month)
            return month_activity(month, found, observers) if month.month in MONTH_NAMES else None

        activities = {month: activity_of(month, found) for month, found in self._records.items()}
        known = {month: activity for month, activity in activities.items() if activity and activity.observers}
        self.months: dict[Month, Activity | None] = {}
        """From the first to the last month with an activity; `None` where no observation counts."""
        month, last = min(known, default=None), max(known, default=None)
        while month and last and month <= last:
            self.months[month] = known.get(month)
            month = month.plus(1)

    def document(self, smoothing: int) -> Document:
        real = [activity.real if activity else None for activity in self.months.values()]
        relative = [activity.relative if activity else None for activity in self.months.values()]
        curves = smoothed(real, smoothing), smoothed(relative, smoothing)
        times = [datetime(month.year, month.month, 15) for month in self.months]
        nothing = _("No observation counts for the activity.")
        table = Table(
            "activity",
            "",
            [
                Column("month", _("Month"), right=True),
                *activity_columns(),
                Column("real_smoothed", _("Real, smoothed"), ONE_DECIMAL),
                Column("relative_smoothed", _("Relative, smoothed"), ONE_DECIMAL),
            ],
            [
                (str(month), *(None if value is None else round(value, 4) for value in values))
                for month, *values in zip(self.months, real, relative, *curves, strict=True)
            ],
            empty=nothing,
            chart=activity_chart("lines", times, "", *curves) if times else None,
            side_by_side=2,
        )
        smoothing_note = _("Running mean over {count} months.").format(count=smoothing)
        return Document(
            _("Halo activity over the years"),
            [table],
            [smoothing_note if smoothing > 1 else _("Single months."), *active_only_notes(self.active_only)],
            json={"kind": "activity", "smoothing": smoothing},
            nothing="" if times else nothing,
        )
