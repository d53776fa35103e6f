"""What screens and dialogs share: the general keys, the key bar, and news of the store."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import ClassVar, TypeVar

from textual import events, getters, on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.message import Message

from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.driver import ForgivingScreen
from halokey_tui.session import Session
from halokey_tui.widgets.key_bar import Hint, KeyBar, described_bindings, hints_of
from halokey_tui.widgets.menu import Item, Menu
from halokey_tui.widgets.text import TextForWidth
from halokey_tui.widgets.title_bar import TitleBar

Result = TypeVar("Result")
WIDE, TALL = 110, 32


class BaseScreen(ForgivingScreen[Result], inherit_bindings=False):
    """A `HalokeyError` from an action or a handler is shown; from `on_mount`, it also closes the screen."""

    BINDINGS = [
        Binding(keys.MORE, "app.more", N_("More"), system=True),
        Binding(keys.HELP, "app.help", N_("Help"), system=True),
        Binding(keys.BACK, "back", N_("Back"), system=True),
        Binding(keys.COPY_OR_QUIT, "copy_or_quit", N_("Copy the selected text"), show=False, system=True),
        Binding("tab", "app.focus_next"),
        Binding("shift+tab", "app.focus_previous"),
    ]
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (WIDE, "-wide")]
    VERTICAL_BREAKPOINTS = [(0, "-short"), (TALL, "-tall")]
    MORE_ACTIONS: ClassVar[Sequence[tuple[str, str]]] = ()
    """Actions without a key, for the `*` menu: each an action and its label. `check_action` applies."""
    app = getters.app(BaseApp)

    def __init__(self) -> None:
        super().__init__()
        width, height = self.app.size  # Known already, so the first resize need not style all anew.
        self.add_class("-wide" if width >= WIDE else "-narrow", "-tall" if height >= TALL else "-short")
        self.key_bar = KeyBar()
        self._revision = self.session.store.revision()
        self._is_to_close = False

    @property
    def session(self) -> Session:
        return self.app.session

    def compose(self) -> ComposeResult:
        yield TitleBar()
        yield self.key_bar

    def explanation(self) -> str:
        """Markdown that the help shows above the keys. It must hold no text of a user."""
        return ""

    def more_help(self) -> TextForWidth:
        """What the help shows below the keys."""
        return ""

    def store_changed(self) -> None:
        """Anyone, here or elsewhere, has changed the store since this screen last heard."""

    def notice_revision(self, revision: int) -> None:
        if revision != self._revision and self.is_mounted and not self._is_to_close:
            self._revision = revision
            self.store_changed()

    def hints(self) -> list[Hint]:
        """For the key bar and the help. Call `refresh_bindings` when they change."""
        leave = f"{keys.LEAVE_TEXT} {keys.key_name(keys.OPEN)}"
        leaves_on_zeros = getattr(self.focused, "leaves_on_zeros", False)
        return [
            hint._replace(shown=leave) if leaves_on_zeros and hint.keys == ("escape",) else hint
            for hint in hints_of(self)
            if hint.keys != (keys.MORE,) or self.actions()
        ]

    def _running_action(self, action: str, node: object) -> Callable[[], object]:
        return partial(self.app.call_later, self.app.run_action, action, node)

    def actions(self) -> list[Item]:
        """All that the screen offers, so that the keypad reaches what has no key of its own."""
        items = {
            label: Item(_(label), self._running_action(action, self))
            for action, label in self.MORE_ACTIONS
            if self.check_action(action, ())
        }
        for node, binding, _enabled, _tooltip in described_bindings(self):
            if not (binding.system or binding.group):
                run = self._running_action(binding.action, node)
                items.setdefault(
                    binding.description, Item(_(binding.description), run, keys.key_name(binding.key))
                )
        return list(items.values())

    def commands(self) -> list[Item]:
        """For the command palette."""
        return [*(item for menu in self.query(Menu) for item in menu.items), *self.actions()]

    def close(self) -> None:
        """Like `dismiss`; but if another screen has opened above this one, going back from that skips it."""
        self._is_to_close = True
        if self.is_active:
            self.dismiss()

    def handle_error(self, error: HalokeyError, message: Message) -> None:
        self.app.show_error(error)
        if isinstance(message, events.Compose | events.Mount):
            self.call_later(self.close)

    def on_mount(self) -> None:
        self.bindings_updated_signal.subscribe(self, lambda _screen: self._show_keys(), immediate=True)

    @on(events.ScreenResume)
    def _come_to_the_top(self, event: events.ScreenResume) -> None:
        event.refresh_styles = False  # They are up to date, and it would cost a fifth of the opening.
        if self._is_to_close:
            self.close()
        else:
            self._show_keys()

    def _show_keys(self) -> None:
        self.key_bar.show(self.hints())

    def on_menu_chosen(self, event: Menu.Chosen) -> None:
        event.item.run()

    def action_back(self) -> None:
        self.close()

    def action_copy_or_quit(self) -> None:
        if selected := self.get_selected_text():
            self.app.copy_to_clipboard(selected)
            self.clear_selection()
            self.app.say(_("Copied."))
        else:
            self.app.exit()
