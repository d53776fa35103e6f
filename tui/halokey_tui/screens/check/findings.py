"""What a check has found, summed up by kind."""

from collections.abc import Callable, Sequence
from pathlib import Path

from textual.binding import Binding

from halokey.checking import problems as checking
from halokey.checking.files import FileCheck
from halokey.checking.problems import Kind, Outcome, Select, StoreCheck
from halokey.doubt import Judge
from halokey.halo.observation import Observation, sort_key
from halokey.i18n import N_, _
from halokey.store.history import recent_edits
from halokey.store.store import Progress
from halokey_tui import keys
from halokey_tui.dialogs.encoding import choose_encoding
from halokey_tui.screens.check.kind import SIGNS, KindScreen, problem_row
from halokey_tui.screens.files.importing import inputs_of
from halokey_tui.themes import STRONG
from halokey_tui.widgets.list_detail import ListDetailScreen
from halokey_tui.widgets.text import Text, fit, joined, lines, text

_EXAMPLES = 6


class Findings(ListDetailScreen[Kind]):
    BINDINGS = [
        Binding(keys.OPEN, "open", N_("Go through them")),
        Binding(keys.ADD, "slips", N_("Look for slips too")),
    ]
    is_stored = False

    def __init__(self, what: str) -> None:
        super().__init__(_("Check: {what}").format(what=what) if what else _("Check"))
        self.context = self.session.rules_context()
        self.records: list[Observation] = []
        """All that there are, in the archive's order."""
        self.with_slips = False
        self.rows.empty = _("The check did not come to its end. Go back with 0.")

    def explanation(self) -> str:
        return _(
            "A fault (✗) cannot be right. A warning (!) is only unusual. A doubt (?) is a valid line that "
            "looks like a typing slip: correct it or confirm it."
        )

    def on_mount(self) -> None:
        self._check(slips=False)

    def run(self, slips: bool, progress: Progress) -> Outcome:
        """On a thread."""
        raise NotImplementedError

    def _check(self, *, slips: bool, then: Callable[[], None] = lambda: None) -> None:
        def done(found: Outcome) -> None:
            self.with_slips = slips
            self.list_kinds(found)
            then()

        self.app.run_job(self.title or "", lambda progress: self.run(slips, progress), done)

    def catch_up(self, then: Callable[[], None]) -> None:
        """Take in what has changed in the store."""
        if self.with_slips:  # A line of the files may have been confirmed.
            self._check(slips=True, then=then)

    def store_changed(self) -> None:
        self.catch_up(lambda: None)

    def list_kinds(self, outcome: Outcome) -> None:
        kinds, current = checking.by_kind(outcome.problems), self.rows.current
        same = (place for place, kind in enumerate(kinds) if current and kind.title == current.title)
        self.rows.border_title = text(checking.outcome_in_words(outcome))
        self.rows.empty = _("There is nothing to mend. Go back with 0.")
        self.rows.show(kinds, next(same, self.rows.cursor))

    def row(self, item: Kind, width: int) -> Text:
        sign, style = SIGNS[item.severity]
        return joined(text(f"{sign} {len(item.problems):5}  ", style), item.title)

    def spelled_out(self, item: Kind, width: int) -> Text:
        examples = (fit(problem_row(problem), width) for problem in item.problems[:_EXAMPLES])
        return lines([text(item.title, STRONG), *examples])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return {"open": bool(self.rows.items), "slips": not self.with_slips}.get(action, True)

    def action_open(self) -> None:
        self.app.push_screen(KindScreen(self, self.rows.items[self.rows.cursor]))

    def action_slips(self) -> None:
        def to_the_doubts() -> None:
            if doubts := [place for place, kind in enumerate(self.rows.items) if kind.severity == "doubt"]:
                self.rows.jump_to(doubts[0])
            else:
                self.app.say(_("No line looks like a slip."))

        self._check(slips=True, then=to_the_doubts)


class StoreFindings(Findings):
    """A finding goes as soon as its record is mended, here or elsewhere."""

    is_stored = True

    def __init__(self, what: str, select: Select | None) -> None:
        super().__init__(what)
        self._select = select
        self._found: StoreCheck | None = None
        self._checked_at = 0

    def run(self, slips: bool, progress: Progress) -> Outcome:
        session, revision = self.session, self.session.store.revision()
        self.context, self.records = session.rules_context(), session.archive.records()
        check = StoreCheck(self._select, Judge(session.store) if slips else None)
        check.run(self.records, self.context, progress)
        self._found, self._checked_at = check, revision
        return check.outcome

    def catch_up(self, then: Callable[[], None]) -> None:
        revision = self.session.store.revision()
        edits = recent_edits(self.session.store, self._checked_at, revision)
        if self._found is None or edits is None or edits.observers:
            self._check(slips=self.with_slips, then=then)
        elif revision != self._checked_at:
            self.records, self._checked_at = self.session.archive.records(), revision
            self._found.follow(edits, self.records, self.context)
            self.list_kinds(self._found.outcome)
            then()


class FileFindings(Findings):
    MORE_ACTIONS = [("encoding", N_("Encoding"))]

    def __init__(self, paths: Sequence[Path]) -> None:
        super().__init__(", ".join(path.name for path in paths))
        self._paths = paths
        self._encoding: str | None = None

    def action_encoding(self) -> None:
        def read_again(encoding: str | None) -> None:
            self._encoding = encoding
            self._check(slips=self.with_slips)

        choose_encoding(self.app, read_again)

    def run(self, slips: bool, progress: Progress) -> Outcome:
        check = FileCheck(inputs_of(self._paths), self.session.rules_context(), self._encoding)
        self.context, self.records = check.context, sorted(check.records, key=sort_key)
        return check.run(
            judge=Judge(self.session.store, self.context.observers) if slips else None, progress=progress
        )
