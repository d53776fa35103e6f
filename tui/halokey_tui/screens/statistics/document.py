"""What the pages of reports and statistics share."""

from collections.abc import Sequence

from halokey.halo.calendar import MONTH_NAMES, YEARS, Month
from halokey.halo.observation import Observation
from halokey.i18n import N_, _
from halokey.output import Document
from halokey.store import Store
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import Page, action
from halokey_tui.screens.main_menu import load_page
from halokey_tui.screens.statistics.saving import save_as_file
from halokey_tui.screens.statistics.sections import Section, Sections
from halokey_tui.widgets.lines import Line


def browse(page: Page, records: Sequence[Observation], title: str) -> None:
    if records:
        page.open(load_page("browser.page:BrowserPage", records=records, title=title))
    else:
        page.say(_("There are no observations here."), "warn")


def latest_month(store: Store, observer: int | None = None) -> Month:
    """The last one with records, or else this one."""
    records = store.observations(
        years=store.years(observer)[-1:], observers=None if observer is None else [observer], ordered=False
    )
    months = {record.year_month for record in records if record.month in MONTH_NAMES}
    return max(months, default=Month.current())


def moved(month: Month, months: int) -> Month:
    return month.plus(months) if month.plus(months).year in YEARS else month


class DocumentPage(Page):
    """Shows a document, and steps sideways to its neighbours."""

    document: Document
    can_leave_out_observers = True

    def __init__(self) -> None:
        self.focus = self.sections = Sections()

    def make(self) -> Document:
        raise NotImplementedError

    def arrange(self, document: Document) -> list[Section]:
        """Not asked if the document holds nothing."""
        raise NotImplementedError

    def arguments(self) -> list[str]:
        """Of the command that gives the same document."""
        raise NotImplementedError

    def file_stem(self) -> str:
        raise NotImplementedError

    def step(self, by: int) -> None:
        raise NotImplementedError

    def step_label(self) -> str:
        raise NotImplementedError

    def advice(self) -> str:
        """What to do if the document holds nothing."""
        return _("4 and 6 go back and on in time; / goes to any date.")

    def renew(self, *, keep_place: bool = False) -> None:
        document = self.document = self.make()
        if document.nothing:
            others = [table for table in document.tables if table.rows]
            sections = [Section("", others, lead=[document.nothing, self.advice()])]
        else:
            sections = self.arrange(document)
        self.sections.show(sections, keep_place=keep_place)

    def store_changed(self) -> None:
        self.renew(keep_place=True)

    def title(self) -> str:
        return self.document.title

    @property
    def active_only(self) -> bool:
        return self.can_leave_out_observers and self.session.settings.active_only

    def observer_flag(self) -> str:
        return "--active-only" if self.active_only else "--all-observers"

    def status(self) -> str:
        return _("active only") if self.active_only else ""

    def draw(self, width: int, height: int) -> list[Line]:
        return self.sections.draw(width, height, self.session.settings.theme)

    def take_key(self, key: str) -> bool:
        if key not in keys.LEFT + keys.RIGHT:
            return super().take_key(key)
        self.step(-1 if key in keys.LEFT else 1)
        self.renew()
        return True

    def hints(self) -> list[Hint]:
        return [keys.pair_hint(keys.LEFT, keys.RIGHT, self.step_label()), *super().hints()]

    @action(N_("Next tab"), keys.SWITCH, when=lambda page: len(page.sections) > 1)
    def turn(self) -> None:
        self.sections.turn()

    @action(N_("Save as a file"))
    def save(self) -> None:
        save_as_file(self, self.file_stem(), self.arguments(), self.make)

    @action(
        N_("Active observers only"), when=lambda page: page.can_leave_out_observers and not page.active_only
    )
    def leave_out_inactive(self) -> None:
        self.session.change_settings(active_only=True)
        self.store_changed()

    @action(N_("All observers"), when=lambda page: page.active_only)
    def take_all(self) -> None:
        self.session.change_settings(active_only=False)
        self.store_changed()
