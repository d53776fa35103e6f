"""The activity over all the years."""

from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey.output import Document
from halokey.statistics.long_term import LongTermActivity
from halokey.statistics.smoothing import LONGEST_SMOOTHING, USUAL_SMOOTHING
from halokey_tui import keys
from halokey_tui.page import action
from halokey_tui.screens.forms import FormPage
from halokey_tui.screens.statistics.document import DocumentPage
from halokey_tui.screens.statistics.sections import Section
from halokey_tui.widgets.form import Ask

_STEPS = (1, 3, 6, 12, 24, 36, 60, 120)


def _parse_smoothing(typed: str) -> int:
    if typed.isdecimal() and 1 <= int(typed) <= LONGEST_SMOOTHING:
        return int(typed)
    raise HalokeyError(_("Type a number of months from 1 to {most}.").format(most=LONGEST_SMOOTHING))


class ActivityPage(DocumentPage):
    smoothing = USUAL_SMOOTHING

    def opened(self) -> None:
        self._show(LongTermActivity([], self.session.store.observers()))
        self.work(self.title(), lambda _progress: self._count(), self._show)

    def store_changed(self) -> None:
        self._show(self._count())

    def _count(self) -> LongTermActivity:
        session = self.session
        return LongTermActivity(
            session.archive.records(),
            session.store.observers(),
            active_only=self.active_only,
            earlier=self._activity,
        )

    def _show(self, activity: LongTermActivity) -> None:
        self._activity = activity
        self.renew(keep_place=True)

    def make(self) -> Document:
        return self._activity.document(self.smoothing)

    def arrange(self, document: Document) -> list[Section]:
        return [
            Section(_("Chart"), [], document.tables[0].chart, document.notes),
            Section(_("Table"), document.tables, notes=document.notes),
        ]

    def advice(self) -> str:
        return _("Enter or import solar halos seen in Germany or a neighbouring country.")

    def arguments(self) -> list[str]:
        return ["stats", "all", "--smooth", str(self.smoothing), self.observer_flag()]

    def file_stem(self) -> str:
        return _("halo-activity")

    def step(self, by: int) -> None:
        beyond = [months for months in _STEPS[::by] if (months - self.smoothing) * by > 0]
        self.smoothing = beyond[0] if beyond else self.smoothing

    def step_label(self) -> str:
        return _("Smoothing")

    def explanation(self) -> list[str]:
        return [_("A running mean of the months. Twelve of them take out the seasons. A gap has no data.")]

    @action(N_("Months to smooth"), keys.SEARCH)
    def choose(self) -> None:
        months = Ask(_("Months"), _parse_smoothing, str(self.smoothing), figures=True)

        def submit() -> None:
            self.smoothing = months.value
            self.renew()

        self.open(FormPage(_("Smoothing"), [months], submit))
