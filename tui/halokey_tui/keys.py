"""The keys that mean the same on every screen, as `Binding` takes them, and what they are called."""

from halokey.i18n import N_, _

# Outside of text, the digits move as their engraving says.
UP, DOWN = "8,up", "2,down"
LEFT, RIGHT = "4,left", "6,right"
PAGE_UP, PAGE_DOWN = "9,pageup", "3,pagedown"
FIRST, LAST = "7,home", "1,end"

OPEN = "enter"
BACK = "0,escape"
SEARCH = "slash"
ADD = "plus"
REMOVE = "minus,delete"
SWITCH = "5,tab"
MORE = "asterisk"
HELP = "full_stop,comma,question_mark,f1"
UNDO = "ctrl+z"
QUIT = "ctrl+q"
COPY_OR_QUIT = "ctrl+c"
PALETTE = "ctrl+p"

LEAVE_TEXT = "00"
"""Typed alone and followed by Enter, it leaves any place where the digits are text."""
CONFIRM = ("enter", "minus", "enter")
"""A line that is only `-`. No key line is that, even with a slip, so blind typing never confirms."""

HASTY_ESCAPE = "hasty_escape"
"""Esc with the next key hard on its heels. It is Esc, except where the focus `ignores_hasty_escape`."""
ODD_KEY = "odd_key"
"""`ESC O l`, until the keypad test has learnt whether it is plus or the comma. It types a comma."""
NUM_LOCK_OFF = "kp_begin"
"""The keypad's 5 with Num Lock off. Its other digits cannot be told from the cursor keys."""
NUM_LOCK_HINT = N_("Num Lock seems to be off: the keypad moves the cursor instead of typing.")

CHARACTERS = {
    "plus": "+",
    "minus": "-",
    "asterisk": "*",
    "slash": "/",
    "full_stop": ".",
    "comma": ",",
    "question_mark": "?",
    "equals_sign": "=",
    "space": " ",
}
_NAMES = {
    "enter": N_("Enter"),
    "backspace": N_("Backspace"),
    "space": N_("Space"),
    "delete": N_("Del"),
    "insert": N_("Ins"),
    "pageup": N_("PgUp"),
    "pagedown": N_("PgDn"),
    "home": N_("Home"),
    "end": N_("End"),
}
_SIGNS = {"escape": "Esc", "shift+tab": "⇧Tab", "up": "↑", "down": "↓", "left": "←", "right": "→"}


def key_name(key: str) -> str:
    if key in _NAMES:
        return _(_NAMES[key])
    if key.startswith("ctrl+"):
        return _("Ctrl+{key}").format(key=key.removeprefix("ctrl+").upper())
    return _SIGNS.get(key) or CHARACTERS.get(key) or (key if len(key) == 1 else key.capitalize())
