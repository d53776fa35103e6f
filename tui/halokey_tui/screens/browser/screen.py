"""The browser, and all that can be done from it."""

from typing import TYPE_CHECKING

from textual import on
from textual.binding import Binding
from textual.containers import Container
from textual.widget import Widget

from halokey.halo.observation import Observation
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.screens.browser.record_list import RecordList
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.scroller import Scroller
from halokey_tui.widgets.text import TextForWidth

if TYPE_CHECKING:
    from halokey_tui.widgets.sky import SkyPicture

_OF_STORED = (
    "correct",
    "correct_in_form",
    "delete",
    "change_all",
    "delete_all",
    "check",
    "history",
    "display",
)
_LOOKING = ("choose_date", "sort", "export", "switch_detail", "in_full")


class BrowserScreen(RecordList):
    BINDINGS = [
        Binding(keys.OPEN, "correct", N_("Edit")),
        Binding(keys.OPEN, "in_full", N_("In full")),
        Binding(keys.REMOVE, "delete", N_("Delete")),
        Binding("s", "display", N_("Sky, form, photos")),
        Binding("f", "correct_in_form", N_("Correct in a form")),
    ]
    MORE_ACTIONS = [
        ("choose_date", N_("Go to a date")),
        ("sort", N_("Sort")),
        ("export", N_("Export all shown")),
        ("switch_detail", N_("Show or hide the details")),
        ("change_all", N_("Change a field in all shown")),
        ("check", N_("Check all shown")),
        ("history", N_("History of this observation")),
        ("undo", N_("Undo my last change")),
        ("in_full", N_("This observation in full")),
        ("delete_all", N_("Delete all shown")),
        ("correct_in_form", N_("Correct in a form")),
        ("display", N_("Sky, form, photos")),
    ]

    DEFAULT_CSS = """
    BrowserScreen {
        #record {
            layout: horizontal;
            height: 12;
        }

        SkyPicture {
            width: 24;
            margin-left: 1;
        }

        &.-no-detail #record, &.-typing #record {
            display: none;
        }

        &.-wide #record {
            layout: vertical;
            width: 36%;
            max-width: 64;
            height: 1fr;
        }

        &.-wide SkyPicture {
            width: 1fr;
            height: 45%;
            max-height: 18;
            margin-left: 0;
        }
    }
    """
    _sky: "SkyPicture | None" = None

    def detail(self) -> Widget:
        return Container(Scroller(self.words, can_focus=False), id="record", classes="panel")

    async def list_is_shown(self) -> None:
        from halokey_tui.widgets.sky import SkyPicture

        self._sky = SkyPicture()
        await self.query_one("#record").mount(self._sky)
        self._show_sky()

    @on(LongList.Highlighted)
    def _show_sky(self) -> None:
        if self._sky:
            from halokey.displays.scenes import scene_around

            record = self.rows.current
            scene = scene_around(record, self.that_day(record), self.context.observers) if record else None
            self._sky.show(scene)

    @property
    def record(self) -> Observation:
        return self.rows.items[self.rows.cursor]

    def explanation(self) -> str:
        return (
            _(
                "Moving about never changes anything. Export, check and the changes to all "
                "apply to the observations that the filter shows."
            )
            + " "
            + _("■ marks a day with photos.")
        )

    def more_help(self) -> TextForWidth:
        from halokey_tui.screens.browser.query_help import query_help

        return query_help

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if self.read_only and action in (*_OF_STORED, "undo"):
            return False
        if not self.rows.items and action in (*_OF_STORED, *_LOOKING):
            return False
        return super().check_action(action, parameters)

    def action_switch_detail(self) -> None:
        self.toggle_class("-no-detail")

    def action_export(self) -> None:
        from halokey_tui.screens.files.exporting import export_records

        query = None if self.is_given else self.listing.query.spelled_out()
        export_records(self.app, self.listing.in_archive_order(), query)

    def action_change_all(self) -> None:
        from halokey_tui.screens.browser.bulk import ChangeFieldForm

        self.app.push_screen(ChangeFieldForm(self.listing.in_archive_order()))

    def action_delete_all(self) -> None:
        from halokey_tui.screens.browser.bulk import DeletePreview

        self.app.push_screen(DeletePreview(self.listing.in_archive_order(), self.listing.query.spelled_out()))

    def action_check(self) -> None:
        from halokey_tui.screens.check.findings import StoreFindings

        listing, query, store = self.listing, self.listing.query, self.session.store

        def select(records: list[Observation]) -> list[Observation]:
            return query.select(listing.among(records), store.observers())

        self.app.push_screen(StoreFindings(query.spelled_out(), select))

    def action_display(self) -> None:
        from halokey_tui.screens.sky.display import DisplayScreen

        self.app.push_screen(DisplayScreen(self.record))

    def action_history(self) -> None:
        from halokey_tui.screens.history import HistoryScreen

        self.app.push_screen(HistoryScreen(record=self.record))

    async def action_undo(self) -> None:
        await self.app.run_action("undo")
