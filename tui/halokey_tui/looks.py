"""What this terminal can show, and the filter through which every widget's text goes to it."""

import os
import re
import sys
import unicodedata
from functools import cache
from itertools import cycle
from typing import Literal

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

from halokey.text import printable
from halokey_tui.windows_console import has_poor_fonts

Signs = Literal["all", "console", "ascii"]
"""Which characters can be shown: all, those in the fonts of Windows 10's console, or ASCII."""

_PLAIN_TERMINALS = ("vt", "dumb", "ansi")
_FOR_THE_CONSOLE = {
    **dict(zip("╭╮╰╯━┃╸╺╌╎", "┌┐└┘─│──-│", strict=True)),
    **dict(zip("✓✗☾▶▸◀◂◆⇧⭘", "√XC►►◄◄♦↑o", strict=True)),
    **dict.fromkeys("▉▊▋▆▇", "█"),
    **dict.fromkeys("▍▎▏", "▌"),
    **dict.fromkeys("▃▅", "▄"),
    **dict.fromkeys("▁▂", "_"),
    **dict.fromkeys("▔🔎", " "),
    **dict.fromkeys("▕╵╷╻", "│"),
}
_FOR_ASCII = {
    **dict(zip("äöüÄÖÜß°µ", ("ae", "oe", "ue", "Ae", "Oe", "Ue", "ss", "deg", "u"), strict=True)),
    "≠": "!=",
    "‰": "o/oo",
    **dict.fromkeys("─━–—−╌╸╺▔", "-"),
    **dict.fromkeys("│╎┃▐▕╵╷╻", "|"),
    **dict.fromkeys("█▉▊▋▌▆▇▓●■▀▄", "#"),
    **dict.fromkeys("▍▎▏▃▅▒", ":"),
    **dict.fromkeys("·░▁▂", "."),
    **dict.fromkeys("„“”″", '"'),
    **dict.fromkeys("‚‘’′", "'"),
    **dict.fromkeys("›→▶▸≥", ">"),
    **dict.fromkeys("‹←◀◂≤", "<"),
    **dict.fromkeys("•☼◆", "*"),
    **dict(zip("…↑⇧▲↓▼✓✗×○☾🔎", "~^^^vv+xxoC ", strict=True)),
}
_IN_ONE_CELL = str.maketrans("äöüÄÖÜß°", "aouAOUso")
_PADDING = re.compile(r"((?<= ) +|(?<=[-─]{2})[-─]+)")


def signs_of(theme: str) -> Signs:
    """The terminal's limits come before the user's theme."""
    is_unicode = (getattr(sys.__stdout__, "encoding", None) or "utf-8").lower().startswith("utf")
    if theme == "ascii" or os.environ.get("TERM", "").startswith(_PLAIN_TERMINALS) or not is_unicode:
        return "ascii"
    return "console" if has_poor_fonts() else "all"


def has_colour(theme: str) -> bool:
    return signs_of(theme) != "ascii" and not os.environ.get("NO_COLOR")


@cache
def _stand_in(character: str, signs: Signs) -> str:
    if signs == "all":
        return character
    if "\u2800" <= character <= "\u28ff":  # Braille dots.
        return " " if character == "\u2800" else "*"
    if signs == "console":
        return _FOR_THE_CONSOLE.get(character, character)
    if character in _FOR_ASCII:
        return _FOR_ASCII[character]
    if "\u2500" <= character <= "\u257f":  # The other corners and crossings of boxes.
        return "+"
    letters = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return letters or "?" * cell_len(character)


class TerminalFilter(LineFilter):
    """No text can control the terminal, and none holds a sign or a colour that it cannot show."""

    def __init__(self, signs: Signs, *, colour: bool) -> None:
        super().__init__()
        self._signs = signs
        self._colour = colour

    def _with_stand_ins(self, text: str, surplus: int) -> tuple[str, int]:
        """Spelling out `ü` takes a cell; the next padding gives it back, so that columns stay straight.

        `surplus` is how many cells are still too many, before the text and after it.
        """
        shown = ""
        for piece, is_padding in zip(_PADDING.split(text), cycle((False, True))):
            kept = piece[max(surplus, 0) :] if is_padding else piece
            replaced = "".join(_stand_in(character, self._signs) for character in kept)
            shown, surplus = shown + replaced, surplus + cell_len(replaced) - cell_len(piece)
        return shown, surplus

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        result, surplus = [], 0
        for text, style, _control in segments:
            shown = text if text.isprintable() else printable(text)
            surplus += 0 if shown is text else cell_len(shown) - cell_len(text)
            if surplus or (self._signs != "all" and not shown.isascii()):
                shown, surplus = self._with_stand_ins(shown, surplus)
            result.append(Segment(shown, style if self._colour or not style else style.without_color))
        if not surplus:
            return result
        short = [segment._replace(text=segment.text.translate(_IN_ONE_CELL)) for segment in segments]
        if self._signs == "ascii" and short != segments:  # A full line: better `u` for `ü` than a lost end.
            return self.apply(short, background)
        return Segment.adjust_line_length(result, Segment.get_line_length(segments))
