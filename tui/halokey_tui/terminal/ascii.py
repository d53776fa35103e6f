"""The plain ASCII look, for terminals that cannot show more."""

import re
import unicodedata
from functools import cache

from rich.cells import cell_len

from halokey_tui.widgets.lines import Line

_STAND_INS = {
    "ä": "ae",
    "ö": "oe",
    "ü": "ue",
    "Ä": "Ae",
    "Ö": "Oe",
    "Ü": "Ue",
    "ß": "ss",
    "°": "deg",
    "µ": "u",
    **dict.fromkeys("─━–—−╌", "-"),
    **dict.fromkeys("│╎", "|"),
    **dict.fromkeys("┃█▉▊▋▌▆▇▓●■▀▄", "#"),
    **dict.fromkeys("▍▎▏▃▅▒", ":"),
    **dict.fromkeys("·░▁▂", "."),
    **dict.fromkeys("„“”″", '"'),
    **dict.fromkeys("‚‘’′", "'"),
    **dict.fromkeys("›→▶▸≥", ">"),
    **dict.fromkeys("‹←◀◂≤", "<"),
    **dict.fromkeys("•☼◆", "*"),
    "…": "~",
    "↑": "^",
    "▲": "^",
    "↓": "v",
    "▼": "v",
    "✓": "+",
    "✗": "x",
    "×": "x",
    "○": "o",
    "☾": "C",
}
_PIECES = re.compile(r" {2,}|[^ ]+| ")


@cache
def _stand_in(character: str) -> str:
    if character in _STAND_INS:
        return _STAND_INS[character]
    if "\u2500" <= character <= "\u257f":  # The other box corners and crossings.
        return "+"
    if "\u2800" <= character <= "\u28ff":  # Braille dots, in charts.
        return " " if character == "\u2800" else "*"
    letters = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return letters or "?" * cell_len(character)


def to_ascii(line: Line) -> Line:
    """Spelling out `ü` takes a column; the next padding gives it back, so that tables stay straight."""
    result: Line = []
    surplus = 0
    for content, role in line:
        pieces = []
        for piece in _PIECES.findall(content):
            if not piece.isascii():
                spelled = "".join(map(_stand_in, piece))
                surplus += len(spelled) - cell_len(piece)
                if piece.endswith("…") and 0 < surplus < len(spelled):  # Cut short anyway.
                    spelled, surplus = spelled[: -1 - surplus] + spelled[-1], 0
                piece = spelled
            elif piece.startswith("  ") and surplus > 0:
                given = min(surplus, len(piece) - 1)
                piece, surplus = piece[given:], surplus - given
            pieces.append(piece)
        result.append(("".join(pieces), role))
    return result
