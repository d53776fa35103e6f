"""The list of all observers, with a search."""

from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content

from halokey.halo.calendar import Month
from halokey.halo.careers import Career, all_careers, monthly_counts
from halokey.halo.fields import OBSERVER, REGION
from halokey.halo.words import value_in_words
from halokey.i18n import N_, _, ngettext
from halokey_tui import keys
from halokey_tui.screens.observers import career_text
from halokey_tui.screens.observers.career import CareerScreen
from halokey_tui.screens.observers.delete_and_renumber import delete_observer
from halokey_tui.screens.observers.forms import add_form
from halokey_tui.themes import ACCENT
from halokey_tui.widgets.list_detail import ListDetailScreen
from halokey_tui.widgets.options import searchable
from halokey_tui.widgets.questions import Ask
from halokey_tui.widgets.text import Text, fit, heading, joined, lines, spread, text

_CHART_HEIGHT = 9
_PERIOD_WIDTH = 56


def _columns(number: Text, name: str, place: str, state: Text, count: str, width: int) -> Content:
    left = joined(fit(number, 4), fit(name, 2 * width // 5), " ", place)
    return spread(left, joined(" ", fit(state, max(len(state), 8)), f"{count:>7}"), width)


def _header(width: int) -> Content:
    return _columns(OBSERVER.letters, _("Name"), _("Primary site"), "", _("Count"), width)


def _matches(career: Career, typed: str) -> bool:
    """Figures are the number or its beginning; words may stand in any name, place or region they ever had."""
    figures = OBSERVER.figures(career.observer).casefold()
    entries = [period.entry for period in career.periods]
    sites = [site for entry in entries for site in (entry.primary, entry.secondary)]
    places = (f"{site.place} {value_in_words(REGION, site.region)}" for site in sites)
    known = searchable(" ".join([figures, *(entry.name for entry in entries), *places]))
    return all(
        word == str(career.observer) or figures.startswith(word) if word.isdigit() else word in known
        for word in searchable(typed).split()
    )


class _Search(Ask[str]):
    BINDINGS = [
        Binding(keys.OPEN, "screen.end_search", N_("Done")),
        Binding("up", "screen.step(-1)"),
        Binding("down", "screen.step(1)"),
    ]

    @property
    def figures(self) -> bool:
        """Among figures `-` erases; in a name it is a hyphen."""
        return self.value.isdigit()


class ObserversScreen(ListDetailScreen[Career]):
    BINDINGS = [
        Binding(keys.OPEN, "open", N_("Open")),
        Binding(keys.SEARCH, "search", N_("Search")),
        Binding(keys.ADD, "add", N_("Add")),
        Binding(keys.REMOVE, "delete", N_("Delete")),
        Binding(keys.SWITCH, "switch", N_("All or active")),
    ]
    DEFAULT_CSS = "ObserversScreen > #search { padding: 0 2; }"

    def __init__(self) -> None:
        super().__init__(_("Observers"), header=_header)
        self._careers: list[Career] = []
        self._active_only = False
        self._search = _Search("", str)
        self._search.id = "search"

    def compose(self) -> ComposeResult:
        yield self._search
        yield from super().compose()

    def on_mount(self) -> None:
        self._search.placeholder = _("Number, name, place or region")
        self._show()
        self.app.run_job(_("Counting the observations"), lambda _progress: self._read(), self._first_read)

    def on_screen_resume(self) -> None:
        self.notice_revision(self.session.store.revision())

    def _read(self) -> list[Career]:
        return all_careers(self.session.store.observers(), monthly_counts(self.session.archive.records()))

    def _first_read(self, careers: list[Career]) -> None:
        self._careers = careers
        self.rows.empty = _("No observers yet. Add one with +, or import an observer file under Files.")
        self._show(self.session.fixed_observer)

    def store_changed(self) -> None:
        known = {career.observer for career in self._careers}
        self._careers = self._read()
        new = [career.observer for career in self._careers if career.observer not in known]
        # Never for another's newcomer: the cursor must not move under a key that is on its way.
        latest = next(self.session.store.history(), None) if len(new) == 1 else None
        is_mine = latest is not None and latest.who == self.session.store.actor.name
        self._show(new[0] if is_mine else None)

    def _show(self, chosen: int | None = None) -> None:
        """The cursor goes to `chosen`, or else stays on its observer."""
        if chosen is None and self.rows.current:
            chosen = self.rows.current.observer
        now, typed, total = Month.current(), self._search.value, len(self._careers)
        shown = [
            career
            for career in self._careers
            if _matches(career, typed) and (career.is_active_in(now) or not self._active_only)
        ]
        numbers = [career.observer for career in shown]
        self.rows.show(shown, numbers.index(chosen) if chosen in numbers else self.rows.cursor)
        self._search.display = bool(typed) or self.focused is self._search
        self.title = _("Active observers") if self._active_only else _("Observers")
        self.sub_title = ngettext("{count} observer", "{count} observers", total).format(count=total)
        if len(shown) < total:
            self.sub_title = _("{shown} of {total}").format(shown=len(shown), total=total)
            self.rows.empty = _("No observer fits. / changes the search, and 0 shows all again.")

    def on_input_changed(self) -> None:
        self._show()
        if self.focused is self._search:
            self.rows.move_to(0)

    def on_long_list_highlighted(self) -> None:
        self.refresh_bindings()

    def row(self, career: Career, width: int) -> Content:
        period = career.period_near(Month.current())
        number, place = (
            text(OBSERVER.figures(career.observer), ACCENT),
            period.entry.primary.place if period else "",
        )
        return _columns(number, career.name, place, career_text.state_now(career), str(career.records), width)

    def spelled_out(self, career: Career, width: int) -> Content:
        period = career.period_near(Month.current())
        parts = [career_text.entry_details(period.entry, width)] if period else []
        parts += career_text.warnings(career, width)
        if self.has_class("-wide"):
            parts += [Content(), heading(career_text.chart_title(), width)]
            parts += [career_text.activity_chart(career, width, _CHART_HEIGHT), Content()]
        if self.has_class("-wide") and width >= _PERIOD_WIDTH:
            parts += [career_text.period_row(period, width) for period in career.periods]
        return lines(parts)

    def explanation(self) -> str:
        return _("The search finds numbers, names, places and regions, earlier ones too.")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        own, career = self.session.store.actor.observer, self.rows.current
        if action == "add":
            return own is None or own not in self.session.store.observers()
        if action == "delete":
            return career is not None and own in (None, career.observer)
        if action in ("search", "switch"):
            return bool(self._careers)
        return action != "open" or career is not None

    def action_open(self) -> None:
        career, store = self.rows.items[self.rows.cursor], self.session.store
        if career.periods:
            self.app.push_screen(CareerScreen(career))
        elif store.actor.observer in (None, career.observer):
            self.app.push_screen(add_form(store, career.observer, min(career.counts)))
        else:
            self.app.say(_("Only the keeper can register this observer."), "warning")

    def action_search(self) -> None:
        self._search.display = True
        self.set_focus(self._search)
        self._search.select_all()

    def action_step(self, by: int) -> None:
        self.rows.action_step(by)

    def action_end_search(self) -> None:
        if self._search.asks_to_leave:
            self._search.clear()
        self.set_focus(self.rows)
        self._show()

    def action_add(self) -> None:
        self.app.push_screen(add_form(self.session.store, self.session.store.actor.observer))

    def action_delete(self) -> None:
        delete_observer(self.app, self.rows.items[self.rows.cursor].observer)

    def action_switch(self) -> None:
        self._active_only = not self._active_only
        self._show()

    def action_back(self) -> None:
        if self._search.display or self._active_only:
            self._search.clear()
            self._active_only = False
            self.action_end_search()
        else:
            self.close()
