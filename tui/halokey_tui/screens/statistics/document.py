"""What the screens of reports and statistics share."""

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding

from halokey.halo.calendar import MONTH_NAMES, YEARS, Month
from halokey.halo.observation import Observation
from halokey.i18n import N_, _
from halokey.output import Document, Table
from halokey.store import Store
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.opening import can_open
from halokey_tui.screens.statistics.saving import Result, print_result, save_result
from halokey_tui.screens.statistics.sections import Section, SectionView
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.key_bar import Hint
from halokey_tui.widgets.tabs import TabRow


def browse(app: BaseApp, records: Sequence[Observation], title: str) -> None:
    from halokey_tui.screens.browser.screen import BrowserScreen

    if records:
        app.push_screen(BrowserScreen(records, title))
    else:
        app.say(_("There are no observations here."), "warning")


def latest_month(store: Store, observer: int | None = None) -> Month:
    """The last one with records, or else this one."""
    records = store.observations(
        years=store.years(observer)[-1:], observers=None if observer is None else [observer], ordered=False
    )
    months = {record.year_month for record in records if record.month in MONTH_NAMES}
    return max(months, default=Month.current())


def moved(month: Month, months: int) -> Month:
    return month.plus(months) if month.plus(months).year in YEARS else month


def stepping(label: str) -> list[Binding]:
    group = Binding.Group(label)
    return [
        Binding(keys.LEFT, "step(-1)", label, group=group),
        Binding(keys.RIGHT, "step(1)", label, group=group),
    ]


class DocumentScreen(BaseScreen[None]):
    """Shows a document under a row of tabs, and steps sideways to its neighbours."""

    BINDINGS = [
        Binding(keys.SWITCH, "turn", N_("Next tab")),
        Binding(keys.SEARCH, "choose", N_("Choose")),
        Binding(keys.OPEN, "records", N_("Observations")),
        Binding(keys.ADD, "print", N_("Print")),
    ]
    MORE_ACTIONS = [
        ("save", N_("Save as a file")),
        ("active_only", N_("Active observers only")),
        ("all_observers", N_("All observers")),
        ("publish", N_("Public page")),
    ]
    TABS: ClassVar[Sequence[str]] = ("",)
    can_leave_out_observers = True

    def __init__(self) -> None:
        super().__init__()
        self.document = Document("", [], nothing=" ")
        self._tabs = TabRow([_(label) for label in self.TABS])
        self._view = SectionView()

    def result(self) -> Result:
        raise NotImplementedError

    def sections(self, tables: dict[str, Table]) -> list[Section]:
        """One for each of `TABS`. Not asked if the document holds nothing."""
        raise NotImplementedError

    def step(self, by: int) -> None:
        raise NotImplementedError

    def period(self) -> Month | int | None:
        """The month or year, if it can have a public page."""
        return None

    def advice(self) -> str:
        """What to do if the document holds nothing."""
        return _("4 and 6 go back and on in time; / goes to any date.")

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self._tabs
        yield self._view

    def on_mount(self) -> None:
        self.renew()

    def renew(self, *, keep_place: bool = False) -> None:
        self.document = self.result().make()
        self.title, self.sub_title = self.document.title, _("active only") if self.active_only else ""
        self._tabs.display = len(self.TABS) > 1 and not self.document.nothing
        self._show_section(keep_place=keep_place)
        self.refresh_bindings()

    def _show_section(self, *, keep_place: bool = False) -> None:
        document = self.document
        if document.nothing:
            section = Section(
                [table for table in document.tables if table.rows], lead=[document.nothing, self.advice()]
            )
        else:
            section = self.sections({table.name: table for table in document.tables})[self._tabs.index]
        self._view.show(section, keep_place=keep_place)

    def on_tabs_tab_activated(self) -> None:
        self._show_section()

    def store_changed(self) -> None:
        self.renew(keep_place=True)

    @property
    def active_only(self) -> bool:
        return self.can_leave_out_observers and self.session.settings.active_only

    def observer_flag(self) -> str:
        return "--active-only" if self.active_only else "--all-observers"

    def hints(self) -> list[Hint]:
        """The key bar's room goes to the keys that are less expected than scrolling."""
        hints = sorted(super().hints(), key=lambda hint: "4" not in hint.keys)
        return [hint._replace(in_bar=False) if "8" in hint.keys else hint for hint in hints]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return {
            "turn": self._tabs.display,
            "records": hasattr(self, "action_records") and not self.document.nothing,
            "publish": self.period() is not None and not (self.session.remote or self.document.nothing),
            "print": can_open(self.app),
            "active_only": self.can_leave_out_observers and not self.active_only,
            "all_observers": self.active_only,
        }.get(action, True)

    def action_step(self, by: int) -> None:
        self.step(by)
        self.renew()

    def action_turn(self) -> None:
        self._tabs.turn()

    def action_save(self) -> None:
        save_result(self.app, self.result())

    def action_print(self) -> None:
        print_result(self.app, self.result())

    def action_publish(self) -> None:
        from halokey_tui.screens.statistics.publishing import offer_public_page

        if period := self.period():
            offer_public_page(self.app, period)

    def action_active_only(self) -> None:
        self.session.change_settings(active_only=not self.active_only)
        self.store_changed()

    action_all_observers = action_active_only
