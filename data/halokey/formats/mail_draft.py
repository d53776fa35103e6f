"""A mail that is ready to send, as a file for the mail program (.eml). halokey itself sends nothing."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.text import printable

_ATOM = r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+"
_LABEL = r"[A-Za-z0-9](?:[A-Za-z0-9-]*[A-Za-z0-9])?"
_ADDRESS = re.compile(rf"{_ATOM}(?:\.{_ATOM})*@{_LABEL}(?:\.{_LABEL})+")
_LONGEST_ADDRESS = 254
_ENCODED_WORD = "=?"
_NEEDS_QUOTES = re.compile(r'[()<>\[\]:;@\\,"]')


class Mailbox(NamedTuple):
    address: str
    name: str = ""


class Attachment(NamedTuple):
    name: str
    content: bytes
    media_type: str = "application/octet-stream"


def parse_address(text: str) -> str:
    """One plain address. It may be pasted with its name, as in `Anna <anna@example.org>`."""
    named = re.fullmatch(r"[^<>@]*<([^<>]*)>", text.strip())
    local, at, domain = (named[1] if named else text).strip().removeprefix("mailto:").rpartition("@")
    try:
        address = local + at + domain.encode("idna").decode()
    except UnicodeError:
        address = ""
    if len(address) > _LONGEST_ADDRESS or _ENCODED_WORD in address or not _ADDRESS.fullmatch(address):
        message = _('"{text}" is not a mail address. Write one like name@example.org.')
        raise HalokeyError(message.format(text=printable(text[:80])))
    return address


def _header_text(text: str) -> str:
    """On one line, and with nothing that a mail program would decode into something else."""
    return printable(" ".join(text.split())).replace(_ENCODED_WORD, "= ?")


def write_draft(
    subject: str,
    text: str,
    *,
    to: Mailbox | None = None,
    sender: Mailbox | None = None,
    attachments: Iterable[Attachment] = (),
) -> bytes:
    """Without a recipient or a sender, the mail program asks for the one and fills in the other."""
    # Late: they are slow to import.
    from email.headerregistry import Address
    from email.message import EmailMessage
    from email.policy import SMTP

    mail = EmailMessage(SMTP.clone(cte_type="7bit"))
    for header, mailbox in (("From", sender), ("To", to)):
        if mailbox:
            local, _at, domain = parse_address(mailbox.address).rpartition("@")
            # Python drops a long name's quotes when it folds the line; a comma would then part two addresses.
            name = _NEEDS_QUOTES.sub(" ", mailbox.name)
            mail[header] = Address(_header_text(name), local, domain)
    mail["Subject"] = _header_text(subject)
    mail["X-Unsent"] = "1"  # Outlook and Thunderbird then open it for sending, not for reading.
    mail.set_content(printable(text.replace("\r\n", "\n"), keep="\n\t"), cte="quoted-printable")
    for name, content, media_type in attachments:
        main_type, _slash, subtype = media_type.partition("/")
        mail.add_attachment(content, main_type, subtype, filename=_header_text(name))
    return mail.as_bytes()
