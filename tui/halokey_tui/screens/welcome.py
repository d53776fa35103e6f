"""What a newcomer sees while the store is empty."""

from contextlib import ExitStack

from halokey.i18n import _, language, set_language
from halokey_tui.screens.main_menu import MainMenu, load_page
from halokey_tui.screens.menu import Item, MenuPage
from halokey_tui.session import Session
from halokey_tui.widgets.lines import Line, beside, text, wrap

_HALO: list[Line] = [
    text("      ·  ·  ·", "accent"),
    text("   ·           ·", "accent"),
    text("  ·             ·", "accent"),
    [(" •", "series2"), ("       ☼       ", "warn"), ("•", "series2")],
    text("  ·             ·", "accent"),
    text("   ·           ·", "accent"),
    text("      ·  ·  ·", "accent"),
]
_HALO_WIDTH = 20
# Each is offered in its own words, for someone who cannot read the other.
_OTHER_LANGUAGE = {
    "en": ("de", "Deutsch", "auf Deutsch umschalten"),
    "de": ("en", "English", "switch to English"),
}


class WelcomePage(MenuPage):
    def title(self) -> str:
        return _("Welcome")

    def back_label(self) -> str:
        return _("Menu")

    def intro(self, width: int) -> list[Line]:
        room = width - _HALO_WIDTH - 2
        words = [
            [],
            text(_("Welcome to halokey."), "strong"),
            [],
            *wrap(_("It takes your halo observations in the HALO key, checks them and keeps them."), room),
            *wrap(text(_("Nothing is stored here yet. Press a number to begin."), "dim"), room),
        ]
        return [[], *beside(_HALO, _HALO_WIDTH, words), []]

    def items(self) -> list[Item]:
        code, name, note = _OTHER_LANGUAGE[language()]
        items = [
            Item(_("Register as an observer"), self._register, _("and enter a first observation")),
            Item(_("Import files"), self._import, _("from DOS, HALOpy, spreadsheets or mail")),
            Item(_("Try the demo"), self._try_demo, _("everything, on made-up data")),
            Item(name, lambda: self.session.change_settings(language=code), note),
        ]
        return [item for item in items if not (self.session.remote and item.run == self._try_demo)]

    def resumed(self) -> None:
        if not self.session.store.is_empty():
            self.close()

    store_changed = resumed

    def _register(self) -> None:
        self.open(load_page("observers.registration:RegistrationPage", session=self.session))

    def _import(self) -> None:
        self.open(load_page("files.importing:ImportPage"))

    def _try_demo(self) -> None:
        from halokey_tui.demo import demo_session  # Late: most starts never need it.

        stack, settings = ExitStack(), self.session.settings
        self.work(
            _("Making up observations"),
            lambda progress: stack.enter_context(demo_session(settings)),
            lambda session: self.open(DemoMenu(session, stack)),
        )


class DemoMenu(MainMenu):
    """While it is open, it and every page above it work on the demo's session."""

    def __init__(self, demo: Session, clean_up: ExitStack) -> None:
        super().__init__()
        self._demo = demo
        self._clean_up = clean_up

    def opened(self) -> None:
        self._real, self.shell.session = self.shell.session, self._demo

    def closed(self) -> None:
        self.shell.session = self._real
        set_language(self._real.settings.chosen_language())
        self._clean_up.close()

    def back_label(self) -> str:
        return _("Leave the demo")

    def go_back(self) -> None:
        self.close()
