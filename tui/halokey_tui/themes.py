"""The themes, and the styles that text can take in them. Their colours are among the 256 that travel well."""

from typing import Any

from textual.theme import Theme

DIM, STRONG, ACCENT = "$dim-text", "$strong-text", "$accent-text"
GOOD, WARN, BAD = "$good-text", "$warn-text", "$bad-text"
FILLED = "$filled-text"
"""What the program has filled in."""
NOTE = "$note-text"
"""Dim, but still readable on a highlight."""
LIT, CURSOR = "$lit-text", "$cursor-text"
SERIES = ("$series1-text", "$series2-text", "$series3-text")
HEAT = (DIM, "$heat1-text", "$heat2-text", "$heat3-text", "$heat4-text")

MONO = "mono"
_NAMES = ("dark", "light", "dos", MONO)
_TEXT_STYLES = {
    DIM: ("#8a8a8a", "#767676", "#87afd7", "not bold"),
    NOTE: ("#b2b2b2", "#626262", "#afd7ff", "not bold"),
    STRONG: ("bold #ffffff", "bold #000000", "bold #ffffff", "bold"),
    ACCENT: ("#87d7ff", "#005faf", "#ffff5f", "bold"),
    GOOD: ("#87d787", "#008700", "#87ff87", "not bold"),
    WARN: ("#ffd75f", "#af5f00", "#ffaf5f", "bold"),
    BAD: ("bold #ff8787", "bold #d70000", "bold #ffafaf", "bold"),
    FILLED: ("italic #afafd7", "italic #875faf", "italic #5fffff", "underline"),
    LIT: ("bold #ffffaf on #444444", "bold #000000 on #ffffaf", "bold #ffff5f on #005fd7", "bold underline"),
    CURSOR: ("#000000 on #ffd75f", "#ffffff on #005faf", "#0000af on #ffff5f", "reverse"),
    SERIES[0]: ("#87d7ff", "#005faf", "#5fffff", "not bold"),
    SERIES[1]: ("#ffaf5f", "#d75f00", "#ffff5f", "bold"),
    SERIES[2]: ("#87d787", "#008700", "#87ff87", "underline"),
    HEAT[1]: ("#d0d0d0 on #303030", "#303030 on #d7ffff", "#dadada on #0000d7", "not bold"),
    HEAT[2]: ("#ffffff on #005f87", "#000000 on #afd7ff", "#ffffff on #005fff", "not bold"),
    HEAT[3]: ("#ffffff on #0087af", "#000000 on #87afff", "#000000 on #00afff", "bold"),
    HEAT[4]: ("#000000 on #87d7ff", "#ffffff on #005faf", "#000000 on #5fffff", "bold underline"),
}
_PLAIN = "ansi_default"
_COLOURS = {
    "background": ("#1c1c1c", "#ffffff", "#0000af", _PLAIN),
    "foreground": ("#d0d0d0", "#303030", "#dadada", _PLAIN),
    "surface": ("#262626", "#eeeeee", "#000087", _PLAIN),
    "panel": ("#303030", "#e4e4e4", "#00005f", _PLAIN),
    "primary": ("#5fafd7", "#005faf", "#5fffff", _PLAIN),
    "accent": ("#87d7ff", "#005faf", "#ffff5f", _PLAIN),
    "success": ("#87d787", "#008700", "#87ff87", _PLAIN),
    "warning": ("#ffd75f", "#af5f00", "#ffaf5f", _PLAIN),
    "error": ("#ff8787", "#d70000", "#ffafaf", _PLAIN),
}
_VARIABLES = {
    "text-muted": ("#8a8a8a", "#767676", "#87afd7", _PLAIN),
    "border": ("#5f87af", "#5f87af", "#5fffff", _PLAIN),
    "border-blurred": ("#444444", "#bcbcbc", "#5f87d7", _PLAIN),
    "bar-text-style": ("none", "none", "none", "reverse"),
    "block-cursor-background": ("#005f87", "#afd7ff", "#005fd7", _PLAIN),
    "block-cursor-foreground": ("#ffffff", "#000000", "#ffffff", _PLAIN),
    "block-cursor-text-style": ("none", "none", "none", "reverse"),
    "block-cursor-blurred-background": ("#3a3a3a", "#e4e4e4", "#0000ff", _PLAIN),
    "block-cursor-blurred-text-style": ("none", "none", "none", "underline"),
    "block-hover-background": ("#303030", "#e4e4e4", "#0000d7", _PLAIN),
    "input-cursor-background": ("#ffd75f", "#005faf", "#ffff5f", _PLAIN),
    "input-cursor-foreground": ("#000000", "#ffffff", "#0000af", _PLAIN),
    "input-cursor-text-style": ("none", "none", "none", "reverse"),
    "input-selection-background": ("#005f87", "#afd7ff", "#005fd7", _PLAIN),
    "screen-selection-background": ("#5f5f87", "#ffffaf", "#5f5fd7", _PLAIN),
    "scrollbar": ("#585858", "#b2b2b2", "#5f87d7", _PLAIN),
    "scrollbar-background": ("#262626", "#eeeeee", "#000087", _PLAIN),
    "ansi-background": (_PLAIN,) * 4,
    "ansi-foreground": (_PLAIN,) * 4,
}


def _theme(name: str) -> Theme:
    column = _NAMES.index(name)
    colours: dict[str, Any] = {role: values[column] for role, values in _COLOURS.items()}
    variables = {key.lstrip("$"): values[column] for key, values in (_VARIABLES | _TEXT_STYLES).items()}
    return Theme(name, dark=name != "light", ansi=name == MONO, variables=variables, **colours)


THEMES = [_theme(name) for name in _NAMES]
