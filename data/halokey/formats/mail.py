"""A mail as a mail program saves it (.eml, mbox): its text and attachments, freed of their encoding."""

import base64
import binascii
import codecs
import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from email.errors import CloseBoundaryNotFoundDefect
from typing import TYPE_CHECKING, NamedTuple

from halokey.errors import HalokeyError
from halokey.formats import limits, plain_text
from halokey.formats.limits import Allowance
from halokey.i18n import _

if TYPE_CHECKING:
    from email.message import Message

_HEADERS = re.compile(rb"(?:From [^\r\n]*\r?\n)?(?:[!-9;-~]+:[^\r\n]*\r?\n(?:[ \t][^\r\n]*\r?\n)*)+\r?\n")
_MIME = re.compile(rb"^(?:content-transfer-encoding|content-type):", re.IGNORECASE | re.MULTILINE)
_SENDER = re.compile(rb"^from:.*@", re.IGNORECASE | re.MULTILINE)
_PART = re.compile(rb"\n--[^\r\n]{1,80}\r?\n(?:[!-9;-~]+:|\r?\n)")
_NEXT_MAIL = re.compile(rb"\n(?=From [^\r\n]*\r?\n[!-9;-~]+:)")
_LONGEST_HEAD = 2**17
_FLOWED_LINE = re.compile(r"^(>*) ?(.*)$", re.MULTILINE)
_UUENCODED = re.compile(rb"^begin [0-7]{3} ([^\r\n]+)\r?\n((?:[ -`]*\r?\n)*?)end\r?$", re.MULTILINE)
_SIGNATURE_LINE = "-- "
_WIDEST_FLOWED = 80
_FOR_PROGRAMS = re.compile(
    "signature|pgp-keys|vcard|directory|calendar|applefile|-status|-notification|-headers"
)
_ENDINGS_FOR_PROGRAMS = (".p7s", ".sig", "signature.asc", ".vcf", ".ics", ".halokey.json", ".halokey.html")
# Programs write these without looking at the text.
_DEFAULT_CHARSETS = ("us-ascii", "utf-8", "iso-8859-1", "windows-1252", "unknown-8bit")


class Attachment(NamedTuple):
    name: str
    content: bytes
    media_type: str = ""
    encoding: str | None = None
    """If the mail states one that deserves belief."""

    @property
    def is_for_programs(self) -> bool:
        """A signature, a key, a visiting card, an appointment, or what halokey adds to a sent month."""
        return bool(_FOR_PROGRAMS.search(self.media_type)) or self.name.lower().endswith(
            _ENDINGS_FOR_PROGRAMS
        )


@dataclass
class Mail:
    sender: str = ""
    """The address alone."""
    sender_name: str = ""
    subject: str = ""
    date: datetime | None = None
    text: str = ""
    """Quoted lines begin with `>`, also where the mail is in HTML alone."""
    html_text: str = ""
    """The same, but from the HTML where the mail has both."""
    attachments: list[Attachment] = field(default_factory=list)
    """Of any depth. A forwarded mail is one attachment."""
    doubtful_words: list[str] = field(default_factory=list)
    """Those of the text whose code page could not be told."""
    guessed_encoding: str = ""
    is_cut_off: bool = False


def is_mail(content: bytes) -> bool:
    head = _HEADERS.match(_from_headers(content[:_LONGEST_HEAD]))
    return bool(head and (_MIME.search(head[0]) or _SENDER.search(head[0])))


def _from_headers(content: bytes) -> bytes:
    return content.removeprefix(codecs.BOM_UTF8).lstrip(b"\r\n")


def read_mails(
    content: bytes, name: str, encoding: str | None = None, allowance: Allowance | None = None
) -> list[Mail]:
    """The one mail of an .eml, or each of an mbox. `encoding` is for text that states none."""
    from email import message_from_bytes  # Late: it is slow to import.

    limits.require_size(len(content), limits.LARGEST_TEXT, name)
    limits.require_within(content.count(b"\n"), limits.MOST_MAIL_LINES, limits.TOO_MANY_LINES, name)
    content = _from_headers(content)
    sources = _NEXT_MAIL.split(content) if content.startswith(b"From ") else [content]
    allowance = allowance or Allowance(name)
    allowance.use_files(max(len(sources), len(_PART.findall(content))))
    try:
        return [_read(message_from_bytes(source), encoding) for source in sources]
    except (RecursionError, AssertionError, ValueError, LookupError):
        message = _("{name} is a damaged mail. Save its text and attachments one by one, and import those.")
        raise HalokeyError(message.format(name=name)) from None


def _read(message: "Message", encoding: str | None) -> Mail:
    from email.utils import parseaddr, parsedate_to_datetime

    sender_name, sender = parseaddr(_raw_header(message, "from"))
    mail = Mail(sender, _header_text(sender_name), _header_text(_raw_header(message, "subject")))
    with suppress(ValueError, OverflowError):
        mail.date = parsedate_to_datetime(_raw_header(message, "date"))
    mail.text, mail.html_text = _collect(message, mail, encoding)
    return mail


def _raw_header(message: "Message", name: str) -> str:
    value = next((str(value) for key, value in message.raw_items() if key.lower() == name), "")
    return plain_text.decode_text(value.encode(errors="surrogateescape")).text


def _header_text(value: str) -> str:
    from email.policy import default

    decoded = str(default.header_factory("subject", " ".join(value.split())[: limits.LONGEST_LINE]))
    return " ".join(decoded.split())


def _collect(part: "Message", mail: Mail, encoding: str | None) -> tuple[str, str]:
    """Add the part's attachments to the mail, and give its text twice: as `text` and as `html_text`."""
    media_type, name = part.get_content_type(), _header_text(part.get_filename() or "")
    inner = [one for one in part.get_payload() if not isinstance(one, str)] if part.is_multipart() else []
    if inner and media_type in ("message/rfc822", "message/global"):
        mail.attachments.append(
            Attachment(name or _("forwarded mail"), _source_of(part, inner[0]), media_type)
        )
        return "", ""
    if part.is_multipart():
        mail.is_cut_off |= any(isinstance(defect, CloseBoundaryNotFoundDefect) for defect in part.defects)
        texts = [text for one in inner if "".join(text := _collect(one, mail, encoding)).strip()]
        if texts and media_type == "multipart/alternative":  # The plainest comes first.
            return texts[0][0], texts[-1][1]
        return "\n".join(text[0] for text in texts), "\n".join(text[1] for text in texts)
    payload = part.get_payload(decode=True)
    if not isinstance(payload, bytes):
        return "", ""
    charset = part.get_content_charset()
    if name or media_type not in ("text/plain", "text/html"):
        stated = None if charset in _DEFAULT_CHARSETS else charset
        mail.attachments.append(Attachment(name or media_type, payload, media_type, stated))
        return "", ""
    mail.attachments += map(_uudecoded, _UUENCODED.finditer(payload))
    decoded = plain_text.decode_stated(_UUENCODED.sub(b"", payload), charset, encoding)
    if decoded.doubtful_words:
        mail.doubtful_words += decoded.doubtful_words
        mail.guessed_encoding = decoded.encoding
    shown = _shown(part, decoded.text)
    return shown, shown


def _uudecoded(block: re.Match[bytes]) -> Attachment:
    """Older programs put a file into the text like this."""
    lines = filter(None, block[2].splitlines())
    return Attachment(plain_text.decode_text(block[1]).text, b"".join(map(binascii.a2b_uu, lines)))


def _source_of(wrapper: "Message", forwarded: "Message") -> bytes:
    # The standard forbids base64 here, so the library does not undo it; some programs use it all the same.
    if str(wrapper.get("content-transfer-encoding")).lower() == "base64" and not forwarded.keys():
        return base64.b64decode(str(forwarded.get_payload()))
    return forwarded.as_bytes()


def _shown(part: "Message", text: str) -> str:
    from halokey.formats.html_text import text_of_html

    if part.get_content_subtype() == "html":
        return text_of_html(text, _("mail"))
    text = plain_text.tidied(text)
    if str(part.get_param("format")).lower() == "flowed":
        return _unwrapped(text, delete_space=str(part.get_param("delsp")).lower() == "yes")
    return text


def _unwrapped(text: str, *, delete_space: bool) -> str:
    """A line that ends with a space goes on in the next, if that is quoted as deeply (RFC 3676)."""
    from halokey.formats.keylines import begins_with_key

    pieces: list[str] = []
    open_quote = None
    for quote, words in _FLOWED_LINE.findall(text):
        # Not every program takes the padding off a key line, as it should.
        if quote != open_quote or words == _SIGNATURE_LINE or begins_with_key(words):
            pieces.append(f"\n{quote} " if quote else "\n")
        is_padded = words.endswith("  ") and len(words) > _WIDEST_FLOWED
        open_quote = quote if words.endswith(" ") and words != _SIGNATURE_LINE and not is_padded else None
        pieces.append(words[:-1] if delete_space and open_quote is not None else words)
    return "".join(pieces).removeprefix("\n")
