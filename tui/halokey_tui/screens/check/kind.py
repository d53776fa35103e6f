"""The findings of one kind, each with its record."""

from collections.abc import Callable
from typing import Protocol

from textual.binding import Binding
from textual.content import Content

from halokey import doubt
from halokey.checking.problems import Kind, Problem, Severity
from halokey.halo.observation import Observation, sort_key
from halokey.halo.ordering import same_date
from halokey.halo.rules import Context
from halokey.halo.words import date_in_words
from halokey.i18n import N_, _, ngettext
from halokey_tui import keys
from halokey_tui.dialogs.changing import change_if_confirmed
from halokey_tui.screens.browser.record_actions import RecordActions
from halokey_tui.screens.browser.rows import key_header
from halokey_tui.screens.browser.screen import BrowserScreen
from halokey_tui.themes import BAD, DIM, WARN
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.records import marked_key_line, record_in_words
from halokey_tui.widgets.text import Text, hanging, lines, text

SIGNS: dict[Severity, tuple[str, str]] = {
    "unreadable": ("✗", BAD),
    "fault": ("✗", BAD),
    "warning": ("!", WARN),
    "doubt": ("?", WARN),
}
_MOST_SHOWN = 50


class Check(Protocol):
    """The screen with all kinds."""

    is_stored: bool
    context: Context
    records: list[Observation]
    rows: LongList[Kind]

    def catch_up(self, then: Callable[[], None]) -> None: ...


def problem_row(problem: Problem) -> Content:
    finding = problem.finding
    return (
        marked_key_line(finding.record, [finding.field]) if finding else text(problem.text or problem.place)
    )


class KindScreen(RecordActions[Problem]):
    BINDINGS = [
        Binding(keys.OPEN, "correct", N_("Edit")),
        Binding(keys.OPEN, "in_full", N_("In full")),
        Binding(keys.ADD, "confirm", N_("It is right")),
        Binding(keys.SWITCH, "day", N_("That day")),
        Binding(keys.REMOVE, "delete", N_("Delete")),
        Binding("f", "correct_in_form", N_("Correct in a form"), show=False),
    ]
    MORE_ACTIONS = [
        ("browse", N_("All of them in the browser")),
        ("confirm_all", N_("All of them are right")),
        ("in_full", N_("In full")),
    ]

    def __init__(self, check: Check, kind: Kind) -> None:
        super().__init__(kind.title, kind.problems, key_header if kind.problems[0].record else None)
        self._check, self._kind = check, kind
        self.rows.empty = _("All of these are mended. Go back with 0.")

    @property
    def record(self) -> Observation:
        record = self.rows.items[self.rows.cursor].record
        assert record is not None
        return record

    def row(self, item: Problem, width: int) -> Text:
        return problem_row(item)

    def spelled_out(self, item: Problem, width: int) -> Text:
        sign, style = SIGNS[item.severity]
        rows: list[Text] = [text(item.place, DIM)] if item.place else []
        if not item.is_by_rule:
            rows.append(text(hanging(f"{sign} ", item.message, width), style))
        if record := item.record:
            return lines([*rows, record_in_words(record, self._check.context, width, self._day_of(record))])
        return lines([*rows, item.text])

    def _day_of(self, record: Observation) -> list[Observation]:
        return [
            other for other in same_date(record, self._check.records) if other.observer == record.observer
        ]

    def store_changed(self) -> None:
        self._check.catch_up(self._list_anew)

    def _list_anew(self) -> None:
        """The cursor keeps to its record, or goes on to the next."""
        problems = next((kind.problems for kind in self._check.rows.items if kind[:2] == self._kind[:2]), [])
        current, cursor = self.rows.current, self.rows.cursor
        if self._check.is_stored and current and current.record:
            cursor = sum(sort_key(one.record) < sort_key(current.record) for one in problems if one.record)
        self.rows.show(problems, cursor)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        has_record = bool(self.rows.current and self.rows.current.record)
        if action in ("correct", "correct_in_form", "delete"):
            return has_record and self._check.is_stored
        if action in ("confirm", "confirm_all"):
            return has_record and self._kind.severity == "doubt"
        if action == "in_full":
            return bool(self.rows.items)
        return has_record or action not in ("day", "browse")

    def _browse(self, records: list[Observation], title: str) -> None:
        self.app.push_screen(BrowserScreen(records, title, read_only=not self._check.is_stored))

    def action_day(self) -> None:
        record = self.record
        self._browse(self._day_of(record), date_in_words(record.year, record.month, record.day))

    def action_browse(self) -> None:
        self._browse(
            list(dict.fromkeys(one.record for one in self.rows.items if one.record)), self._kind.title
        )

    def action_confirm(self) -> None:
        self._confirm([self.rows.items[self.rows.cursor]])

    def action_confirm_all(self) -> None:
        self._confirm(list(self.rows.items))

    def _confirm(self, doubts: list[Problem]) -> None:
        records, store, title = [one.record for one in doubts if one.record], self.session.store, _("Confirm")
        question = ngettext(
            "This line is as it was observed, and will not be doubted again.",
            "These {count} lines are as they were observed, and will not be doubted again.",
            len(records),
        ).format(count=len(records))

        shown = lines([question, "", *map(problem_row, doubts[:_MOST_SHOWN])])
        change_if_confirmed(self.app, title, shown, title, lambda: doubt.confirm(store, records))
