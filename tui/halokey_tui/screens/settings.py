"""The settings. Each is stored as soon as it is changed."""

from collections.abc import Mapping

from halokey.halo.calendar import Month
from halokey.halo.words import observer_in_words
from halokey.i18n import N_, _
from halokey.settings import LAST_MONTH, THIS_MONTH
from halokey_tui.screens.forms import FormPage
from halokey_tui.screens.menu import Item, MenuPage
from halokey_tui.widgets.form import Ask, Pick
from halokey_tui.widgets.lines import Line, text
from halokey_tui.widgets.options import Option, observer_options

_NOT_FIXED = N_("not fixed")
_MONTHS = {None: _NOT_FIXED, THIS_MONTH: N_("always this month"), LAST_MONTH: N_("always last month")}
_LANGUAGES = {"auto": N_("as the system"), "de": "Deutsch", "en": "English"}
_THEMES = {"dark": N_("dark"), "light": N_("light"), "dos": N_("DOS blue"), "ascii": N_("plain ASCII")}
_RULES = {
    "standard": N_("standard: each element may be unknown by itself"),
    "strict": N_("strict: the data format's dependencies, to the letter"),
}
_BELL = {True: N_("rings when a key is refused or a line is parked"), False: N_("silent")}
_ACTIVE_ONLY = {False: N_("count all observers"), True: N_("count active observers only")}


class SettingsPage(MenuPage):
    def title(self) -> str:
        return _("Settings")

    def intro(self, width: int) -> list[Line]:
        return [text(_("A number changes its setting. What is fixed is filled in and skipped."), "dim")]

    def _turning(self, label: str, name: str, choices: Mapping[str, str] | Mapping[bool, str]) -> Item:
        values, names = list(choices), list(choices.values())
        place = values.index(getattr(self.session.settings, name))
        following = {name: values[(place + 1) % len(values)]}
        return Item(label, lambda: self.session.change_settings(**following), _(names[place]))

    def items(self) -> list[Item]:
        session, month = self.session, self.session.settings.month
        observer = session.fixed_observer
        observer_note = observer_in_words(observer, session.store.observers()) if observer else _(_NOT_FIXED)
        month_note = month.in_words() if isinstance(month, Month) else _(_MONTHS[month])
        if isinstance(month, str) and session.fixed_month:
            month_note += f" ({session.fixed_month.in_words()})"
        return [
            Item(_("Fixed observer"), self._ask_observer, observer_note),
            Item(_("Fixed month"), self._offer_months, month_note),
            self._turning(_("Language"), "language", _LANGUAGES),
            self._turning(_("Theme"), "theme", _THEMES),
            self._turning(_("Rules"), "rules", _RULES),
            self._turning(_("Bell"), "bell", _BELL),
            self._turning(_("Statistics"), "active_only", _ACTIVE_ONLY),
        ]

    def _ask_observer(self) -> None:
        if self.session.store.actor.observer:
            self.say(_("Your key fixes the observer."), "warn")
            return
        known = observer_options(self.session.store.observers())
        options: list[Option[int | None]] = [Option(None, _(_NOT_FIXED), "0")]
        options += [Option(option.value, option.name, option.code) for option in known]
        pick = Pick(_("Observer"), options, self.session.fixed_observer)
        self.open(
            FormPage(_("Fixed observer"), [pick], lambda: self.session.change_settings(observer=pick.value))
        )

    def _offer_months(self) -> None:
        def fixing(choice: str | None) -> Item:
            return Item(_(_MONTHS[choice]), lambda: self.session.change_settings(month=choice))

        items = [*map(fixing, _MONTHS), Item(_("a given month") + " …", self._ask_month)]
        self.open(MenuPage(_("Fixed month"), items, once=True))

    def _ask_month(self) -> None:
        month = self.session.fixed_month or Month.current()
        hint = _("Month and year, such as 1/24.")
        ask = Ask(_("Month"), Month.parse, f"{month.month}/{month.year}", hint=hint, figures=True)
        self.open(FormPage(_("Fixed month"), [ask], lambda: self.session.change_settings(month=ask.value)))
