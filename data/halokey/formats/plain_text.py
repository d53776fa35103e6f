"""From bytes to lines, however the text was saved."""

import codecs
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from halokey.errors import HalokeyError
from halokey.formats import code_pages, limits
from halokey.formats.limits import LONGEST_LINE as LONGEST_LINE
from halokey.i18n import _
from halokey.text import abridged

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_GERMAN_IN_UTF8 = re.compile(b"|".join(letter.encode() for letter in "äöüÄÖÜß°"))
_NOT_STRAY = re.compile("[^\x00-\x7f\udc80-\udcff]")
_BINARY = re.compile("[\x01-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE = 4096
_MOST_WORDS_SHOWN = 8
# Mail programs write these names for text that has Windows' quotation marks and dashes.
_MEANT = {"iso8859-1": code_pages.WINDOWS, "ascii": None, "utf-8": None}
_OTHER_NAMES = {
    "ansi": code_pages.WINDOWS,
    "windows": code_pages.WINDOWS,
    "dos": code_pages.DOS,
    "mac": code_pages.MAC,
}
_NO_ENCODINGS = ("idna", "punycode", "raw-unicode-escape", "unicode-escape")


class Decoded(NamedTuple):
    text: str
    encoding: str
    doubtful_words: tuple[str, ...] = ()
    """Those that would read otherwise in another likely code page. `doubt_in_words` warns of them."""


def known_encoding(name: str) -> str:
    """Python's name for an encoding that a user names, or `HalokeyError`."""
    with suppress(LookupError, ValueError):
        found = codecs.lookup(_OTHER_NAMES.get(name.lower(), name)).name
        "a".encode(found)  # Some codecs are not for text.
        if found not in _NO_ENCODINGS:
            return found
    message = _('"{name}" is no encoding that halokey knows. What would fit: {names}')
    raise HalokeyError(message.format(name=name, names=", ".join(("utf-8", *code_pages.CODE_PAGES))))


def decode_text(
    content: bytes, encoding: str | None = None, name: str = "", hint: str | None = None
) -> Decoded:
    """In the given encoding, else in the likeliest; `hint` is the usual code page of such a file.

    Raises `HalokeyError` if the given one does not fit. It yields to a byte order mark and to what is plainly
    UTF-8, so that it can be given for a whole folder.
    """
    if marked := next((_MARKS[mark] for mark in _MARKS if content.startswith(mark)), None):
        return _as_utf8(content, marked) if marked == "utf-8-sig" else _leniently(content, marked)
    if encoding:
        return _as_chosen(content, known_encoding(encoding), name)
    sample = content[:_SAMPLE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > 0.4 * len(sample) and min(even, odd) < 0.1 * len(sample):
        return _leniently(content, "utf-16-le" if odd > even else "utf-16-be")
    with suppress(UnicodeDecodeError):
        return Decoded(content.decode(), "utf-8")
    if _GERMAN_IN_UTF8.search(content):
        return _as_utf8(content, "utf-8")
    code_page, doubtful_words = code_pages.guess_code_page(content, hint)
    return Decoded(content.decode(code_page, errors="replace"), code_page, doubtful_words)


def _leniently(content: bytes, encoding: str) -> Decoded:
    return Decoded(content.decode(encoding, errors="replace"), encoding)


def _as_chosen(content: bytes, encoding: str, name: str) -> Decoded:
    if not content.isascii():
        with suppress(UnicodeDecodeError):
            text = content.decode()
            if code_pages.likelihood_of(text) >= code_pages.likelihood_of(_leniently(content, encoding).text):
                return Decoded(text, "utf-8")
    try:
        return Decoded(content.decode(encoding), encoding)
    except UnicodeError as error:
        message = _("{name}: line {number} is not written in {encoding}. Choose another encoding, or none.")
        number = len(content[: getattr(error, "start", 0) + 1].splitlines())
        raise HalokeyError(message.format(name=name, number=number, encoding=encoding)) from None


def _as_utf8(content: bytes, encoding: str) -> Decoded:
    """Two files pasted together may differ in encoding; each keeps its letters."""
    with suppress(UnicodeDecodeError):
        return Decoded(content.decode(encoding), encoding)
    text = content.decode(encoding, errors="surrogateescape")
    others = _NOT_STRAY.sub(" ", text).encode(errors="surrogateescape")
    code_page, doubtful_words = code_pages.guess_code_page(others)
    letters = {0xDC00 + byte: bytes([byte]).decode(code_page, errors="replace") for byte in range(128, 256)}
    return Decoded(text.translate(letters), encoding, doubtful_words)


def decode_stated(content: bytes, stated: str | None, encoding: str | None = None) -> Decoded:
    """For a mail or web page that states its encoding, perhaps wrongly. `encoding` is the user's choice."""
    with suppress(HalokeyError):
        known = known_encoding(stated or "")
        if meant := _MEANT.get(known, known):
            return decode_text(content, encoding if encoding and meant == code_pages.WINDOWS else meant)
    return decode_text(content, encoding, _("mail"))


def doubt_in_words(decoded: Decoded, name: str) -> str:
    """A warning for the user, or nothing if the encoding is beyond doubt."""
    if not decoded.doubtful_words:
        return ""
    message = _("{name} was read as {encoding}. If these words are wrong, give --encoding: {words}")
    return message.format(name=name, encoding=decoded.encoding, words=some_words(decoded.doubtful_words))


def some_words(words: Sequence[str]) -> str:
    return ", ".join(abridged(words, _MOST_WORDS_SHOWN))


def is_binary(text: str) -> bool:
    sample = text[:_SAMPLE]
    return len(_BINARY.findall(sample)) > max(8, len(sample) // 20)


def tidied(text: str) -> str:
    """Without NUL, and with each kind of line end as LF."""
    return text.replace("\0", "").replace("\r\n", "\n").replace("\r", "\n")


def split_lines(text: str, name: str) -> list[str]:
    """Only CR and LF end a line: remarks may hold other control characters."""
    text = tidied(text).removeprefix("\ufeff")
    body = text.rstrip("\n")
    if body.endswith("\x1a"):
        ended = body.rstrip("\x1a")
        # Between a remark and the line's end, Ctrl-Z is text.
        if body == text or not ended or ended.endswith("\n"):
            text = ended
    limits.require_within(text.count("\n"), limits.MOST_LINES, limits.TOO_MANY_LINES, name)
    lines = text.split("\n")
    longest = max(lines, key=len)
    require_short(longest, lines.index(longest) + 1, name)
    return lines


def require_short(line: str, number: int, name: str) -> None:
    if len(line) > LONGEST_LINE:
        message = _("{name}: line {number} is longer than {limit} characters, the most that halokey reads.")
        raise limits.LimitError(message.format(name=name, number=number, limit=LONGEST_LINE))
