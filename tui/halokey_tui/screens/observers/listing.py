"""The list of all observers, with a search."""

from halokey.halo.calendar import Month
from halokey.halo.careers import Career, all_careers
from halokey.halo.fields import OBSERVER, REGION
from halokey.halo.observer import NAME_LENGTH
from halokey.halo.words import value_in_words
from halokey.i18n import N_, _, ngettext
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import Page, action
from halokey_tui.screens.observers import drastic, forms, views
from halokey_tui.screens.observers.counting import Counts
from halokey_tui.screens.observers.detail import ObserverPage
from halokey_tui.widgets.lines import Line, beside, block, fit, heading, in_role, spread, text
from halokey_tui.widgets.options import searchable
from halokey_tui.widgets.text_field import SearchField
from halokey_tui.widgets.virtual_list import VirtualList

_LIST_WIDTH = 78
_NARROWEST_SIDE = 50
_ROWS_BELOW = 7
_CHART_HEIGHT = 9


def _columns(number: str, name: Line, place: str, state: Line, count: str, width: int) -> Line:
    left = [*fit(text(number, "accent"), 4), *fit(name, 2 * NAME_LENGTH - 5), (f" {place}", "plain")]
    return spread(left, [*text(" "), *fit(state, 15), (f"{count:>7}", "plain")], width)


def _row(career: Career, width: int) -> Line:
    now = Month.current()
    period = career.period_in(now) or next(iter(career.periods), None)
    place = period.entry.primary.place if period else ""
    number, state = OBSERVER.figures(career.observer), views.state_of(career, now)
    return _columns(number, text(career.name), place, state, str(career.records), width)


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


class ObserversPage(Page):
    def opened(self) -> None:
        self._counts = Counts(self.session)
        self._careers: list[Career] = []
        self._search = SearchField()
        self._active_only = False
        self._rows: VirtualList[Career] = VirtualList([], _row)
        self.focus = self._rows
        self.work(_("Counting the observations"), lambda progress: self._counts.current(), self._counted)

    def _counted(self, _counts: object) -> None:
        self._careers = all_careers(self.session.store.observers(), self._counts.current())
        self._show(self.session.fixed_observer)

    def store_changed(self) -> None:
        known = {career.observer for career in self._careers}
        self._careers = all_careers(self.session.store.observers(), self._counts.current())
        new = [career.observer for career in self._careers if career.observer not in known]
        # Never for another's newcomer: the cursor must not move under a key that is on its way.
        latest = next(self.session.store.history(), None) if len(new) == 1 else None
        is_mine = latest is not None and latest.who == self.session.store.actor.name
        self._show(new[0] if is_mine else None)

    def _show(self, chosen: int | None = None) -> None:
        """The cursor goes to `chosen`, or else stays on its observer."""
        if chosen is None and self._rows.current:
            chosen = self._rows.current.observer
        now, typed = Month.current(), self._search.value
        shown = [
            career
            for career in self._careers
            if (not typed or _matches(career, typed)) and (career.is_active_in(now) or not self._active_only)
        ]
        numbers = [career.observer for career in shown]
        self._rows.show(shown, numbers.index(chosen) if chosen in numbers else self._rows.cursor)
        if self._careers:
            self._rows.empty = _("No observer fits. / changes the search, and 0 shows all again.")
        else:
            self._rows.empty = _("No observers yet. Add one with +, or import an observer file under Files.")

    def title(self) -> str:
        return _("Active observers") if self._active_only else _("Observers")

    def status(self) -> str:
        shown, total = len(self._rows.items), len(self._careers)
        if shown < total:
            return _("{shown} of {total}").format(shown=shown, total=total)
        return ngettext("{count} observer", "{count} observers", total).format(count=total)

    def explanation(self) -> list[str]:
        return [_("The search finds numbers, names, places and regions, earlier ones too.")]

    def take_key(self, key: str) -> bool:
        if self.focus is self._rows:
            return self._rows.take_key(key)
        if key in (keys.ENTER, keys.ESCAPE):
            if key == keys.ESCAPE or self._search.asks_to_leave:
                self._search.set("")
            self.focus = self._rows
        elif key in ("up", "down", "pageup", "pagedown"):
            return self._rows.take_key(key)
        elif self._search.take_key(key):
            self._show()
            self._rows.move_to(0)
            return True
        else:
            return False
        self._show()
        return True

    def hints(self) -> list[Hint]:
        return [Hint(keys.OPEN, _("Done")), *super().hints()] if self.takes_text else super().hints()

    def go_back(self) -> None:
        if self._search.value or self._active_only:
            self._search.set("")
            self._active_only = False
            self._show()
        else:
            self.close()

    def draw(self, width: int, height: int) -> list[Line]:
        career, side = self._rows.current, width - _LIST_WIDTH - 3
        if career is None:
            return self._list(min(width, _LIST_WIDTH), height)
        if side < _NARROWEST_SIDE:
            return [*self._list(width, height - _ROWS_BELOW), *self._summary(career, width)[:_ROWS_BELOW]]
        return beside(self._list(_LIST_WIDTH, height), _LIST_WIDTH, self._whole(career, side), "   ")

    def _list(self, width: int, height: int) -> list[Line]:
        titles = _columns(OBSERVER.letters, text(_("Name")), _("Primary site"), [], _("Count"), width - 3)
        lines = [in_role([*text("  "), *titles], "dim")] if self._rows.items else []
        if self.takes_text or self._search.value:
            lines.insert(0, [("/ ", "accent"), *self._search.draw(width - 2, focused=self.takes_text)])
        return block(lines + self._rows.draw(width, height - len(lines)), height)

    def _summary(self, career: Career, width: int) -> list[Line]:
        period = career.period_in(Month.current()) or next(iter(career.periods), None)
        title = heading(f"{OBSERVER.figures(career.observer)} {career.name}".strip(), width)
        return [
            title,
            *(views.period_details(period, width)[1:] if period else []),
            *views.warnings(career, width),
        ]

    def _whole(self, career: Career, width: int) -> list[Line]:
        lines = [*self._summary(career, width), [], heading(views.chart_title(), width)]
        lines += views.activity_chart(career, width, _CHART_HEIGHT)
        if career.periods:
            lines += [[], heading(_("Entries"), width), *(views.period_row(p, width) for p in career.periods)]
        return lines

    def _may_change_current(self) -> bool:
        career = self._rows.current
        return career is not None and self.session.store.actor.observer in (None, career.observer)

    def _may_add(self) -> bool:
        own = self.session.store.actor.observer
        return own is None or not any(career.observer == own and career.periods for career in self._careers)

    @action(N_("Open"), keys.OPEN, when=lambda page: page._rows.current)
    def show(self) -> None:
        career = self._rows.current
        assert career is not None
        if career.periods:
            self.open(ObserverPage(career.observer, self._counts))
        elif self._may_change_current():
            self.open(forms.add_form(self.session, career.observer, min(career.counts)))
        else:
            self.say(_("Only the keeper can register this observer."), "warn")

    @action(N_("Search"), keys.SEARCH, when=lambda page: page._careers)
    def search(self) -> None:
        self._search.set(self._search.value)
        self.focus = self._search

    @action(N_("Add"), keys.ADD, when=_may_add)
    def add(self) -> None:
        self.open(forms.add_form(self.session, self.session.store.actor.observer))

    @action(N_("Delete"), keys.REMOVE, when=_may_change_current)
    def delete(self) -> None:
        assert self._rows.current is not None
        drastic.delete_observer(self, self._rows.current)

    @action(N_("All or active"), keys.SWITCH, when=lambda page: page._careers)
    def switch(self) -> None:
        self._active_only = not self._active_only
        self._show()
