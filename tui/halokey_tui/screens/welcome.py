"""What a newcomer sees while the store is empty."""

from contextlib import ExitStack
from itertools import zip_longest

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.content import Content
from textual.events import ScreenResume

from halokey.i18n import N_, _, language
from halokey_tui import keys
from halokey_tui.screens.main_menu import MainMenu
from halokey_tui.session import Session
from halokey_tui.themes import ACCENT, DIM, SERIES, STRONG, WARN
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.menu import Item, Menu
from halokey_tui.widgets.text import FittedText, fit, joined, lines, text

_ARC = [text(row, ACCENT) for row in ("      ·  ·  ·", "   ·           ·", "  ·             ·")]
_HALO = [
    *_ARC,
    joined(text(" •", SERIES[1]), text("       ☼       ", WARN), text("•", SERIES[1])),
    *_ARC[::-1],
]
_HALO_WIDTH = 22
# Each is offered in its own words, for someone who cannot read the other.
_OTHER_LANGUAGE = {
    "en": ("de", "Deutsch", "auf Deutsch umschalten"),
    "de": ("en", "English", "switch to English"),
}


def _greeting(width: int) -> Content:
    room = max(width - _HALO_WIDTH, 2)
    words = [
        text(""),
        text(_("Welcome to halokey."), STRONG),
        text(""),
        *text(_("It takes your halo observations in the HALO key, checks them and keeps them.")).wrap(room),
        *text(_("Nothing is stored here yet. Press a number to begin."), DIM).wrap(room),
    ]
    return lines(
        joined(fit(row, _HALO_WIDTH), beside) for row, beside in zip_longest(_HALO, words, fillvalue="")
    )


class WelcomeScreen(BaseScreen[None]):
    BINDINGS = [Binding(keys.BACK, "back", N_("Menu"), system=True)]
    DEFAULT_CSS = """
    WelcomeScreen {
        align: center middle;

        & > .panel {
            width: 76;
            height: auto;
            padding: 1 2;
        }

        Menu {
            margin-top: 1;
        }
    }
    """

    def __init__(self) -> None:
        super().__init__()
        self._greeting = FittedText()
        self._menu = Menu(notes_below=True)
        self._has_imported = False

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield Vertical(self._greeting, self._menu, classes="panel")

    def on_mount(self) -> None:
        self._word()
        self._menu.highlighted = 0

    def _word(self) -> None:
        _code, name, note = _OTHER_LANGUAGE[language()]
        items = [
            Item(_("Register as an observer"), self._register, _("and enter a first observation")),
            Item(_("Import my old files"), self._import, _("from DOS, HALOpy, spreadsheets or mail")),
            Item(_("Try the demo"), self._try_demo, _("everything, on made-up data")),
            Item(name, self._switch_language, note),
        ]
        self.title = _("Welcome")
        self._greeting.update(_greeting)
        self._menu.show([item for item in items if not (self.session.remote and item.run == self._try_demo)])
        self.refresh_bindings()

    def on_screen_resume(self, event: ScreenResume) -> None:
        self.store_changed()

    def store_changed(self) -> None:
        if not self.is_active or self.session.store.is_empty():
            return
        self.close()
        if self._has_imported:
            from halokey_tui.screens.observers.first_import import ask_who

            ask_who(self.app)

    def _switch_language(self) -> None:
        self.session.change_settings(language=_OTHER_LANGUAGE[language()][0])
        self._word()

    def _register(self) -> None:
        from halokey_tui.screens.observers.registration import RegistrationForm

        self._has_imported = False
        self.app.push_screen(RegistrationForm(self.session))

    def _import(self) -> None:
        from halokey_tui.screens.observers.first_import import start_first_import

        self._has_imported = True
        start_first_import(self.app)

    def _try_demo(self) -> None:
        from halokey_tui.demo import demo_session

        clean_up, settings = ExitStack(), self.session.settings
        self.app.run_job(
            _("Making up observations"),
            lambda _progress: clean_up.enter_context(demo_session(settings)),
            lambda demo: self._open_demo(demo, clean_up),
        )

    def _open_demo(self, demo: Session, clean_up: ExitStack) -> None:
        clean_up.callback(self._use, self.session)
        clean_up.callback(demo.close)
        self._use(demo)
        self.app.push_screen(DemoMenu(clean_up))

    def _use(self, session: Session) -> None:
        self.app.session = session
        session.override_settings()  # For its language.
        self.app.follow_settings()


class DemoMenu(MainMenu):
    """While it is open, it and every screen above it work on the demo's session."""

    BINDINGS = [Binding(keys.BACK, "back", N_("Leave the demo"), system=True)]

    def __init__(self, clean_up: ExitStack) -> None:
        super().__init__()
        self._clean_up = clean_up

    def action_back(self) -> None:
        self._clean_up.close()  # Before the welcome looks at the store again.
        self.close()

    def on_unmount(self) -> None:
        self._clean_up.close()
