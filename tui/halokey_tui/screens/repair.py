"""What is damaged, what a repair will do about it, and what it has done."""

from functools import partial
from pathlib import Path

from textual.app import ComposeResult
from textual.binding import Binding

from halokey.exchange.automatic_backups import snapshots
from halokey.exchange.backup import read_backup
from halokey.i18n import N_, _
from halokey.store.diagnosis import Diagnosis
from halokey.store.repair import Repair
from halokey.store.repair_words import Finding, findings
from halokey.store.snapshot import Snapshot
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.dialogs.menu import choose
from halokey_tui.screens.backup import choose_backup_file, require_local
from halokey_tui.screens.browser.list_screen import ListScreen
from halokey_tui.screens.history import ChangeScreen, first_edits
from halokey_tui.themes import BAD, DIM, GOOD, WARN
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.text import FittedText, Text, joined, lines, spread, text

_NOT_ALL = N_("Not all can be brought back from the journal and the backups.")


def start_repair(app: BaseApp) -> None:
    def examined(diagnosis: Diagnosis) -> None:
        sound = text("✓ " + _("Every file holds what the journal says. Nothing needed repair."), GOOD)
        app.push_screen(TextDialog(_("Repair"), sound) if diagnosis.is_sound else RepairScreen(diagnosis))

    require_local(app)
    store = app.session.store
    app.run_job(_("Checking the store"), lambda _progress: store.diagnose(snapshots(store)), examined)


class RepairScreen(ListScreen[Finding]):
    BINDINGS = [
        Binding(keys.OPEN, "repair", N_("Repair")),
        Binding(keys.SWITCH, "records", N_("Records that differ")),
        Binding(keys.ADD, "add_backup", N_("Try a backup")),
    ]
    DEFAULT_CSS = """
    RepairScreen #verdict { padding: 1 2 0 2; }
    RepairScreen .stacked > .panel.detail { height: 2fr; }
    """
    MAY_SPLIT = False

    def __init__(self, diagnosis: Diagnosis) -> None:
        super().__init__(_("Repair"))
        self._diagnosis = diagnosis
        self._done: Repair | None = None
        self._chosen_backups: list[Snapshot] = []
        self._observers = self.session.store.observers()
        self._verdict = FittedText(id="verdict")

    def compose(self) -> ComposeResult:
        yield self._verdict
        yield from super().compose()

    def explanation(self) -> str:
        return _(
            "halokey knows what each of its files should hold. A repair takes the records from the journal "
            "of all changes, or from a backup, and checks that they are exactly those that were saved. "
            "It deletes nothing: each file that it replaces is kept."
        )

    def on_mount(self) -> None:
        self._show(self._diagnosis)

    def _show(self, diagnosis: Diagnosis, done: Repair | None = None) -> None:
        self._diagnosis, self._done = diagnosis, done
        self.rows.show(list(findings(diagnosis, done)))
        self._verdict.update(self._verdict_in_words())

    @property
    def _is_finished(self) -> bool:
        return self._done is not None and self._done.is_finished

    def _verdict_in_words(self) -> Text:
        is_harmless = all(finding.is_harmless for finding in self.rows.items)
        if self._is_finished:
            where = _("The store's folder is {path}.").format(path=self.session.store.folder)
            whole = text("✓ " + _("Repaired. All records are as they were saved."), GOOD)
            partly = text("! " + _("The store works again, but not all records are in it. See below."), WARN)
            return lines([whole if is_harmless else partly, text(where, DIM)])
        if not self._diagnosis.can_be_mended:
            advice = _("If you have another backup, on a USB stick for instance, press + and choose it.")
            return lines([text("✗ " + _(_NOT_ALL), BAD), advice])
        advice = _("Nothing has been changed yet. Enter repairs it, and keeps the damaged files.")
        return lines([text("! " + _("The store is damaged, but it can be repaired."), WARN), advice])

    def row(self, item: Finding, width: int) -> Text:
        sign = text("✗ ", BAD)
        if self._is_finished or (self._done and item.path in {*self._done.rebuilt, *self._done.kept}):
            sign = text("✓ ", GOOD) if item.is_harmless else text("! ", WARN)
        return spread(
            joined(sign, item.subject), text(f" → {item.remedy} ", "" if item.is_harmless else WARN), width
        )

    def spelled_out(self, item: Finding, width: int) -> Text:
        rows = [text(" ".join(item.sentences))]
        if item.differences:
            rows += [text(""), text(_("+ comes back   ~ is set right   - is not taken in"), DIM)]
            rows += first_edits(item.differences, self._observers, width)
        return lines(rows)

    def on_long_list_highlighted(self) -> None:
        finding = self.rows.current
        self.query_one(".detail").border_title = text(finding.path.as_posix() if finding else "")
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "records":
            return bool(self.rows.current and self.rows.current.differences)
        if action == "add_backup":
            needs_none = self._diagnosis.can_be_mended and self._diagnosis.journal_is_whole
            return not (self._is_finished or needs_none)
        return action != "repair" or not self._is_finished

    def action_records(self) -> None:
        finding = self.rows.items[self.rows.cursor]
        self.app.push_screen(ChangeScreen(finding.subject, finding.differences))

    def action_add_backup(self) -> None:
        choose_backup_file(self.app, _("Try a backup"), self._try_backup)

    def _try_backup(self, path: Path) -> None:
        def job(_progress: object) -> Diagnosis:
            self._chosen_backups.insert(0, read_backup(path, path.name).snapshot)
            return store.diagnose(snapshots(store, self._chosen_backups))

        store = self.session.store
        self.app.run_job(_("Checking the store"), job, self._show)

    def action_repair(self) -> None:
        repair, accept_loss = partial(self._ask, accept_loss=False), partial(self._ask, accept_loss=True)
        if self._diagnosis.can_be_mended:
            repair()
            return
        items = [
            Item(_("Try a backup"), self.action_add_backup, _("it may hold what is missing")),
            Item(_("Repair the rest"), repair, _("and leave these files for later")),
            Item(_("Accept the loss"), accept_loss, _("go on with what is left")),
        ]
        choose(self.app, _("Repair"), items, _(_NOT_ALL))

    def _ask(self, *, accept_loss: bool) -> None:
        def job(_progress: object) -> Repair:
            return store.repair(snapshots(store, self._chosen_backups), accept_loss=accept_loss)

        store, yes = self.session.store, _("Accept the loss") if accept_loss else _("Repair it")
        question = _("Each damaged file is replaced, and kept beside its place under another name.")
        if accept_loss:
            question = _("The store goes on without what cannot be brought back.") + " " + question
        repair = partial(self.app.run_job, _("Repair"), job, lambda done: self._show(done.diagnosis, done))
        confirm(self.app, _("Repair"), question, yes, repair)
