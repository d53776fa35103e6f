"""The keys that work just now, read from the bindings. Textual's Footer would double a screen's opening."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from textual import events
from textual.binding import ActiveBinding, Binding
from textual.content import Content
from textual.screen import Screen
from textual.widget import Widget

from halokey.i18n import _
from halokey_tui import keys
from halokey_tui.key_gate import key_event
from halokey_tui.themes import ACCENT
from halokey_tui.widgets.text import joined, text

_GAP = "  "


class Hint(NamedTuple):
    """A line of the help, and a place in the key bar."""

    keys: tuple[str, ...]
    """By Textual's names. A click presses the first."""
    label: str
    """Translated."""
    shown: str = ""
    """What stands for the keys in the bar, if not the first of them."""
    in_bar: bool = True
    is_general: bool = False
    """More, help and back lead to all the others, so they stay in a full bar."""

    @property
    def is_for_moving(self) -> bool:
        return {"8", "up"} <= set(self.keys)

    def in_short(self) -> Content:
        return _in_short(self.shown or keys.key_name(self.keys[0]), self.label)


@lru_cache(maxsize=256)
def _in_short(key: str, label: str) -> Content:
    return joined(text(key, f"bold {ACCENT}"), " ", label)


def takes_text(screen: Screen[Any]) -> bool:
    return screen.focused is not None and screen.focused.check_consume_key("5", "5")


@cache
def _our_descriptions(kind: type) -> set[str]:
    """Those of Textual's own widgets are in English, and too many."""
    ours = (
        vars(base).get("BINDINGS", ()) for base in kind.__mro__ if not base.__module__.startswith("textual")
    )
    return {binding.description for bindings in ours for binding in bindings} - {""}


def described_bindings(screen: Screen[Any]) -> list[ActiveBinding]:
    active = screen.active_bindings.values()
    return [one for one in active if one.binding.description in _our_descriptions(type(one.node))]


def _is_on_keypad(binding: Binding) -> bool:
    return len(binding.key) == 1 or binding.key in (*keys.CHARACTERS, keys.OPEN)


def _hint(label: str, actions: Iterable[list[Binding]]) -> Hint:
    """The bar shows one key of each action, the keypad's if it has one."""
    ordered = [sorted(bindings, key=_is_on_keypad, reverse=True) for bindings in actions]
    names, first = [keys.key_name(bindings[0].key) for bindings in ordered], ordered[0][0]
    shown = f"{names[0]}-{names[-1]}" if len(names) > 2 else " ".join(names)
    all_keys = tuple(binding.key for bindings in ordered for binding in bindings)
    return Hint(all_keys, _(label), first.key_display or shown, first.show, first.system)


def hints_of(screen: Screen[Any]) -> list[Hint]:
    """One for each action, or for each group of them."""
    found: dict[tuple[str, str], dict[str, list[Binding]]] = {}
    for _node, binding, _enabled, _tooltip in described_bindings(screen):
        place = (binding.group.description, "") if binding.group else (binding.description, binding.action)
        found.setdefault(place, {}).setdefault(binding.action, []).append(binding)
    hints = [_hint(label, actions.values()) for (label, _action), actions in found.items()]
    return sorted(hints, key=lambda hint: hint.is_general)


class KeyBar(Widget):
    ALLOW_SELECT = False
    DEFAULT_CSS = """
    KeyBar {
        dock: bottom;
        height: 1;
        padding: 0 1;
        background: $panel;
        text-style: $bar-text-style;
        text-wrap: nowrap;
        text-overflow: ellipsis;
    }
    """

    def __init__(self) -> None:
        super().__init__()
        self.auto_links = False
        self._hints: list[Hint] = []

    def show(self, hints: Sequence[Hint]) -> None:
        if (in_bar := [hint for hint in hints if hint.in_bar]) != self._hints:
            self._hints = in_bar
            self.refresh()

    def _fitting(self) -> list[Hint]:
        """Moving up and down gives way first, since anyone would guess it; then the keys from the right."""
        hints = list(self._hints)
        while sum(hint.in_short().cell_length + len(_GAP) for hint in hints) > self.size.width + len(_GAP):
            hints.remove(min(reversed(hints), key=lambda hint: (hint.is_general, not hint.is_for_moving)))
        return hints

    def render(self) -> Content:
        return joined(*(hint.in_short() for hint in self._fitting()), separator=_GAP)

    def on_click(self, event: events.Click) -> None:
        column = self.styles.padding.left
        for hint in self._fitting():
            column += hint.in_short().cell_length + len(_GAP)
            if event.x < column:
                if hint.keys:
                    self.app.post_message(key_event(hint.keys[0]))
                return
