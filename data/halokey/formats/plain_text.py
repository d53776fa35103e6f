"""From bytes to lines, however the text was saved."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

from halokey.errors import HalokeyError
from halokey.i18n import _

LONGEST_LINE = 20_000
"""In characters. The longest real row has 132; a paragraph of a mail may have some thousands."""
MOST_LINES = 5_000_000

DOS_ENCODING = "cp850"
_WINDOWS_ENCODING = "cp1252"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_GERMAN = "äöüÄÖÜß°"
_LIKELIHOOD = {_GERMAN: 3, "„“”‘’–—…€": 2, "áàâçéèêíóúñ²§´µ±½¼×": 1}
_GERMAN_IN_UTF8 = re.compile(b"|".join(letter.encode() for letter in _GERMAN))
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_BINARY = re.compile("[\x01-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE = 4096


class Decoded(NamedTuple):
    text: str
    encoding: str
    doubtful_words: tuple[str, ...] = ()
    """Those that would read otherwise in another likely code page. `doubt_in_words` warns of them."""


def known_encoding(name: str) -> str:
    """Python's name for an encoding that a user names, or `HalokeyError`."""
    try:
        "ä".encode(name, errors="replace").decode(name, errors="replace")
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        message = _('"{name}" is no encoding that halokey knows. What would fit: {names}')
        raise HalokeyError(
            message.format(name=name, names="utf-8, cp1252, cp850, cp1250, mac-roman")
        ) from None


def decode_text(content: bytes, encoding: str | None = None, name: str = "") -> Decoded:
    """In the given encoding, else in the likeliest. Raises `HalokeyError` if the given one does not fit."""
    if encoding is None or content.startswith(tuple(_MARKS)):
        found = encoding_of(content)
        return Decoded(decode(content, found), found)
    try:
        return Decoded(content.decode(known_encoding(encoding)), encoding)
    except UnicodeDecodeError as error:
        message = _("{name}: line {number} is not written in {encoding}. Choose another encoding, or none.")
        number = len(content[: error.start + 1].splitlines())
        raise HalokeyError(message.format(name=name, number=number, encoding=encoding)) from None


def decode_stated(content: bytes, stated: str | None, encoding: str | None = None) -> Decoded:
    """For a mail or web page that states its encoding, perhaps wrongly. `encoding` is the user's choice."""
    for choice in filter(None, ("cp1252" if stated == "iso-8859-1" else stated, encoding)):
        with suppress(HalokeyError):
            return decode_text(content, choice)
    return decode_text(content)


def doubt_in_words(decoded: Decoded, name: str) -> str:
    """A warning for the user, or nothing if the encoding is beyond doubt."""
    if not decoded.doubtful_words:
        return ""
    message = _("{name} was read as {encoding}. If these words are wrong, give --encoding: {words}")
    return message.format(name=name, encoding=decoded.encoding, words=", ".join(decoded.doubtful_words[:5]))


def encoding_of(content: bytes) -> str:
    """A Unicode encoding if the content is one, else the code page that gives the likelier letters."""
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    sample = content[:_SAMPLE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > 0.4 * len(sample) and min(even, odd) < 0.1 * len(sample):
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        content.decode()
    except UnicodeDecodeError:
        return "utf-8" if _GERMAN_IN_UTF8.search(content) else _code_page_of(content)
    return "utf-8"


def _code_page_of(content: bytes) -> str:
    high = content.translate(None, bytes(range(128)))

    def likelihood(encoding: str) -> int:
        text = high.decode(encoding, errors="replace")
        if "\ufffd" in text:
            return -1
        return sum(weight * sum(map(text.count, letters)) for letters, weight in _LIKELIHOOD.items())

    return max((DOS_ENCODING, _WINDOWS_ENCODING), key=likelihood)


def is_doubtful(text: str, encoding: str) -> bool:
    """Whether the Windows code page was chosen without a German letter to show for it."""
    return encoding == _WINDOWS_ENCODING and not any(letter in text for letter in _GERMAN)


def decode(content: bytes, encoding: str) -> str:
    if not encoding.startswith("utf-8"):
        return content.decode(encoding, errors="replace")
    with suppress(UnicodeDecodeError):
        return content.decode(encoding)
    # Two files pasted together may differ in encoding; each keeps its letters.
    text = content.decode(encoding, errors="surrogateescape")
    stray = "".join(_STRAY_BYTE.findall(text)).encode(errors="surrogateescape")
    code_page = _code_page_of(stray)
    return text.translate({0xDC00 + byte: bytes([byte]).decode(code_page) for byte in set(stray)})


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
    if text.count("\n") > MOST_LINES:
        message = _("{name} has more than {limit} lines, the most that halokey reads. Split it.")
        raise HalokeyError(message.format(name=name, limit=MOST_LINES))
    lines = text.split("\n")
    longest = max(lines, key=len)
    require_short(longest, lines.index(longest) + 1, name)
    return lines


def require_short(line: str, number: int, name: str) -> None:
    if len(line) > LONGEST_LINE:
        message = _("{name}: line {number} is longer than {limit} characters, the most that halokey reads.")
        raise HalokeyError(message.format(name=name, number=number, limit=LONGEST_LINE))
