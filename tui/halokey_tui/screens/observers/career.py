"""One observer: their entries over time, and all that can be done to them."""

from collections.abc import Callable

from textual.binding import Binding
from textual.containers import Vertical
from textual.content import Content
from textual.reactive import reactive
from textual.widget import Widget

from halokey.halo.calendar import Month
from halokey.halo.careers import Career, Period, career_of, monthly_counts
from halokey.halo.fields import OBSERVER
from halokey.halo.words import count_in_words, observer_in_words
from halokey.i18n import N_, _
from halokey.store import Store
from halokey_tui import keys
from halokey_tui.dialogs.confirm import confirm_setting
from halokey_tui.dialogs.menu import choose
from halokey_tui.screens.observers import career_text, forms
from halokey_tui.screens.observers.delete_and_renumber import delete_entry, delete_observer, renumber
from halokey_tui.widgets.list_detail import ListDetailScreen
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.text import lines


class _Chart(Widget):
    """As high as the room that is left."""

    DEFAULT_CSS = "_Chart { height: 1fr; }"
    career = reactive[Career | None](None)

    def render(self) -> Content:
        return career_text.activity_chart(self.career, *self.size) if self.career else Content()


class CareerScreen(ListDetailScreen[Period]):
    BINDINGS = [
        Binding(keys.OPEN, "edit", N_("Edit")),
        Binding(keys.ADD, "add", N_("New entry")),
        Binding(keys.REMOVE, "delete_entry", N_("Delete")),
    ]
    MORE_ACTIONS = [
        ("browse", N_("Show the observations")),
        ("fix", N_("Fix this observer for entry")),
        ("rename", N_("Change the name")),
        ("renumber", N_("Change the number")),
        ("delete_observer", N_("Delete observer")),
    ]
    DEFAULT_CSS = "CareerScreen LongList { height: auto; max-height: 30vh; }"
    MAY_SPLIT = False

    def __init__(self, career: Career) -> None:
        super().__init__(career.name)
        self._career = career
        self._chart = _Chart(classes="panel")

    def detail(self) -> Widget:
        return Vertical(self.words.add_class("panel"), self._chart)

    def on_mount(self) -> None:
        self.rows.border_title = _("Entries")
        self._chart.border_title = career_text.chart_title()
        now = self._career.period_near(Month.current())
        self._show(self._career.periods.index(now) if now else 0)

    def store_changed(self) -> None:
        self._follow(self._career.observer)

    def _follow(self, number: int) -> None:
        """Read the observer anew. The cursor goes to an entry that is new."""
        store, known = self.session.store, {period.entry for period in self._career.periods}
        career = career_of(number, store.observers(), monthly_counts(store.observations(observers=[number])))
        if not career.periods:
            self.close()
            return
        self._career = career
        new = (index for index, period in enumerate(career.periods) if period.entry not in known)
        self._show(next(new, self.rows.cursor))

    def _show(self, cursor: int) -> None:
        career = self._career
        self.title = f"{OBSERVER.figures(career.observer)} {career.name}"
        self.sub_title = count_in_words(career.records)
        self.rows.show(career.periods, cursor)
        self._chart.career = career

    @property
    def _period(self) -> Period:
        return self._career.periods[self.rows.cursor]

    def row(self, period: Period, width: int) -> Content:
        return career_text.period_row(period, width)

    def spelled_out(self, period: Period, width: int) -> Content:
        return lines(
            [career_text.entry_details(period.entry, width), *career_text.warnings(self._career, width)]
        )

    def explanation(self) -> str:
        return _(
            "Each entry holds from its month until the next one begins. For a move or a break, add a "
            "new entry; edit an entry only to correct it. The last column counts its observations."
        )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        own = self.session.store.actor.observer
        if action in ("fix", "renumber"):
            return own is None
        if action in ("edit", "add", "delete_entry", "rename", "delete_observer"):
            return own in (None, self._career.observer)
        return action != "browse" or self._career.records > 0

    def _opening(self, form: Callable[[Store, int], forms.ObserverForm]) -> Callable[[], object]:
        return lambda: self.app.push_screen(form(self.session.store, self._career.observer))

    def action_edit(self) -> None:
        self.app.push_screen(forms.edit_form(self.session.store, self._period.entry))

    def action_add(self) -> None:
        items = [
            Item(_("Move house"), self._opening(forms.move_form), _("other sites from some month on")),
            Item(_("Retire"), self._opening(forms.retire_form), _("inactive from some month on")),
            Item(_("Come back"), self._opening(forms.come_back_form), _("active again from some month on")),
        ]
        choose(self.app, _("New entry"), items)

    def action_delete_entry(self) -> None:
        delete_entry(self.app, self._career, self._period)

    def action_browse(self) -> None:
        from halokey_tui.screens.browser.screen import BrowserScreen

        self.app.push_screen(BrowserScreen(query=f"observer={self._career.observer}"))

    def action_fix(self) -> None:
        who = observer_in_words(self._career.observer, self.session.store.observers())
        done = _("New observations now go to {observer}.").format(observer=who)
        effect = f"{_('Fixed observer')}: {who}"
        confirm_setting(self.app, effect, lambda: self.app.say(done), observer=self._career.observer)

    def action_rename(self) -> None:
        self.app.push_screen(forms.rename_form(self.session.store, self._career.observer))

    def action_renumber(self) -> None:
        renumber(self.app, self._career.observer, self._follow)

    def action_delete_observer(self) -> None:
        delete_observer(self.app, self._career.observer)
