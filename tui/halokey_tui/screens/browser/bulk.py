"""Changing one field in a whole selection, or deleting it, after a preview."""

from collections.abc import Sequence
from typing import Any

from textual.binding import Binding
from textual.content import Content

from halokey.halo.bulk_change import Plan, Proposal, Values, plan_change, read_new_value
from halokey.halo.fields import Field
from halokey.halo.observation import Observation
from halokey.halo.query.parameters import FIELDS_OF, REMARK, TIME
from halokey.halo.query.syntax import quote
from halokey.i18n import N_, _, ngettext
from halokey.store import ChangeKind, Edit, Edits
from halokey.store.store import Progress
from halokey_tui import keys
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.screens.browser.edits import EditsScreen, edit_row
from halokey_tui.screens.browser.query_form import ValuesForm
from halokey_tui.screens.browser.query_input import AskValue, parameter_options
from halokey_tui.themes import BAD, DIM, GOOD, WARN
from halokey_tui.widgets.questions import Ask, Pick
from halokey_tui.widgets.text import Text, joined, lines, text


def _as_note(field: Field, value: int | str | None) -> str:
    """The same in every language, since it stays in the history."""
    shown = quote(value) if isinstance(value, str) else field.figures(value).strip() or "/"
    return f"{field.letters}={shown}"


class ChangeFieldForm(ValuesForm):
    def __init__(self, records: Sequence[Observation]) -> None:
        self._records = records
        self._field = Pick(_("Field"), parameter_options(FIELDS_OF))
        self._value = AskValue(_("New value"), self._read, REMARK)
        intro = ngettext(
            "For the {count} observation shown. You will see the result before anything is changed.",
            "For all {count} observations shown. You will see the result before anything is changed.",
            len(records),
        ).format(count=len(records))
        super().__init__(_("Change a field"), [self._field, self._value], self._plan, intro, stays=True)

    def _read(self, typed: str) -> Values:
        return read_new_value(self._field.answer, typed)

    def answered(self, question: Ask[Any]) -> None:
        if question is self._field:
            self._value.ask_for(question.answer)
            if question.answer is REMARK:
                self._value.hint = _("It takes the place of the whole remark, markers included.")
            elif question.answer is TIME:
                self._value.hint = _("What would fit: {values}").format(values="0830, /")

    def _plan(self) -> None:
        values, session = self._value.answer, self.session

        def plan(progress: Progress) -> Plan:
            stored, owner = session.archive.records(), session.store.actor.observer
            return plan_change(
                self._records, values, stored, session.rules_context(), owner=owner, progress=progress
            )

        def preview(plan: Plan) -> None:
            self.app.push_screen(ChangePreview(plan, " ".join(map(_as_note, values, values.values()))))
            self.close()

        self.app.run_job(_("Change a field"), plan, preview)


class _Preview(EditsScreen):
    def carry_out(
        self, kind: ChangeKind, edits: list[Edit[Observation]], note: str, yes: str, done: str
    ) -> None:
        store, title = self.session.store, self.title or ""

        def finish(_change: object) -> None:
            self.close()
            self.app.say(done.format(count=len(edits)))

        def run() -> None:
            self.app.run_job(title, lambda progress: store.apply(kind, Edits(edits), note, progress), finish)

        question = yes.format(count=len(edits)) + "? " + _("It is one change, and can be undone in one step.")
        confirm(self.app, title, question, _("Delete them") if kind == "delete" else _("Change them"), run)


class ChangePreview(_Preview):
    """Those that cannot be changed come first, then those with a new warning."""

    BINDINGS = [Binding(keys.OPEN, "change", N_("Change them"))]

    def __init__(self, plan: Plan, note: str) -> None:
        warned = [change for change in plan.changes if change.note]
        plain = [change for change in plan.changes if not change.note]
        super().__init__(_("Preview: {change}").format(change=note), [*plan.refused, *warned, *plain])
        self._plan, self._note, self._refused = plan, note, set(map(id, plan.refused))
        counts = (
            (len(plan.changes), "✓ " + _("{count} to change"), GOOD),
            (len(warned), "! " + _("{count} warned"), WARN),
            (len(plan.refused), "✗ " + _("{count} refused"), BAD),
            (plan.unchanged, _("{count} so already"), DIM),
        )
        parts = (text(words.format(count=count), style) for count, words, style in counts if count)
        self.rows.border_title = joined(*parts, separator="  ")
        self.rows.empty = _("All of them have this value already.")

    def _marked(self, proposal: Proposal, words: str = "") -> Content:
        if id(proposal) in self._refused:
            return text(f"✗{words}", BAD)
        return text(f"!{words}", WARN) if proposal.note else text("✓", GOOD)

    def row(self, item: Proposal, width: int) -> Text:
        return edit_row(item, self.observers, self._marked(item))

    def spelled_out(self, item: Proposal, width: int) -> Text:
        note = [self._marked(item, f" {item.note}")] if item.note else []
        return lines([*note, super().spelled_out(item, width)])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "change" or bool(self._plan.changes)

    def action_change(self) -> None:
        edits = [Edit(change.before, change.after) for change in self._plan.changes]
        yes = ngettext("Change {count} observation", "Change {count} observations", len(edits))
        done = ngettext("{count} observation changed.", "{count} observations changed.", len(edits))
        self.carry_out("edit", edits, self._note, yes, done)


class DeletePreview(_Preview):
    BINDINGS = [Binding(keys.OPEN, "delete", N_("Delete them"))]

    def __init__(self, records: Sequence[Observation], query: str) -> None:
        self._edits, self._note = [Edit(record, None) for record in records], query
        self.session.store.require_allowed(Edits(self._edits))
        super().__init__(_("Delete all shown"), self._edits)
        self.rows.border_title = text(_("{count} to delete").format(count=len(records)), BAD)

    def action_delete(self) -> None:
        yes = ngettext("Delete {count} observation", "Delete {count} observations", len(self._edits))
        done = ngettext("{count} observation deleted.", "{count} observations deleted.", len(self._edits))
        self.carry_out("delete", self._edits, self._note, yes, done)
