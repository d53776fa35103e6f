"""Telling a code page by whether its reading gives likely words.

A month's remarks may have a single letter beyond ASCII, too little for a statistical detector. So each such
character is judged by what it is and by its neighbours.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from halokey.i18n import N_

DOS, WINDOWS, MAC = "cp850", "cp1252", "mac-roman"
CODE_PAGES = {
    WINDOWS: N_("Windows, western Europe"),
    DOS: N_("DOS, western Europe"),
    "cp1250": N_("Windows, central Europe"),
    MAC: N_("older Macs"),
    "cp852": N_("DOS, central Europe"),
    "iso8859-2": N_("Unix, central Europe"),
}
"""The commonest first."""
_HEAD_START = {WINDOWS: 1.0, DOS: 0.8, "cp1250": 0.5, MAC: 0.0, "cp852": -1.0, "iso8859-2": -1.0}
_HINT = 2.5
"""What it counts that the layout or the line ends are those of DOS or of a Mac."""
_CLEAR_LEAD = 2.5
_MOST_WORDS = 3000
_MOST_SEARCHED = 2**21

_UMLAUTS = "äöü"
_COMMON_LETTERS = "áéíóúøåæçñčěřšžýłőňąęśńż"
_RARE_LETTERS = "àèìòùâêîôûëïãõðþœůűťďľćźăşţ"
_VOWELS = "aeiouyäöüáéíóúýàèìòùâêîôûëïãõøåæœěůőűąęă"
_GERMAN_START = re.compile("ä[ghlnqr]|äu[sß]|ö[dfhklprst]|ü[bp]")
"""Other words that begin with an umlaut are rare: DOS's `ürhus` is a Mac's `Århus`."""
_AT_HOME = re.compile("nîm|gîte|dî[mn]e|bîm|[pu]îtr| î[ln]|.št[iěí]|nšt|.šk[aoruy]|[eiu]á[nrz]")
"""Where î, š and á are usual. Their bytes are ö or ß elsewhere, and `Nömes` looks as German as any word."""
_OPENING, _CLOSING, _BETWEEN = "„‚«»“‘", "“”‘’«»…´", "–—’´…"
_AFTER_FIGURES, _SIGNS = "°²³½¼¾′´€×", "€§±µ×·•°²\xa0"
_SPECIAL_WORD = re.compile(rb"[0-9A-Za-z]{0,20}[\x80-\xff][0-9A-Za-z\x80-\xff]{0,30}")
_SPECIAL_LINE = re.compile(rb"[\x80-\xff][^\r\n]*")
_SPECIAL_TEXT = re.compile(r"[0-9A-Za-z]{0,2}[^\x00-\x7f][^\x00-/:-@]{0,30}")
_ODD_WORD = re.compile(r"[A-Za-z0-9]{0,2}[^\x00-\x7fäöüÄÖÜß°][^\s,;]{0,30}")
_DRAWING = re.compile("[\u2500-\u259f]")
_FRAME = re.compile(rb"[\xc4\xcd]{8}")


class Guess(NamedTuple):
    code_page: str
    doubtful_words: tuple[str, ...]


def guess_code_page(content: bytes, hint: str | None = None) -> Guess:
    """`hint` is the one that such a file usually has."""
    if hint is None and b"\r" in content and b"\n" not in content:
        hint = MAC
    if _FRAME.search(content):
        hint = DOS
    words = _special_words(content)
    readings = {page: [word.decode(page, errors="replace") for word in words] for page in CODE_PAGES}
    scores = {
        page: _HEAD_START[page] + (_HINT if page == hint else 0) + sum(map(_likelihood, reading))
        for page, reading in readings.items()
    }
    best = max(scores, key=scores.__getitem__)
    rivals = [page for page in CODE_PAGES if scores[page] > scores[best] - _CLEAR_LEAD]
    doubtful = (
        word
        for place, word in enumerate(readings[best])
        if any(readings[page][place] != word for page in rivals) or _likelihood(word) < 0
    )
    return Guess(best, tuple(word for word in doubtful if any(map(str.isalnum, word)) or hint != DOS))


def _special_words(content: bytes) -> list[bytes]:
    """Each once. The search begins at the special bytes, which is much faster than trying every word."""
    words: dict[bytes, None] = {}
    searched = 0
    for line in _SPECIAL_LINE.finditer(content):
        start = max(line.start() - 20, 0)
        end = min(line.end(), start + _MOST_SEARCHED)
        words.update(dict.fromkeys(_SPECIAL_WORD.findall(content, start, end)))
        searched += end - start
        if len(words) > _MOST_WORDS or searched > _MOST_SEARCHED:
            break
    return list(islice(words, _MOST_WORDS))


def likelihood_of(text: str) -> float:
    """Above 0 if its special characters look meant."""
    return sum(_likelihood(word[0]) for word in islice(_SPECIAL_TEXT.finditer(text), _MOST_WORDS))


@lru_cache(maxsize=4096)
def _likelihood(word: str) -> float:
    padded = f"  {word}  "
    places = (place for place, character in enumerate(padded) if not character.isascii())
    return sum(
        _fit(padded[place - 2 : place], padded[place], padded[place + 1 : place + 3]) for place in places
    )


def _fit(before: str, character: str, after: str) -> float:
    """From -4 to 4, for a character between two others on each side."""
    left, right = before[-1], after[0]
    if character.lower() in _UMLAUTS + "ß" + _COMMON_LETTERS + _RARE_LETTERS:
        return _letter_fit(before, character, after)
    if _DRAWING.match(character):
        return -4 if left.isalpha() or right.isalpha() else 0.5
    if character in _AFTER_FIGURES and left.isdigit():
        return 4 if character == "°" else 2
    if left.isalpha() and right.isalpha():
        return 0.5 if character in _BETWEEN + "\xa0" else -4
    if character in _OPENING and right.isalnum() and not left.isalnum():
        return 2
    if character in _CLOSING and left != " " and not right.isalnum():
        return 1
    if character in _BETWEEN + _SIGNS + _AFTER_FIGURES:
        return 0 if left.isalpha() or right.isalpha() else 2
    return 0 if character in _OPENING + _CLOSING and not right.isalpha() else -3


def _letter_fit(before: str, letter: str, after: str) -> float:
    left, right, small = before[-1], after[0], letter.lower()
    is_inner_capital = letter.isupper() and (left.islower() or (left.isalpha() and right.islower()))
    if is_inner_capital or (left.isdigit() and not right.islower()):
        return -3
    if not (left.isalpha() or right.isalpha()):
        return 0
    if not any(map(str.isascii, before + right)):
        return -3  # Another script, read as Latin letters.
    if letter == "ß":
        if left.lower() in "aeiouäöü":
            return 4
        return 1 if left in "lr" else -3
    if letter.islower() and ((before.isupper() and before.isalpha()) or right.isupper()):
        return 0
    vowels = [neighbour.lower() in _VOWELS for neighbour in (left, right)]
    if _AT_HOME.match(f"{left}{letter}{after}".lower()):
        return 4
    if small in _UMLAUTS:
        if not left.isalpha() and not _GERMAN_START.match(small + after.lower()):
            return 1.5
        is_german = not any(vowels) or small + right.lower() == "äu" or before.lower() in ("ge", "be", "qu")
        if is_german:
            return 4 if right.isalpha() else 2
        return 0.5 if all(vowels) else 1.5
    weight = 1.5 if small in _COMMON_LETTERS else 1
    if small in _VOWELS:
        return weight - 0.75 * sum(vowels)
    return weight if any(vowels) else 0


def likely_meant(text: str) -> str | None:
    """What a text was before some program read it in the wrong encoding and saved it, if that shows."""
    if not _ODD_WORD.search(text):
        return None
    twice_encoded = _readings(text, CODE_PAGES, ["utf-8"])
    if meant := next((one for one in twice_encoded if likelihood_of(one) > likelihood_of(text)), None):
        return likely_meant(meant) or meant
    if not any(_likelihood(word) < 0 and word[0].isalpha() for word in _ODD_WORD.findall(text)):
        return None
    meant = max(_readings(text, (WINDOWS, DOS, MAC), (WINDOWS, DOS, MAC)), key=likelihood_of, default=text)
    return None if _ODD_WORD.search(meant) else meant


def _readings(text: str, read_as: Iterable[str], written_in: Iterable[str]) -> list[str]:
    readings = []
    for wrong in (*read_as, "latin-1"):
        for right in written_in:
            with suppress(UnicodeError):
                readings.append(text.encode(wrong).decode(right))
    return readings
