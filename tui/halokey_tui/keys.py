"""The keys that mean the same on every page. A key is one printable character, or a name."""

from typing import NamedTuple

from halokey.i18n import N_, _

ENTER, BACKSPACE, ESCAPE = "enter", "backspace", "escape"

# Outside of text, the digits move as their engraving says.
UP, DOWN = ("8", "up"), ("2", "down")
LEFT, RIGHT = ("4", "left"), ("6", "right")
PAGE_UP, PAGE_DOWN = ("9", "pageup"), ("3", "pagedown")
FIRST, LAST = ("7", "home"), ("1", "end")

OPEN = (ENTER,)
BACK = ("0", ESCAPE)
SEARCH = ("/",)
ADD = ("+",)
REMOVE = ("-", "delete")
SWITCH = ("5", "tab")
MORE = ("*", "f2")
HELP = (".", ",", "?", "f1")
UNDO = ("ctrl+z",)
QUIT = ("ctrl+q", "ctrl+c")

LEAVE_TEXT = "00"
"""Typed alone and followed by Enter, it leaves any place where the digits are text."""

NUM_LOCK_HINT = N_("Num Lock seems to be off: the keypad moves the cursor instead of typing.")
HELP_COLUMN = 18
"""The width of the keys' names in the help."""

_NAMES = {
    ENTER: N_("Enter"),
    BACKSPACE: N_("Backspace"),
    ESCAPE: "Esc",
    " ": N_("Space"),
    "tab": "Tab",
    "delete": N_("Del"),
    "up": "↑",
    "down": "↓",
    "left": "←",
    "right": "→",
    "pageup": N_("PgUp"),
    "pagedown": N_("PgDn"),
    "home": N_("Home"),
    "end": N_("End"),
}


class Hint(NamedTuple):
    """A line of the help, and a place in the key bar."""

    keys: tuple[str, ...]
    label: str
    """Translated."""
    shown: str = ""
    """What stands for the keys in the bar, if not the first of them."""
    in_bar: bool = True


def is_text(key: str) -> bool:
    return len(key) == 1


def holds_name(typed: str) -> bool:
    """Then there is a keyboard with a Backspace, and `-` is a hyphen: `Sachsen-Anhalt`, `22°-Ring`."""
    return any(sign.isalpha() or sign == "°" for sign in typed)


def key_name(key: str) -> str:
    if key in _NAMES:
        return _(_NAMES[key])
    if key.startswith("ctrl+"):
        return _("Ctrl+{key}").format(key=key.removeprefix("ctrl+").upper())
    return key if is_text(key) else key.upper()


def pair_hint(one: tuple[str, ...], other: tuple[str, ...], label: str) -> Hint:
    """For two opposite moves. The key bar shows the digit of each."""
    return Hint(one + other, label, shown=f"{one[0]} {other[0]}")


def leave_text_hint(label: str) -> Hint:
    return Hint((), label, shown=f"{LEAVE_TEXT} {key_name(ENTER)}")
