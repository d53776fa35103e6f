"""The settings. Each is stored as soon as it is changed."""

from collections.abc import Mapping
from typing import Any

from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical

from halokey.halo.calendar import Month
from halokey.halo.words import observer_in_words
from halokey.i18n import N_, _
from halokey.settings import LAST_MONTH, THIS_MONTH
from halokey_tui import keys
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.menu import choose
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.menu import Item, Menu
from halokey_tui.widgets.options import Option, observer_options
from halokey_tui.widgets.questions import Ask, Pick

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
_MOUSE = {True: N_("clicks, scrolls and selects"), False: N_("is left to the terminal")}
_LOW_CLOUDS = {False: N_("always asked, as in the DOS program"), True: N_("skipped for d 4-7, as in HALOpy")}


class KeypadTest(TextDialog):
    """PuTTY's plus and xterm's comma send the same bytes. Pressing plus tells which it is here."""

    def __init__(self) -> None:
        super().__init__(_("Keypad test"), _("Press the + of the numeric keypad."))
        self._learnt = self.session.settings.odd_key

    def on_mount(self) -> None:
        self.session.override_settings(odd_key="unknown")  # So that the key arrives as it is sent.

    def on_unmount(self) -> None:
        self.session.override_settings(odd_key=self._learnt)

    def on_key(self, event: events.Key) -> None:
        if event.key in (keys.ODD_KEY, keys.ADD):
            event.stop()
            self._learnt = "plus" if event.key == keys.ODD_KEY else "comma"
            self.session.change_settings(odd_key=self._learnt)
            self.app.say(_("halokey knows this keypad."))
            self.close()


class SettingsScreen(BaseScreen[None]):
    DEFAULT_CSS = "SettingsScreen > .panel { padding: 1 1 0 1; }"

    def compose(self) -> ComposeResult:
        yield from super().compose()
        with Vertical(classes="panel"):
            yield Menu(notes_below=True)

    def on_mount(self) -> None:
        self._renew()
        self.query_one(Menu).highlighted = 0

    def _renew(self) -> None:
        self.title = _("Settings")
        self.query_one(Menu).show(self._items())
        self.refresh_bindings()

    def explanation(self) -> str:
        return _("A number changes its setting. What is fixed is filled in and skipped.")

    def _change(self, **changes: Any) -> None:
        self.session.change_settings(**changes)
        self.app.follow_settings()
        self._renew()

    def _turning(self, label: str, name: str, choices: Mapping[Any, str]) -> Item:
        values, now = list(choices), getattr(self.session.settings, name)
        following = values[(values.index(now) + 1) % len(values)]
        return Item(label, lambda: self._change(**{name: following}), _(choices[now]))

    def _items(self) -> list[Item]:
        session, month = self.session, self.session.settings.month
        observer = session.fixed_observer
        observer_note = observer_in_words(observer, session.store.observers()) if observer else _(_NOT_FIXED)
        month_note = month.in_words() if isinstance(month, Month) else _(_MONTHS[month])
        if isinstance(month, str) and session.fixed_month:
            month_note += f" ({session.fixed_month.in_words()})"
        low_clouds = self._turning(_("Low clouds (c)"), "skip_low_clouds", _LOW_CLOUDS)
        return [
            Item(_("Fixed observer"), self._ask_observer, observer_note),
            Item(_("Fixed month"), self._offer_months, month_note),
            self._turning(_("Language"), "language", _LANGUAGES),
            self._turning(_("Theme"), "theme", _THEMES),
            self._turning(_("Rules"), "rules", _RULES),
            self._turning(_("Bell"), "bell", _BELL),
            self._turning(_("Statistics"), "active_only", _ACTIVE_ONLY),
            self._turning(_("Mouse"), "mouse", _MOUSE),
            Item(
                _("Typing") + " …",
                lambda: self._offer_typing(low_clouds),
                f"{low_clouds.label}: {low_clouds.note}",
            ),
        ]

    def _offer_typing(self, low_clouds: Item) -> None:
        test = Item(_("Keypad test"), lambda: self.app.push_screen(KeypadTest()), _("if + acts as a comma"))
        choose(self.app, _("Typing"), [low_clouds, test])

    def _ask_observer(self) -> None:
        if self.session.store.actor.observer:
            self.app.say(_("Your key fixes the observer."), "warning")
            return
        known = observer_options(self.session.store.observers())
        options: list[Option[int | None]] = [Option(None, _(_NOT_FIXED), "0")]
        options += [Option(option.value, option.name, option.code) for option in known]
        pick = Pick(_("Observer"), options, self.session.fixed_observer)
        self.app.push_screen(
            FormDialog(_("Fixed observer"), [pick], lambda: self._change(observer=pick.answer))
        )

    def _offer_months(self) -> None:
        def fixing(choice: str | None) -> Item:
            return Item(_(_MONTHS[choice]), lambda: self._change(month=choice))

        choose(
            self.app,
            _("Fixed month"),
            [*map(fixing, _MONTHS), Item(_("a given month") + " …", self._ask_month)],
        )

    def _ask_month(self) -> None:
        month = self.session.fixed_month or Month.current()
        hint = _("Month and year, such as 1/24.")
        ask = Ask(_("Month"), Month.parse, f"{month.month}/{month.year}", hint=hint, figures=True)
        self.app.push_screen(FormDialog(_("Fixed month"), [ask], lambda: self._change(month=ask.answer)))
