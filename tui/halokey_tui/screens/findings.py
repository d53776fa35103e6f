"""What a check has found: summed up by kind, and each finding with its record."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from halokey.checking.problems import (
    Kind,
    Problem,
    Select,
    Severity,
    StoreCheck,
    by_kind,
    check_files,
    outcome_in_words,
    read_all,
    with_observers_of,
)
from halokey.halo.observation import Observation, sort_key
from halokey.halo.ordering import same_date
from halokey.halo.words import date_in_words
from halokey.i18n import N_, _
from halokey.store.history import recent_edits
from halokey.store.store import Progress
from halokey.user_files import read_file
from halokey_tui import keys
from halokey_tui.page import Page, action
from halokey_tui.screens.browser.page import BrowserPage
from halokey_tui.screens.browser.record_actions import delete_record, edit_record
from halokey_tui.screens.browser.rows import key_header
from halokey_tui.screens.forms import TextPage
from halokey_tui.views.comparison import marked_key_line
from halokey_tui.views.record import record_view
from halokey_tui.widgets.lines import Line, Role, fit, heading, text, wrap
from halokey_tui.widgets.panes import list_and_detail
from halokey_tui.widgets.virtual_list import VirtualList

_SIGNS: dict[Severity, tuple[str, Role]] = {
    "unreadable": ("?", "bad"),
    "fault": ("✗", "bad"),
    "warning": ("!", "warn"),
}


def _problem_row(problem: Problem, width: int) -> Line:
    finding = problem.finding
    return marked_key_line(finding.record, [finding.field]) if finding else text(problem.text)


class FindingsPage(Page):
    """One row for each kind."""

    is_stored = False

    def __init__(self, title: str) -> None:
        self._title = title
        self._outcome = ""
        self.records: list[Observation] = []
        """All that there are, in the archive's order."""
        self.focus = self.rows = VirtualList[Kind]([], self._row)

    def title(self) -> str:
        return _("Check: {what}").format(what=self._title) if self._title else _("Check")

    def explanation(self) -> list[str]:
        return [
            _(
                "A fault (✗) cannot be right. A warning (!) is only unusual. "
                "An unreadable line (?) gives no observation."
            )
        ]

    def opened(self) -> None:
        self.context = self.session.rules_context()
        self.rows.empty = _("The check did not come to its end. Go back with 0.")

    def catch_up(self, then: Callable[[], None]) -> None:
        """Take in what has changed in the store."""

    def list_kinds(self, problems: list[Problem], checked: int) -> None:
        kinds, current = by_kind(problems), self.rows.current
        titles = [kind.title for kind in kinds]
        self.rows.show(
            kinds, titles.index(current.title) if current and current.title in titles else self.rows.cursor
        )
        self._outcome = outcome_in_words(checked, kinds)
        self.rows.empty = _("There is nothing to mend. Go back with 0.")

    def _row(self, kind: Kind, width: int) -> Line:
        sign, role = _SIGNS[kind.severity]
        return [(f"{sign} {len(kind.problems):5}  ", role), (kind.title, "plain")]

    def _examples(self, width: int, height: int) -> list[Line]:
        kind = self.rows.current
        if kind is None:
            return []
        lines = wrap(text(kind.title, "strong"), width)
        return lines + [fit(_problem_row(problem, width), width) for problem in kind.problems[: height + 1]]

    def draw(self, width: int, height: int) -> list[Line]:
        examples = self._examples if self.rows.items else None
        return list_and_detail(self.rows, examples, heading(self._outcome, width), (width, height))

    @action(N_("Go through them"), keys.OPEN, when=lambda page: page.rows.current)
    def show_kind(self) -> None:
        self.open(KindPage(self, self.rows.items[self.rows.cursor]))


class StoreFindingsPage(FindingsPage):
    """A finding goes as soon as its record is mended, here or elsewhere."""

    is_stored = True

    def __init__(self, select: Select, title: str) -> None:
        super().__init__(title)
        self._check = StoreCheck(select)
        self._revision: int | None = None

    def opened(self) -> None:
        super().opened()
        self.catch_up(lambda: None)

    def store_changed(self) -> None:
        self.catch_up(lambda: None)

    def catch_up(self, then: Callable[[], None]) -> None:
        session, revision = self.session, self.session.store.revision()
        edits = None if self._revision is None else recent_edits(session.store, self._revision, revision)
        self.context = session.rules_context()

        def check_all(progress: Progress) -> None:
            self.records = session.archive.records()
            self._check.run(self.records, self.context, progress)

        def finish(nothing: None) -> None:
            self._revision = revision
            self.list_kinds(self._check.problems, self._check.checked)
            then()

        if edits is None or edits.observers:
            self.work(self.title(), check_all, finish)
        elif revision != self._revision:
            self.records = session.archive.records()
            self._check.follow(edits, self.records, self.context)
            finish(None)


class FileFindingsPage(FindingsPage):
    def __init__(self, paths: Sequence[Path]) -> None:
        super().__init__(", ".join(path.name for path in paths))
        self._paths = paths

    def opened(self) -> None:
        super().opened()

        def check(progress: Progress) -> tuple[list[Problem], int]:
            files = read_all([(path.name, partial(read_file, path)) for path in self._paths])
            self.context = with_observers_of(files, self.context)
            self.records = sorted(
                (found.record for file in files for found in file.observations), key=sort_key
            )
            return check_files(files, self.context, progress=progress)

        self.work(self.title(), check, lambda found: self.list_kinds(*found))


class KindPage(Page):
    """The findings of one kind."""

    def __init__(self, findings: FindingsPage, kind: Kind) -> None:
        self.findings = findings
        self._kind = kind
        self.focus = self.rows = VirtualList(
            kind.problems, _problem_row, _("All of these are mended. Go back with 0.")
        )

    @property
    def record(self) -> Observation | None:
        return self.rows.current.record if self.rows.current else None

    def title(self) -> str:
        return self._kind.title

    def status(self) -> str:
        return f"{self.rows.cursor + 1}/{len(self.rows.items)}" if self.rows.items else ""

    def store_changed(self) -> None:
        self.findings.catch_up(self._list_anew)

    def _list_anew(self) -> None:
        """The cursor keeps to its record, or goes on to the next."""
        kinds = (kind for kind in self.findings.rows.items if kind[:2] == self._kind[:2])
        problems = next((kind.problems for kind in kinds), [])
        here = sort_key(self.record) if self.record else 0
        self.rows.show(
            problems, sum(sort_key(problem.record) < here for problem in problems if problem.record)
        )

    def _detail(self, width: int, height: int = 0) -> list[Line]:
        problem, record, findings = self.rows.current, self.record, self.findings
        if problem is None:
            return []
        words = (
            record_view(record, findings.context, width, same_date(record, findings.records))
            if record
            else []
        )
        if problem.is_by_rule:
            return words
        sign, role = _SIGNS[problem.severity]
        return [
            *wrap(text(f"{sign} {problem.message}", role), width, indent=2),
            *(words or wrap(problem.text, width)),
        ]

    def draw(self, width: int, height: int) -> list[Line]:
        caption = heading(self.rows.current.place if self.rows.current else "", width)
        header = key_header if self.record else None
        return list_and_detail(self.rows, self._detail, caption, (width, height), header)

    @action(N_("Edit"), keys.OPEN, when=lambda page: page.findings.is_stored and page.record)
    def edit(self) -> None:
        if self.record:
            edit_record(self, self.record)

    @action(N_("In full"), keys.OPEN, when=lambda page: not page.findings.is_stored and page.rows.current)
    def show_in_full(self) -> None:
        self.open(TextPage(self.rows.items[self.rows.cursor].place, self._detail))

    @action(N_("That day"), keys.SWITCH, when=lambda page: page.record)
    def show_day(self) -> None:
        if record := self.record:
            day = [
                other
                for other in same_date(record, self.findings.records)
                if other.observer == record.observer
            ]
            title = date_in_words(record.year, record.month, record.day)
            self.open(BrowserPage(records=day, title=title, read_only=not self.findings.is_stored))

    @action(N_("Delete"), keys.REMOVE, when=lambda page: page.findings.is_stored and page.record)
    def delete(self) -> None:
        if self.record:
            delete_record(self, self.record)

    @action(N_("All of them in the browser"), when=lambda page: page.record)
    def browse(self) -> None:
        records = {id(problem.record): problem.record for problem in self.rows.items if problem.record}
        read_only = not self.findings.is_stored
        self.open(BrowserPage(records=list(records.values()), title=self.title(), read_only=read_only))
