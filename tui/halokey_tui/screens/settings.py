"""The settings. A change shows at once, but lasts only if it is confirmed: its digit may be a stray one."""

from collections.abc import Callable, Mapping
from typing import Any

from msgspec.structs import asdict
from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical

from halokey.halo.calendar import Month
from halokey.halo.words import observer_in_words
from halokey.i18n import N_, _
from halokey.settings import LAST_MONTH, THIS_MONTH
from halokey_tui import keys
from halokey_tui.dialogs.confirm import ConfirmDialog
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.menu import choose
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.menu import Item, Menu
from halokey_tui.widgets.options import Option, observer_options
from halokey_tui.widgets.questions import Ask, Pick
from halokey_tui.widgets.text import labelled

_NOT_FIXED = N_("not fixed")
_MONTHS = {None: _NOT_FIXED, THIS_MONTH: N_("always this month"), LAST_MONTH: N_("always last month")}
_ODD_KEY = {"unknown": N_("if + acts as a comma"), "plus": N_("tested"), "comma": N_("tested")}
_TURNING: dict[str, tuple[str, Mapping[Any, str]]] = {
    "language": (N_("Language"), {"auto": N_("as the system"), "de": "Deutsch", "en": "English"}),
    "theme": (
        N_("Theme"),
        {"dark": N_("dark"), "light": N_("light"), "dos": N_("DOS blue"), "ascii": N_("plain ASCII")},
    ),
    "rules": (
        N_("Rules"),
        {
            "standard": N_("standard: each element may be unknown by itself"),
            "strict": N_("strict: the data format's dependencies, to the letter"),
        },
    ),
    "bell": (N_("Bell"), {True: N_("rings when a key is refused or a line is parked"), False: N_("silent")}),
    "active_only": (
        N_("Statistics"),
        {False: N_("count all observers"), True: N_("count active observers only")},
    ),
    "mouse": (N_("Mouse"), {True: N_("clicks, scrolls and selects"), False: N_("is left to the terminal")}),
    "skip_low_clouds": (
        N_("Low clouds (c)"),
        {False: N_("always asked, as in the DOS program"), True: N_("skipped for d 4-7, as in HALOpy")},
    ),
}
"""The settings whose number takes the next of their values."""


class KeypadTest(TextDialog):
    """PuTTY's plus and xterm's comma send the same bytes. Pressing plus tells which it is here."""

    def __init__(self, learnt: Callable[[str], None]) -> None:
        super().__init__(_("Keypad test"), _("Press the + of the numeric keypad."))
        self._learnt = learnt
        self._before = self.session.settings.odd_key
        self.session.override_settings(odd_key="unknown")  # So that the key arrives as it is sent.

    def close(self) -> None:
        self.session.override_settings(odd_key=self._before)
        super().close()

    def on_key(self, event: events.Key) -> None:
        if event.key in (keys.ODD_KEY, keys.ADD):
            event.stop()
            self.close()
            self._learnt("plus" if event.key == keys.ODD_KEY else "comma")
            self.app.say(_("halokey knows this keypad."))


class SettingsScreen(BaseScreen[None]):
    DEFAULT_CSS = "SettingsScreen Menu { height: 1fr; }"

    def __init__(self) -> None:
        super().__init__()
        self._menu = Menu(notes_below=True)
        self._kept = self.session.settings
        self._tried: dict[str, Any] = {}

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield Vertical(self._menu, classes="panel")

    def on_mount(self) -> None:
        self._renew()
        self._menu.highlighted = 0

    def _renew(self) -> None:
        self.title, self.sub_title = _("Settings"), _("changed, not yet kept") if self._tried else ""
        items = self._items()
        typing = [items.pop("skip_low_clouds"), items.pop("odd_key")]
        note = f"{typing[0].label}: {typing[0].note}"
        self._menu.show(
            [*items.values(), Item(_("Typing") + " …", lambda: choose(self.app, _("Typing"), typing), note)]
        )
        self.refresh_bindings()

    def explanation(self) -> str:
        return _(
            "A number changes its setting, on trial until you leave. What is fixed is filled in and skipped."
        )

    def _change(self, **changes: Any) -> None:
        self._tried |= changes
        self.session.override_settings(**changes)
        self.app.follow_settings()
        self._renew()

    def action_back(self) -> None:
        if not self._tried:
            self.close()
            return
        rows = [(item.label, item.note) for name, item in self._items().items() if name in self._tried]
        title = _("Keep these settings?")
        dialog = ConfirmDialog(title, lambda width: labelled(rows, width), _("Keep them"), _("Discard"))
        self.app.push_screen(dialog, self._answered)

    def _answered(self, keep: bool | None) -> None:
        self.call_later(self._leave, keep)  # There, a store that cannot be written is an error to show.

    def _leave(self, keep: bool) -> None:
        if keep:
            self.session.change_settings(**self._tried)
            self._kept = self.session.settings
            self.close()
            self.app.say(_("The settings are kept."))
        else:
            self.close()  # First, so that it is said in the former language.
            self.app.say(_("The settings are as before."), "warning")

    def close(self) -> None:
        self.session.override_settings(**asdict(self._kept))
        self.app.follow_settings()
        super().close()

    def _turning(self, name: str) -> Item:
        label, choices = _TURNING[name]
        values, now = list(choices), getattr(self.session.settings, name)
        following = values[(values.index(now) + 1) % len(values)]
        return Item(_(label), lambda: self._change(**{name: following}), _(choices[now]))

    def _items(self) -> dict[str, Item]:
        """By the name of their setting."""
        session, month = self.session, self.session.settings.month
        observer = session.fixed_observer
        observer_note = observer_in_words(observer, session.store.observers()) if observer else _(_NOT_FIXED)
        month_note = month.in_words() if isinstance(month, Month) else _(_MONTHS[month])
        if isinstance(month, str) and session.fixed_month:
            month_note += f" ({session.fixed_month.in_words()})"
        return {
            "observer": Item(_("Fixed observer"), self._ask_observer, observer_note),
            "month": Item(_("Fixed month"), self._offer_months, month_note),
            **{name: self._turning(name) for name in _TURNING},
            "odd_key": Item(_("Keypad test"), self._test_keypad, _(_ODD_KEY[session.settings.odd_key])),
        }

    def _test_keypad(self) -> None:
        self.app.push_screen(KeypadTest(lambda key: self._change(odd_key=key)))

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
