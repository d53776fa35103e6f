"""One spelling for each key, whatever the terminal calls it."""

_SPELLINGS = {
    # The keypad under the kitty protocol.
    "add": "+",
    "subtract": "-",
    "multiply": "*",
    "divide": "/",
    "decimal": ".",
    "separator": ",",
    "equal": "=",
    "space": " ",
    # Keypad Enter through tmux, and Enter typed before start-up.
    "ctrl+j": "enter",
    "ctrl+m": "enter",
    "ctrl+h": "backspace",
}
_MODIFIERS = ("shift", "control", "alt", "super", "hyper", "meta", "lock")

NUM_LOCK_OFF = "kp_begin"
"""The keypad's 5 with Num Lock off. Its other digits cannot be told from the cursor keys."""


def spell_key(name: str, character: str | None) -> str | None:
    """A printable character or a key's name; None for Shift, Num Lock and the like."""
    if name.endswith(tuple(f"_{modifier}" for modifier in _MODIFIERS)):
        return None
    if character and len(character) == 1 and character.isprintable():
        return character
    if character == "\xa0":  # AltGr+Space on some layouts.
        return " "
    bare = name if name == "shift+tab" else name.removeprefix("shift+")
    return _SPELLINGS.get(bare, bare)
