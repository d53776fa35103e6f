"""The themes: a style for each role. They keep to 256 colours, which travel well and in few bytes."""

import os
from collections.abc import Mapping
from functools import cache
from typing import get_args

from rich.style import Style

from halokey_tui.widgets.lines import Role

_THEMES = ("dark", "light", "dos", "mono")
# A number is a colour of the 256; a second one is the background.
_STYLES: dict[Role, tuple[str, str, str, str]] = {
    "plain": ("252 234", "236 231", "253 19", ""),
    "dim": ("245", "243", "110", "dim"),
    "strong": ("bold 231", "bold 16", "bold 231", "bold"),
    "accent": ("117", "25", "227", "bold"),
    "filled": ("italic 146", "italic 97", "italic 87", "underline"),
    "good": ("114", "28", "120", ""),
    "warn": ("221", "130", "215", "bold"),
    "bad": ("bold 210", "bold 160", "bold 217", "bold"),
    "cursor": ("16 221", "231 25", "19 227", "reverse"),
    "selected": ("231 24", "16 153", "16 37", "reverse"),
    "lit": ("bold 229 238", "bold 16 229", "bold 227 26", "bold underline"),
    "bar": ("250 237", "238 253", "16 250", "reverse"),
    "bar-strong": ("bold 117 237", "bold 25 253", "bold 124 250", "bold reverse"),
    "series1": ("117", "25", "87", ""),
    "series2": ("215", "166", "227", "bold"),
    "series3": ("114", "28", "120", "dim"),
    "heat1": ("252 236", "236 195", "253 20", ""),
    "heat2": ("231 24", "16 153", "231 27", ""),
    "heat3": ("231 31", "16 111", "16 39", "bold"),
    "heat4": ("16 117", "231 25", "16 87", "reverse"),
}
_PLAIN_TERMINALS = ("vt", "dumb", "ansi")


def _style(description: str) -> Style:
    colours = [f"color({word})" for word in description.split() if word.isdigit()]
    attributes = [word for word in description.split() if not word.isdigit()]
    return Style.parse(" ".join([*attributes, " on ".join(colours)]))


@cache
def _styles(theme: str) -> Mapping[Role, Style]:
    column = _THEMES.index(theme)
    plain = _style(_STYLES["plain"][column])
    return {role: plain + _style(_STYLES[role][column]) for role in get_args(Role)}


def is_ascii(theme: str) -> bool:
    return theme == "ascii" or os.environ.get("TERM", "").startswith(_PLAIN_TERMINALS)


def styles_of(theme: str) -> Mapping[Role, Style]:
    """The terminal's limits and `NO_COLOR` come before the user's theme."""
    return _styles("mono" if is_ascii(theme) or os.environ.get("NO_COLOR") else theme)
