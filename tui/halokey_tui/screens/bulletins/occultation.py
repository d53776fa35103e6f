"""Writing and correcting an occultation report. The report in hand is kept with the user's settings."""

from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from functools import partial
from itertools import zip_longest
from pathlib import Path

from msgspec.structs import replace
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content

from halokey.decoding.documents import read_document
from halokey.errors import HalokeyError
from halokey.formats.mail_draft import Attachment, write_draft
from halokey.i18n import N_, _
from halokey.occultations.draft import TITLES, Complaint, Draft, DraftLine
from halokey.occultations.lines import Kind
from halokey.occultations.notebook import NOTEBOOK, Edit, Notebook
from halokey.occultations.timing import keypad_legend
from halokey.user_files import read_file
from halokey_tui import keys
from halokey_tui.dialogs.choose_file import ChooseFilesDialog
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.menu import choose
from halokey_tui.screens.bulletins.line_form import LineForm
from halokey_tui.screens.bulletins.writer import WriterScreen
from halokey_tui.themes import ACCENT, BAD, DIM, LIT, STRONG, WARN
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.questions import Ask
from halokey_tui.widgets.text import FittedText, fit, joined, lines, text

_LEGEND_COLUMN = 23


class _TimingLine(Ask[str]):
    BINDINGS = [
        Binding(keys.OPEN, "submit", N_("Done")),
        Binding("escape", "screen.to_list", N_("Back")),
        Binding("up", "screen.to_list"),
    ]

    def __init__(self, typed: str) -> None:
        super().__init__("", str, typed, figures=True, limit=60)
        self.select_on_focus, self.compact = False, False
        self.add_class("panel")
        self.border_title = text(_("Timing"))
        self.placeholder = _("date + time + star + event") + ": 1224+193012.34+885+1"

    def check_consume_key(self, key: str, character: str | None) -> bool:
        return key != keys.MORE and (key == "plus" or super().check_consume_key(key, character))


class OccultationScreen(WriterScreen[Notebook]):
    BINDINGS = [
        Binding(keys.ADD, "timing", N_("Timing")),
        Binding(keys.OPEN, "correct", N_("Correct")),
        Binding(keys.SEARCH, "next_problem", N_("Next problem")),
        Binding(keys.REMOVE, "remove", N_("Delete")),
    ]
    MORE_ACTIONS = [
        ("save", N_("Save or copy")),
        ("add", N_("Add a site, an observer or a comment")),
        ("begin_anew", N_("Begin a new report")),
        ("open", N_("Open a report")),
    ]
    DEFAULT_CSS = """
    OccultationScreen {
        #about { height: auto; min-height: 2; max-height: 10; padding: 0 2; }
        _TimingLine.panel { height: 3; }
    }
    """

    def __init__(self, opened: Draft | None = None) -> None:
        super().__init__(NOTEBOOK, Notebook)
        self.title = _("Lunar occultation report")
        self._opened = opened
        self._form: LineForm | None = None
        self._complaints: list[Complaint] = []
        self.rows = LongList[int](self._line_row, empty=_("+ begins the report."), classes="panel")
        self._about, self._line = FittedText(id="about"), _TimingLine(self.notebook.typed)

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self.rows
        yield self._about
        yield self._line

    def explanation(self) -> str:
        return _(
            "A timing is one line: date, time in UTC, star and event, with + between them. The date may be "
            "left out, and the method is that of the timing before. Enter on a line of the report opens all "
            "its columns. Whatever you type is kept until you begin or open another report."
        )

    def on_mount(self) -> None:
        self._show(len(self.notebook.draft.lines))
        if self._opened:
            self._open(self._opened)
        elif self.notebook.edit:
            self._ask(self.notebook.edit)
        elif self.notebook.typed:
            self.set_focus(self._line)

    def on_unmount(self) -> None:
        """The program may end while a form is open."""
        if self._form:
            self.notebook = replace(self.notebook, edit=self._form.so_far)

    def _keep(self, notebook: Notebook, cursor: int, then: Callable[[], None] = lambda: None) -> None:
        self.notebook, self._line.value = notebook, notebook.typed
        self._show(cursor)
        self.store_then(then)

    def _show(self, cursor: int) -> None:
        draft = self.notebook.draft
        self._complaints = draft.complaints(datetime.now(UTC))
        self.sub_title = "" if self.notebook.is_saved else _("not saved as a file yet")
        self.rows.show(range(len(draft.lines)), cursor)

    def _complaints_at(self, index: int) -> list[Complaint]:
        return [complaint for complaint in self._complaints if complaint.line == index]

    def _line_row(self, index: int, width: int) -> Content:
        line, complaints = self.notebook.draft.lines[index], self._complaints_at(index)
        words = text(line.text)
        for complaint in complaints:
            words = words.stylize(LIT, complaint.start, complaint.end)
        sign = _sign(complaints[0]) if complaints else " "
        return joined(sign, "     " if line.kind is Kind.COMMENT else " ", words)

    def on_long_list_highlighted(self) -> None:
        self._explain()

    def on_descendant_focus(self) -> None:
        self._explain()

    def on_input_changed(self) -> None:
        self.notebook = replace(self.notebook, typed=self._line.value)
        self.refresh_bindings()
        self._explain()

    def _explain(self) -> None:
        draft = self.notebook.draft
        if self.focused is not self._line:
            words = draft.in_words(self.rows.cursor) if draft.lines else ""
            said = [joined(_sign(each), " ", each.words) for each in self._complaints_at(self.rows.cursor)]
            self._about.update(lines(said or [text(words, STRONG)]))
            return
        try:
            ahead = self.notebook.with_edit(self._typed_timing()).draft
            words = ahead.in_words(len(ahead.lines) - 1)
        except HalokeyError:
            words = ""
        self._about.update(lambda width: lines(fit(row, width) for row in (*_legend(), text(words, STRONG))))

    def _typed_timing(self) -> Edit:
        return self.notebook.timing(self._line.value, datetime.now(UTC).date())

    def on_input_submitted(self) -> None:
        if self._line.value in ("", keys.LEAVE_TEXT):
            self._line.value = ""
            self.action_to_list()
            return
        edit = self._typed_timing()
        if "method" not in edit.cells:
            self._ask(edit, "personal_equation", _("How was it timed? Later timings copy this."))
            return
        self._keep(self.notebook.with_edit(edit), edit.index)
        if complaints := self._complaints_at(edit.index):
            self.app.say(complaints[0].words, "warning")
            self.app.ring()

    def on_paste(self, event: events.Paste) -> None:
        if self.focused is self.rows:
            self._open(Draft.from_text(event.text))

    def _ask(
        self, edit: Edit, first: str = "", intro: str = "", then: Callable[[], None] = lambda: None
    ) -> None:
        draft = self.notebook.draft

        def take(after: Notebook) -> None:
            form.close()
            self._keep(after, edit.index, then)

        def submit(filled: Edit) -> None:
            after = self.notebook.with_edit(filled)
            if edit.is_new or after.draft == draft:
                take(after)
            else:
                change = [text(draft.lines[edit.index].text, DIM), text(after.draft.lines[edit.index].text)]
                confirm(self.app, _("Correct"), lines(change), _("Replace it"), lambda: take(after))

        def closed(_nothing: None) -> None:
            self._form, self.notebook = None, replace(self.notebook, edit=None)

        form = self._form = LineForm(edit, draft, submit, first, intro)
        self.app.push_screen(form, closed)

    def _replace_by(self, notebook: Notebook, cursor: int) -> None:
        is_saved = self.notebook.is_saved and not self.notebook.edit
        self.unless_unsaved(is_saved, lambda: self._keep(notebook, cursor))

    def _open(self, draft: Draft) -> None:
        first_problem = next((complaint.line for complaint in draft.complaints(datetime.now(UTC))), 0)
        self._replace_by(self.notebook.opened(draft), first_problem)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        on_a_line = self.focused is self.rows and bool(self.rows.items)
        return {
            "correct": on_a_line,
            "remove": on_a_line,
            "next_problem": on_a_line and bool(self._complaints),
            "open": not self.session.remote,
        }.get(action, True)

    def action_to_list(self) -> None:
        self.set_focus(self.rows)

    def action_timing(self) -> None:
        if lacking := self.notebook.lacking():
            self._ask(lacking, then=self.action_timing)
        else:
            self.set_focus(self._line)

    def action_correct(self) -> None:
        index = self.rows.cursor
        complaint = next(iter(self._complaints_at(index)), None)
        first, intro = (complaint.key, complaint.words) if complaint else ("", "")
        self._ask(self.notebook.correction(index), first, intro)

    def action_next_problem(self) -> None:
        later = [complaint for complaint in self._complaints if complaint.line > self.rows.cursor]
        self.rows.move_to((later or self._complaints)[0].line)

    def action_remove(self) -> None:
        draft, index = self.notebook.draft, self.rows.cursor
        remove = partial(self._keep, self.notebook.with_draft(draft.without(index)), index)
        confirm(self.app, _("Delete"), draft.lines[index].text, _("Delete"), remove)

    def action_add(self) -> None:
        notebook = self.notebook

        def take(line: DraftLine) -> None:
            self._keep(
                notebook.with_draft(notebook.draft.with_line(line)), notebook.draft.place_for(line.kind)
            )

        items = [
            Item(_(TITLES[edit.kind]), partial(self._ask, edit))
            for edit in notebook.additions(self.rows.cursor)
        ]
        for line in (*notebook.others(Kind.SITE), *notebook.others(Kind.OBSERVER)):
            items.append(Item(_(TITLES[line.kind]), partial(take, line), " ".join(line.text[2:].split())))
        choose(self.app, _("Add"), items)

    def action_begin_anew(self) -> None:
        self._replace_by(self.notebook.begun_anew(), len(self.rows.items))

    def action_open(self) -> None:
        def read(paths: Sequence[Path]) -> None:
            draft = Draft.from_text(read_document(read_file(paths[0]), paths[0].name).text)
            self.app.call_later(self._open, draft)

        self.app.push_screen(ChooseFilesDialog(_("Open a report"), read))

    def action_save(self) -> None:
        if error := next((complaint for complaint in self._complaints if complaint.is_error), None):
            self.rows.move_to(error.line)
            raise HalokeyError(_("Correct this line first."))
        report, name = self.notebook.draft.written(), f"occultations-{datetime.now(UTC):%Y-%m-%d}"
        attached = Attachment(f"{name}.txt", report.encode(), "text/plain")
        mail = partial(write_draft, "Lunar occultation report", report, attachments=[attached])

        def saved() -> None:
            self._keep(replace(self.notebook, is_saved=True), self.rows.cursor)

        self.save_or_copy(report, {attached.name: report.encode, f"{name}.eml": mail}, saved)


def _legend() -> list[Content]:
    columns = [
        [text(title, DIM), *(joined(text(key, ACCENT), " ", name) for key, name in names.items())]
        for title, names in keypad_legend().items()
    ]
    rows = zip_longest(*columns, fillvalue=text(""))
    return [joined(fit(star, _LEGEND_COLUMN), fit(event, _LEGEND_COLUMN), limb) for star, event, limb in rows]


def _sign(complaint: Complaint) -> Content:
    return text("✗", BAD) if complaint.is_error else text("!", WARN)
