"""One observer: their entries over time, and all that can be done to them."""

from halokey.halo.calendar import Month
from halokey.halo.careers import career_of
from halokey.halo.fields import OBSERVER
from halokey.halo.words import observer_in_words
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.page import Page, action
from halokey_tui.screens.main_menu import load_page
from halokey_tui.screens.menu import Item, MenuPage
from halokey_tui.screens.observers import drastic, forms, views
from halokey_tui.screens.observers.counting import Counts
from halokey_tui.widgets.lines import Line, block, heading
from halokey_tui.widgets.virtual_list import VirtualList

_WIDEST = 110
_DETAIL_ROWS = 6
_LOWEST_CHART, _HIGHEST_CHART = 3, 12


def _is_own(page: "ObserverPage") -> bool:
    return page.session.store.actor.observer in (None, page.observer)


def _is_keeper(page: Page) -> bool:
    return page.session.store.actor.observer is None


class ObserverPage(Page):
    def __init__(self, observer: int, counts: Counts) -> None:
        self.observer = observer
        self._counts = counts

    def opened(self) -> None:
        self._career = career_of(self.observer, self.session.store.observers(), self._counts.current())
        self.focus = self._rows = VirtualList(self._career.periods, views.period_row)
        if in_force := self._career.period_in(Month.current()):
            self._rows.move_to(self._career.periods.index(in_force))

    def store_changed(self) -> None:
        known = {period.entry for period in self._career.periods}
        self._career = career_of(self.observer, self.session.store.observers(), self._counts.current())
        periods = self._career.periods
        if not periods:
            self.close()
            return
        changed = (index for index, period in enumerate(periods) if period.entry not in known)
        self._rows.show(periods, next(changed, self._rows.cursor))

    def title(self) -> str:
        return f"{OBSERVER.figures(self.observer)} {self._career.name}"

    def status(self) -> str:
        return views.count_in_words(self._career.records)

    def explanation(self) -> list[str]:
        return [
            _(
                "Each entry holds from its month until the next one begins. For a move or a break, add a "
                "new entry; edit an entry only to correct it. The last column counts its observations."
            )
        ]

    def draw(self, width: int, height: int) -> list[Line]:
        width, period = min(width, _WIDEST), self._rows.current
        assert period is not None
        warnings = views.warnings(self._career, width)
        room = height - _DETAIL_ROWS - len(warnings) - 3
        rows = min(len(self._career.periods), room - _LOWEST_CHART - 1)
        gap: list[Line] = [[]] if room - rows > _LOWEST_CHART + 3 else []
        chart_height = min(room - rows - 2 * len(gap), _HIGHEST_CHART)
        return [
            heading(_("Entries"), width),
            *self._rows.draw(width, rows),
            *warnings,
            *gap,
            heading("", width),
            *block(views.period_details(period, width), _DETAIL_ROWS),
            *gap,
            heading(views.chart_title(), width),
            *views.activity_chart(self._career, width, chart_height),
        ]

    @action(N_("Edit"), keys.OPEN, when=_is_own)
    def edit(self) -> None:
        assert self._rows.current is not None
        self.open(forms.edit_form(self.session, self._rows.current.entry))

    @action(N_("New entry"), keys.ADD, when=_is_own)
    def add(self) -> None:
        items = [
            Item(_("Move house"), self.move_house, _("other sites from some month on")),
            Item(_("Retire"), self.retire, _("inactive from some month on")),
            Item(_("Come back"), self.come_back, _("active again from some month on")),
        ]
        self.open(MenuPage(_("New entry"), items, self.title(), once=True))

    def move_house(self) -> None:
        self.open(forms.move_form(self.session, self.observer))

    def retire(self) -> None:
        self.open(forms.retire_form(self.session, self.observer))

    def come_back(self) -> None:
        self.open(forms.come_back_form(self.session, self.observer))

    @action(N_("Delete"), keys.REMOVE, when=_is_own)
    def delete_entry(self) -> None:
        assert self._rows.current is not None
        drastic.delete_entry(self, self._career, self._rows.current)

    @action(N_("Show the observations"), when=lambda page: page._career.records)
    def show_observations(self) -> None:
        self.open(load_page("browser.page:BrowserPage", query=f"observer={self.observer}"))

    @action(N_("Fix this observer for entry"), when=_is_keeper)
    def fix(self) -> None:
        self.session.change_settings(observer=self.observer)
        who = observer_in_words(self.observer, self.session.store.observers())
        self.say(_("New observations now go to {observer}.").format(observer=who))

    @action(N_("Change the name"), when=_is_own)
    def rename(self) -> None:
        self.open(forms.rename_form(self.session, self.observer))

    @action(N_("Change the number"), when=_is_keeper)
    def renumber(self) -> None:
        drastic.renumber(self, self._career, lambda number: setattr(self, "observer", number))

    @action(N_("Delete observer"), when=_is_own)
    def delete_observer(self) -> None:
        drastic.delete_observer(self, self._career)
