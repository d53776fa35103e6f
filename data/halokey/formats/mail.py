"""A mail as a mail program saves it (.eml): its text and attachments, freed of their encoding."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from email.message import Message

_HEADERS = re.compile(rb"(?:From [^\r\n]*\r?\n)?(?:[!-9;-~]+:[^\r\n]*\r?\n(?:[ \t][^\r\n]*\r?\n)*)+\r?\n")
_MIME = re.compile(rb"^(?:content-transfer-encoding|content-type):", re.IGNORECASE | re.MULTILINE)
_NEXT_MAIL = re.compile(rb"\n(?=From [^\r\n]*\r?\n[!-9;-~]+:)")
_LONGEST_HEAD = 2**17


def is_mail(content: bytes) -> bool:
    head = _HEADERS.match(content[:_LONGEST_HEAD])
    return bool(head and _MIME.search(head[0]))


def parts_of(content: bytes) -> Iterator[tuple[str, str | bytes]]:
    """Each attachment with its name as bytes, and each body as text without a name."""
    from email import message_from_bytes  # Late: it is slow to import.

    for mail in _NEXT_MAIL.split(content) if content.startswith(b"From ") else [content]:
        yield from _parts(message_from_bytes(mail))


def _parts(message: "Message") -> Iterator[tuple[str, str | bytes]]:
    if message.is_multipart():
        parts = [part for part in message.get_payload() if not isinstance(part, str)]
        if message.get_content_subtype() == "alternative":
            parts = [part for part in parts if part.get_content_type() == "text/plain"][:1] or parts[:1]
        for part in parts:
            yield from _parts(part)
        return
    payload = message.get_payload(decode=True)
    if not isinstance(payload, bytes) or message.get_content_maintype() in ("image", "video"):
        return
    if name := message.get_filename():
        yield name, payload
    elif message.get_content_maintype() == "text":
        yield "", _body(message, payload)


def _body(message: "Message", payload: bytes) -> str | bytes:
    try:
        text = payload.decode(message.get_content_charset() or "utf-8")
    except (LookupError, ValueError):
        return payload
    if message.get_content_subtype() == "html":
        return _text_of_html(text)
    if str(message.get_param("format")).lower() == "flowed":
        # A line that the mail program wrapped ends with a space, and so the remark goes on in the next.
        kept = "" if str(message.get_param("delsp")).lower() == "yes" else " "
        return re.sub(r"(?m)^(>*) ?(.*)", r"\1\2", text.replace("\r\n", "\n")).replace(" \n", kept)
    return text


class _TextCollector(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self.handle_endtag(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag in ("br", "p", "div", "tr", "li", "pre", "blockquote"):
            self.pieces.append("\n")

    def handle_data(self, data: str) -> None:
        self.pieces.append(data)


def _text_of_html(html: str) -> str:
    collector = _TextCollector()
    collector.feed(html)
    collector.close()
    return "".join(collector.pieces)
