"""The page of a display: its sky, its timeline, its lines and the day's photos."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.content import Content

from halokey.displays import wording
from halokey.displays.display import Display, displays_of
from halokey.displays.form import form_with_photos
from halokey.displays.pictures import displays_as_svg
from halokey.displays.scenes import date_of_record, minutes_of
from halokey.displays.timeline import axis_as_text, bar_as_text
from halokey.halo import fields
from halokey.halo.keyline import RULER, key_line
from halokey.halo.observation import Observation
from halokey.halo.remarks import REMARK_LENGTH
from halokey.halo.words import observer_in_words, value_in_words
from halokey.i18n import N_, _
from halokey.store import Edit, Edits, photos
from halokey.store.photos import Photo
from halokey_tui import desktop, keys
from halokey_tui.dialogs.changing import change, change_if_confirmed
from halokey_tui.dialogs.choose_file import ChooseFilesDialog, SaveFileDialog
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.opening import can_open, open_for_printing
from halokey_tui.themes import ACCENT, DIM, STRONG, WARN
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.questions import Ask
from halokey_tui.widgets.records import marked_key_line
from halokey_tui.widgets.sky import SkyPicture
from halokey_tui.widgets.text import FittedText, Text, fit, joined, lines, text

Row = Display | Observation | Photo
_DISPLAYS = Binding.Group(N_("Other displays"))
_LONGEST_NAME = 32


class _KeyLines(LongList[Observation], can_focus=False):
    pass


class DisplayScreen(BaseScreen[None]):
    """It opens on the display of that record, and turns to the others of its observer's day."""

    BINDINGS = [
        Binding(keys.OPEN, "open_photo", N_("Open the photo")),
        Binding(keys.OPEN, "mark", N_("Mark with *")),
        Binding(keys.SWITCH, "switch_view", N_("Other view")),
        Binding(keys.ADD, "print_form", N_("Print the form")),
        Binding(keys.ADD, "save_form", N_("Save the form")),
        Binding(keys.SEARCH, "attach_photo", N_("Attach a photo")),
        Binding(keys.REMOVE, "remove_photo", N_("Remove the photo")),
        Binding(keys.LEFT, "turn(-1)", _DISPLAYS.description, group=_DISPLAYS),
        Binding(keys.RIGHT, "turn(1)", _DISPLAYS.description, group=_DISPLAYS),
    ]
    MORE_ACTIONS = [
        ("save_form", N_("Save the form")),
        ("save_picture", N_("Save the picture")),
        ("change_caption", N_("Change the caption")),
    ]
    DEFAULT_CSS = """
    DisplayScreen {
        #timeline { width: 50%; }
        SkyPicture { width: 1fr; }
        #note { min-height: 1; padding: 0 1; }
        _KeyLines { height: 3; padding: 0 1; }
        &.-wide #timeline { width: 42%; }
        &.-tall _KeyLines { height: 8; }
    }
    """

    def __init__(self, record: Observation) -> None:
        super().__init__()
        self._record, self._day = record, date_of_record(record)
        self._displays: list[Display] = []
        self._shown = Display((record,), self.session.store.observers())
        self.rows = LongList[Row](self._row, header=self._axis, id="timeline", classes="panel")
        self._lines = _KeyLines(lambda one, _width: key_line(one), header=lambda _width: RULER)
        self._picture = SkyPicture(classes="panel")

    def compose(self) -> ComposeResult:
        yield from super().compose()
        with Horizontal():
            yield self.rows
            yield self._picture
        yield FittedText(id="note")
        yield self._lines

    def explanation(self) -> str:
        return _(
            "The first row shows all types, for the moment when most were visible; each other row shows the "
            "sky when that halo began. Five types at once are a multiple display: mark its lines with `*`, "
            "and send its form with the month. Photos belong to the whole day."
        )

    def on_mount(self) -> None:
        self.store_changed()

    def store_changed(self) -> None:
        store, record = self.session.store, self._record
        year = store.year_of(record.observer, record.year)
        day = {
            one.identity: one for one in (record, *year) if (one.month, one.day) == (record.month, record.day)
        }
        self._displays = displays_of(day.values(), store.observers())
        own = (one for one in self._displays if day[record.identity] in one.records)
        self._show(next(own), self.rows.cursor)

    def _show(self, display: Display, cursor: int) -> None:
        self._shown, first = display, display.first
        attached = photos.of_day(self.session.store, first.observer, self._day) if self._day else []
        self.title = wording.date_of(display)
        self.sub_title = observer_in_words(first.observer, display.observers)
        self.rows.border_title = text(wording.span_in_words(display))
        if len(self._displays) > 1:
            place = f"{self._displays.index(display) + 1}/{len(self._displays)}"
            self.rows.border_subtitle = text(f"4 ← {place} → 6")  # The key bar has no room for them.
        self.rows.show([display, *display.records, *attached], cursor)

    @staticmethod
    def _name_width(width: int) -> int:
        return min(_LONGEST_NAME, width * 2 // 3)

    def _axis(self, width: int) -> str:
        start, whole = self._name_width(width) + 1, self._shown.minutes
        return " " * start + axis_as_text(whole, width - start) if whole else ""

    def _row(self, row: Row, width: int) -> Text:
        if isinstance(row, Display):
            return text(_("All types ({count} at once)").format(count=row.most_types), STRONG)
        if isinstance(row, Photo):
            return joined(text(_("Photo"), ACCENT), " ", row.caption or row.name)
        name = joined(text(fields.HALO.figures(row.halo), ACCENT), " ", value_in_words(fields.HALO, row.halo))
        column, whole = self._name_width(width), self._shown.minutes
        bar = bar_as_text([minutes_of(row)], whole, width - column - 1) if whole else ""
        return joined(fit(name, column), " ", text(bar, ACCENT).highlight_regex("·+", style=DIM))

    def on_long_list_highlighted(self, event: LongList.Highlighted) -> None:
        if event.rows is not self.rows:
            return
        display, row = self._shown, self.rows.current
        minute = None
        if isinstance(row, Observation) and minutes_of(row):
            scene = display.scene_at(minute := minutes_of(row).start, row.halo)
        else:
            scene = display.scene()
        self._picture.show(scene)
        self._picture.border_title = text(wording.moment_in_words(display, minute))
        self._lines.show(display.records, display.records.index(row) if isinstance(row, Observation) else 0)
        if display.is_multiple and display.marking():
            note = text(_("Five types at once, but not all their lines are marked with *."), WARN)
        elif display.marking():
            note = text(_("Five types at once, if left and right count as two. You may mark them."), DIM)
        else:
            note = text(" ".join(wording.reservations(scene)), DIM)
        self.query_one("#note", FittedText).update(note)
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        is_own = self.session.store.actor.observer in (None, self._record.observer)
        is_photo, is_local = isinstance(self.rows.current, Photo), not self.session.remote
        return {
            "mark": is_own and not is_photo and bool(self._shown.marking()),
            "turn": len(self._displays) > 1,
            "print_form": can_open(self.app),
            "save_form": is_local,
            "save_picture": is_local,
            "attach_photo": is_local and self._day is not None,
            "open_photo": is_photo,
            "remove_photo": is_photo and is_own,
            "change_caption": is_photo and is_own,
        }.get(action, True)

    def action_turn(self, by: int) -> None:
        display = self._displays[(self._displays.index(self._shown) + by) % len(self._displays)]
        self._record = display.first
        self._show(display, 0)

    def action_switch_view(self) -> None:
        self._picture.switch_view()

    def action_mark(self) -> None:
        marking, done = self._shown.marking(), _("The lines are marked with *.")
        mark = partial(self.session.store.apply, "edit", Edits([Edit(*pair) for pair in marking]))
        preview = partial(_preview, [after for _before, after in marking])
        change_if_confirmed(self.app, _("Mark with *"), preview, _("Mark"), mark, done)

    def _file_name(self, ending: str) -> str:
        first, number = self._shown.first, f"-{self._shown.number}" if self._shown.number else ""
        whose = fields.OBSERVER.figures(first.observer)
        return f"halo-{whose}-{first.year_month}-{first.day:02}{number}.{ending}"

    def _form(self, _progress: object = None) -> bytes:
        return form_with_photos(self.session.store, [self._shown]).encode()

    def action_print_form(self) -> None:
        name = self._file_name("html")
        self.app.run_job(
            _("Print the form"), self._form, lambda form: open_for_printing(self.app, name, form)
        )

    def action_save_form(self) -> None:
        self.app.push_screen(SaveFileDialog(_("Save the form"), self._file_name("html"), self._form))

    def action_save_picture(self) -> None:
        picture = displays_as_svg([self._shown])
        self.app.push_screen(SaveFileDialog(_("Save the picture"), self._file_name("svg"), picture.encode))

    @property
    def _photo(self) -> Photo:
        assert isinstance(self.rows.current, Photo)
        return self.rows.current

    def _ask_caption(self, title: str, initial: str, then: Callable[[str], None]) -> None:
        caption = Ask(_("Caption"), str, initial, limit=photos.LONGEST_CAPTION)
        self.app.push_screen(FormDialog(title, [caption], lambda: then(caption.answer)))

    def action_attach_photo(self) -> None:
        def attach(path: Path, caption: str) -> None:
            assert self._day is not None
            work = partial(photos.attach, self.session.store, self._record.observer, self._day, path, caption)
            change(self.app, work, _("The photo is attached."))

        def chosen(paths: list[Path]) -> None:
            self._ask_caption(paths[0].name, "", partial(attach, paths[0]))

        self.app.push_screen(ChooseFilesDialog(_("Attach a photo"), chosen))

    def action_open_photo(self) -> None:
        """Without a desktop, as over SSH, only its caption shows."""
        if can_open(self.app):
            desktop.open_file(photos.copy_for_viewing(self.session.store, self._photo))
        else:
            self.app.push_screen(TextDialog(self._photo.name, self._photo.caption or "–"))

    def action_change_caption(self) -> None:
        photo, title = self._photo, _("Change the caption")

        def typed(words: str) -> None:
            if words != photo.caption:
                work = partial(photos.set_caption, self.session.store, photo, words)
                change_if_confirmed(
                    self.app, title, f"{photo.caption or '–'}\n→ {words or '–'}", _("Save"), work
                )

        self._ask_caption(title, photo.caption, typed)

    def action_remove_photo(self) -> None:
        photo, done = self._photo, _("The photo is removed. Undo brings it back.")
        question, work = f"{photo.name}\n{photo.caption}", partial(photos.remove, self.session.store, photo)
        change_if_confirmed(self.app, _("Remove the photo"), question, _("Remove"), work, done)


def _preview(marked: Sequence[Observation], width: int) -> Content:
    rows = [fit(marked_key_line(record, [fields.REMARK]), width) for record in marked]
    if all(len(record.remark) <= REMARK_LENGTH for record in marked):
        return lines(rows)
    warning = _("With the mark, a remark is longer than 60 characters. Nothing is cut off.")
    return lines([text(warning, WARN), *rows])
