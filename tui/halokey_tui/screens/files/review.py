"""What an import would do, before it is done."""

from collections.abc import Callable
from functools import partial

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content

from halokey.errors import HalokeyError
from halokey.exchange.plan import ImportPlan, plan_anew, plan_import
from halokey.exchange.wording import (
    Tally,
    contents_in_words,
    passed_over_in_words,
    tallies,
    unknown_observers,
)
from halokey.formats.containers import Input
from halokey.formats.plain_text import some_words
from halokey.i18n import _, ngettext
from halokey.store import ConflictError, NotAllowedError
from halokey.store.change_words import counts_in_words
from halokey.store.store import Progress
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.dialogs.encoding import choose_encoding
from halokey_tui.dialogs.menu import choose
from halokey_tui.screens.files.clashes import ClashesScreen
from halokey_tui.screens.files.listings import files_screen, problems_screen, records_screen
from halokey_tui.themes import BAD, DIM, WARN
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.menu import Item, Menu
from halokey_tui.widgets.scroller import Scroller
from halokey_tui.widgets.text import FittedText, hanging, labelled, lines, signed, text

Inputs = Callable[[], list[Input]]
"""It runs in a thread: a folder may be large."""

_MOST_FILES_SHOWN = 50


def review(app: BaseApp, inputs: Inputs) -> None:
    _read(app, inputs, None, lambda plan: app.push_screen(ReviewScreen(plan, inputs)))


def _read(app: BaseApp, inputs: Inputs, encoding: str | None, then: Callable[[ImportPlan], object]) -> None:
    store, strict = app.session.store, app.session.is_strict

    def job(progress: Progress) -> ImportPlan | HalokeyError:
        try:
            return plan_import(store, inputs(), strict=strict, progress=progress, encoding=encoding)
        except HalokeyError as error:
            return error

    def done(result: ImportPlan | HalokeyError) -> None:
        if isinstance(result, ImportPlan):
            then(result)
            return
        # In a dialog that scrolls: each of many files may have its own cause.
        app.ring()
        errors = partial(signed, text("✗ ", BAD), str(result).split("\n"))
        app.push_screen(TextDialog(_("Nothing can be imported"), errors))

    app.run_job(_("Reading and checking"), job, done)


class ReviewScreen(BaseScreen[None]):
    AUTO_FOCUS = "Menu"
    DEFAULT_CSS = "ReviewScreen > Vertical { height: auto; } ReviewScreen > Scroller { height: 1fr; }"

    def __init__(self, plan: ImportPlan, inputs: Inputs) -> None:
        super().__init__()
        self.plan = plan
        self._inputs = inputs
        self._encoding: str | None = None
        self._doubtful_words = [word.content for word in plan.doubtful_words]
        self._menu = Menu()
        self._menu.highlighted = None  # A stray Enter must not import.
        self._files = FittedText()
        self._changes = self._refusal = ""

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield Vertical(self._menu, classes="panel")
        files = Scroller(self._files, classes="panel", can_focus=False)
        files.border_title = text(_("Files"))
        yield files

    def explanation(self) -> str:
        conflicts = _(
            "A record is in conflict if another has the same observer, light source, date, time, site "
            "and halo type, but differs in some other field. The old one stays unless you say otherwise."
        )
        suspicious = _(
            "Suspicious records break a rule. They are imported as they are; Check finds them again."
        )
        return f"{conflicts}\n\n{suspicious}"

    def on_mount(self) -> None:
        self.title, self.sub_title = _("Import"), _("nothing changed yet")
        self._show_plan()

    def _show_plan(self) -> None:
        plan, counts, edits = self.plan, tallies(self.plan), self.plan.edits()
        try:
            self.session.store.require_allowed(edits)
            self._refusal = ""
        except NotAllowedError as error:
            self._refusal = str(error)
        has_changes = edits.observations or edits.observers
        self._changes = counts_in_words(len(edits.observations), len(edits.observers)) if has_changes else ""
        refused = len(plan.refused)
        unread = ngettext("{count} cannot be read", "{count} cannot be read", refused).format(count=refused)
        files = Tally(_("Files"), len(plan.files) + refused, unread if refused else "")
        screens: dict[Tally, Callable[[], BaseScreen[None]]] = {
            counts.new: lambda: records_screen(counts.new.label, plan.new),
            counts.identical: lambda: records_screen(counts.identical.label, plan.identical),
            counts.clashes: lambda: ClashesScreen(plan.clashes),
            counts.unreadable: lambda: problems_screen(counts.unreadable.label, plan.unreadable),
            counts.suspicious: lambda: problems_screen(counts.suspicious.label, plan.suspicious),
            files: lambda: files_screen(plan),
        }
        column = max(len(tally.label) for tally in screens)
        items = [Item(_("Import now"), self._ask, self._changes or _("nothing to change"))]
        for tally, screen in screens.items():
            label = f"{tally.label:{column}}{tally.number:8}"
            items.append(Item(label, partial(self._open, tally, screen), tally.meaning))
        if any(one.name != _("pasted text") for one in plan.files):
            items.append(
                Item(_("Encoding"), self._choose_encoding, self._encoding or _("told by the content"))
            )
        self._menu.show(items)
        self._files.update(self._about_files)

    def _about_files(self, width: int) -> Content:
        plan = self.plan
        errors = [self._refusal] if self._refusal else []
        errors += map(str, plan.refused[:_MOST_FILES_SHOWN])
        rows = [signed(text("✗ ", BAD), errors, width)] if errors else []
        if plan.doubtful_words:
            doubt = _("Do these words look right? If not, choose the encoding with 8: {words}")
            words = some_words([one.text for one in plan.doubtful_words])
            rows.append(text(hanging("! ", doubt.format(words=words), width), WARN))
        shown = [(one.name, text(contents_in_words(one), DIM)) for one in plan.files[:_MOST_FILES_SHOWN]]
        rows.append(labelled(shown, width, style=""))
        if len(plan.files) > len(shown):
            rows.append(text(f"… +{len(plan.files) - len(shown)}", DIM))
        return lines([*rows, *(text(line, DIM) for line in passed_over_in_words(plan))])

    def _open(self, tally: Tally, screen: Callable[[], BaseScreen[None]]) -> None:
        if tally.number:
            self.app.push_screen(screen(), lambda _nothing: self._show_plan() if self.plan.clashes else None)
        else:
            self.app.say(_("{label}: there are none.").format(label=tally.label))

    def _choose_encoding(self) -> None:
        def read_again(encoding: str | None) -> None:
            def take(plan: ImportPlan) -> None:
                plan.settle_as(self.plan)
                self.plan, self._encoding = plan, encoding
                self._show_plan()

            _read(self.app, self._inputs, encoding, take)

        choose_encoding(self.app, read_again, self._doubtful_words)

    def action_back(self) -> None:
        if any(clash.take is not None for clash in self.plan.clashes):
            question = _("Nothing is imported yet, and how you settled the conflicts will be forgotten.")
            choose(self.app, _("Import"), [Item(_("Leave without importing"), self.close)], question)
        else:
            self.close()

    def _ask(self) -> None:
        if not self._changes:
            self.app.say(
                _("There is nothing to import: no record is new, and none is to be replaced."), "warning"
            )
            return
        unsettled = sum(clash.take is None for clash in self.plan.clashes)
        taken = sum(clash.take is True and not clash.earlier for clash in self.plan.clashes)
        stays = ngettext(
            "{count} conflict is not settled. There the version that came first stays.",
            "{count} conflicts are not settled. There the version that came first stays.",
            unsettled,
        ).format(count=unsettled)
        if taken:
            question = ngettext(
                "{count} stored record will be replaced.", "{count} stored records will be replaced.", taken
            )
            question = question.format(count=taken) + (f" {stays}" if unsettled else "")
            confirm(self.app, _("Import"), question, _("Import now"), self._import)
        elif unsettled:
            choose(self.app, _("Import"), [Item(_("Import the rest"), self._import)], stays)
        else:
            self._import()

    def _import(self) -> None:
        store, strict = self.session.store, self.session.is_strict

        def job(progress: Progress) -> ImportPlan | None:
            try:
                self.plan.apply(store, progress)
            except ConflictError:
                return plan_anew(store, self.plan, strict=strict, progress=progress)
            return None

        self.app.run_job(_("Importing"), job, self._finish)

    def _finish(self, renewed: ImportPlan | None) -> None:
        if renewed:
            self.plan = renewed
            self._show_plan()
            self.app.say(
                _("Some of these records were changed meanwhile. Nothing was imported: look again."),
                "warning",
            )
        else:
            self.close()
            message = _("Imported: {records}. Undo takes it all back.").format(records=self._changes)
            self.app.say(" ".join([message, *unknown_observers(self.plan, self.session.store.observers())]))
