"""One observer's month with its doubtful lines, as the observer and the keeper both look it over."""

from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.content import Content

from halokey.doubt import confirm as confirm_lines
from halokey.halo.calendar import Month
from halokey.halo.keyline import RULER, key_line
from halokey.halo.observation import Observation
from halokey.halo.words import count_in_words, observer_in_words
from halokey.i18n import N_, _
from halokey.months.queries import doubtful_lines, open_queries
from halokey.months.states import require_open
from halokey.months.tables import records_of
from halokey.months.wording import Line
from halokey_tui.dialogs.changing import change
from halokey_tui.screens.months.lists import MonthlyScreen, styled
from halokey_tui.themes import WARN
from halokey_tui.widgets.records import record_in_words
from halokey_tui.widgets.text import FittedText, Text, joined, lines, text


class MonthScreen(MonthlyScreen[Observation]):
    DEFAULT_CSS = "MonthScreen > FittedText { padding: 0 1; }"
    MAY_SPLIT = True
    MORE_ACTIONS = [("correct", N_("Correct"))]
    HEADING: ClassVar[str]

    def __init__(self, observer: int, month: Month) -> None:
        super().__init__(_(self.HEADING), month, lambda width: f"  {RULER}")
        self.rows.empty = _("No observations in this month. 4 and 6 go to other months.")
        self.observer = observer
        self._advice = FittedText()
        self.reasons: dict[Observation, list[str]] = {}
        self.queried: set[Observation] = set()

    def compose(self) -> ComposeResult:
        yield self._advice
        yield from super().compose()

    def advice(self) -> list[Text]:
        raise NotImplementedError

    def further_reasons(self, records: list[Observation]) -> dict[Observation, str]:
        return {}

    def load(self) -> None:
        store = self.session.store
        records = records_of(store, self.observer, self.month)
        queries = open_queries(store, self.observer, self.month)
        self.reasons = doubtful_lines(store, self.observer, self.month, strict=self.session.is_strict)
        self.queried = {query.record for query in queries}
        for query in queries:
            others = query.lacking(self.reasons.get(query.record, []))
            self.reasons[query.record] = [_("The keeper asks: {reason}").format(reason=query.reason), *others]
        for record, reason in self.further_reasons(records).items():
            self.reasons.setdefault(record, []).append(reason)
        self.rows.show(records, self.rows.cursor)
        facts: list[Text] = [
            observer_in_words(self.observer, store.observers()),
            count_in_words(len(records)),
        ]
        if self.reasons:
            facts.append(text(_("{count} doubtful").format(count=len(self.reasons)), WARN))
        self.rows.border_title = joined(*facts, separator=" · ")
        self._advice.update(lines(self.advice()))

    def go_to(self, month: Month) -> None:
        super().go_to(month)
        self.rows.move_to(
            next((place for place, one in enumerate(self.rows.items) if one in self.reasons), 0)
        )

    def row(self, item: Observation, width: int) -> Content:
        sign = "?" if item in self.queried else "!" if item in self.reasons else " "
        return joined(text(f"{sign} ", WARN), key_line(item))

    def spelled_out(self, item: Observation, width: int) -> Content:
        context = self.session.rules_context()
        in_words = record_in_words(item, context, width, self.rows.items)
        # The rules' findings are among the words already.
        said = " ".join(in_words.plain.split())
        reasons = [reason for reason in self.reasons.get(item, []) if " ".join(reason.split()) not in said]
        name, *rest = in_words.split()
        return lines([name, *(styled([Line(f"! {reason}", "warning")], width) for reason in reasons), *rest])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "confirm":
            return self.rows.current in self.reasons
        return action != "correct" or bool(self.rows.items)

    def action_confirm(self) -> None:
        if record := self.rows.current:
            change(self.app, partial(confirm_lines, self.session.store, [record]), _("Confirmed."))

    def action_correct(self) -> None:
        from halokey_tui.screens.entry.screen import EntryScreen

        require_open(self.session.store, self.month)
        self.app.push_screen(EntryScreen(correct=self.rows.current))
