"""Changing one field in a whole selection, or deleting it, after a preview."""

from collections.abc import Sequence
from typing import Any

from halokey.halo.bulk_change import Plan, Proposal, Values, plan_change, read_new_value
from halokey.halo.fields import Field
from halokey.halo.observation import Observation
from halokey.halo.query.parameters import FIELDS_OF, REMARK, TIME, Parameter
from halokey.halo.query.syntax import quote
from halokey.i18n import N_, _, ngettext
from halokey.store import ChangeKind, Edit, Edits
from halokey_tui import keys
from halokey_tui.page import Page, action
from halokey_tui.screens.browser.choices import has_zeros, parameter_options, value_aid
from halokey_tui.screens.browser.query_line import QueryField
from halokey_tui.screens.edits import EditsPage, edit_row
from halokey_tui.screens.forms import FormPage
from halokey_tui.screens.menu import Item, confirm
from halokey_tui.widgets.form import Ask, Pick
from halokey_tui.widgets.lines import Line, heading, joined, text, wrap
from halokey_tui.widgets.panes import list_and_detail


def _as_note(field: Field, value: int | str | None) -> str:
    """The same in every language, since it stays in the history."""
    shown = quote(value) if isinstance(value, str) else field.figures(value).strip() or "/"
    return f"{field.letters}={shown}"


class _NewValue(Ask[Values]):
    def __init__(self, page: Page, parameter: Parameter) -> None:
        super().__init__(_("New value"), lambda typed: read_new_value(parameter, typed))
        if parameter is not REMARK:
            self.field = QueryField()
        self.parameter = parameter
        self._page = page

    @property
    def takes_zeros(self) -> bool:
        return has_zeros(self.parameter)

    def aid(self, width: int, height: int) -> list[Line]:
        if self.parameter is REMARK:
            return wrap(text(_("It takes the place of the whole remark, markers included."), "dim"), width)
        examples = "0830, /" if self.parameter is TIME else ""
        observers = self._page.session.store.observers()
        return value_aid(self.parameter, self.field.value, observers, width, height, examples=examples)


class ChangeFieldPage(FormPage):
    def __init__(self, selection: Sequence[Observation]) -> None:
        self._selection = selection
        self._field = Pick(_("Field"), parameter_options(FIELDS_OF))
        self._questions: list[Ask[Any]] = [self._field, _NewValue(self, REMARK)]
        intro = ngettext(
            "For the {count} observation shown. You will see the result before anything is changed.",
            "For all {count} observations shown. You will see the result before anything is changed.",
            len(selection),
        )
        super().__init__(_("Change a field"), self._questions, self._plan, intro.format(count=len(selection)))

    def answered(self, question: Ask[Any]) -> None:
        value = self._questions[-1]
        if question is self._field and isinstance(value, _NewValue) and value.parameter is not question.value:
            self._questions[-1] = _NewValue(self, question.value)

    def _plan(self) -> None:
        values, session = self._questions[-1].value, self.session
        stored, context, owner = (
            session.archive.records(),
            session.rules_context(),
            session.store.actor.observer,
        )
        note = " ".join(_as_note(field, value) for field, value in values.items())
        self.work(
            self.title(),
            lambda progress: plan_change(
                self._selection, values, stored, context, owner=owner, progress=progress
            ),
            lambda plan: self.open(ChangePreviewPage(plan, note)),
        )


class _PreviewPage(EditsPage):
    def store(self, kind: ChangeKind, edits: list[Edit[Observation]], note: str, yes: str, done: str) -> None:
        def finish(change: object) -> None:
            self.close()
            self.say(done.format(count=len(edits)))

        def run() -> None:
            store = self.session.store
            self.work(self.title(), lambda progress: store.apply(kind, Edits(edits), note, progress), finish)

        question = _("It is one change, and can be undone in one step.")
        confirm(self, self.title(), question, Item(yes.format(count=len(edits)), run))

    def back_label(self) -> str:
        return _("Cancel")


class ChangePreviewPage(_PreviewPage):
    """Those that cannot be changed come first, then those with a new warning."""

    def __init__(self, plan: Plan, note: str) -> None:
        self.plan = plan
        self._note = note
        self._refused = set(map(id, plan.refused))
        self._warned = [change for change in plan.changes if change.note]

    def opened(self) -> None:
        self.list_edits([*self.plan.refused, *self._warned, *(c for c in self.plan.changes if not c.note)])

    def title(self) -> str:
        return _("Preview: {change}").format(change=self._note)

    def _marked(self, proposal: Proposal, content: str = "") -> Line:
        if id(proposal) in self._refused:
            return text(f"✗ {content}", "bad")
        return text(f"! {content}", "warn") if proposal.note else text("✓ ", "good")

    def row(self, edit: Proposal, width: int) -> Line:
        return self._marked(edit) + edit_row(edit, self.observers)

    def detail(self, width: int, height: int = 0) -> list[Line]:
        proposal = self.rows.current
        if proposal is None:
            return wrap(_("All of them have this value already."), width)
        note = wrap(self._marked(proposal, proposal.note), width, indent=2) if proposal.note else []
        return note + super().detail(width)

    def draw(self, width: int, height: int) -> list[Line]:
        plan = self.plan
        counts = (
            (len(plan.changes), text("✓ " + _("{count} to change").format(count=len(plan.changes)), "good")),
            (len(self._warned), text("! " + _("{count} warned").format(count=len(self._warned)), "warn")),
            (len(plan.refused), text("✗ " + _("{count} refused").format(count=len(plan.refused)), "bad")),
            (plan.unchanged, text(_("{count} so already").format(count=plan.unchanged), "dim")),
        )
        caption = heading(joined((line for count, line in counts if count), ("  ", "plain")), width)
        return list_and_detail(self.rows, self.detail, caption, (width, height))

    @action(N_("Change them"), keys.OPEN, when=lambda page: page.plan.changes)
    def change(self) -> None:
        edits = [Edit(change.before, change.after) for change in self.plan.changes]
        yes = ngettext("Change {count} observation", "Change {count} observations", len(edits))
        done = ngettext("{count} observation changed.", "{count} observations changed.", len(edits))
        self.store("edit", edits, self._note, yes, done)


class DeletePreviewPage(_PreviewPage):
    def __init__(self, selection: Sequence[Observation], query: str) -> None:
        self._edits = [Edit(record, None) for record in selection]
        self._query = query

    def opened(self) -> None:
        self.session.store.actor.require_ownership(Edits(self._edits))
        self.list_edits(self._edits)

    def title(self) -> str:
        return _("Delete all shown")

    def draw(self, width: int, height: int) -> list[Line]:
        count = text(_("{count} to delete").format(count=len(self._edits)), "bad")
        return list_and_detail(self.rows, self.detail, heading(count, width), (width, height))

    @action(N_("Delete them"), keys.OPEN)
    def delete(self) -> None:
        yes = ngettext("Delete {count} observation", "Delete {count} observations", len(self._edits))
        done = ngettext("{count} observation deleted.", "{count} observations deleted.", len(self._edits))
        self.store("delete", self._edits, self._query, yes, done)
