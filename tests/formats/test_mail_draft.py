from email import message_from_bytes, policy

import pytest

from halokey.errors import HalokeyError
from halokey.formats.mail_draft import Attachment, Mailbox, parse_address, write_draft


def read(draft):
    return message_from_bytes(draft, policy=policy.default)


def test_a_draft_keeps_its_text_and_attachments():
    text = "Grüße\n06125 10040 10051 03550 02212    04 8////  " + "sehr schön " * 20 + "\n"
    files = [Attachment("März.csv", b"a,b\r\n\xfc\n", "text/csv")]
    draft = write_draft("Halos im März", text, to=Mailbox("halo@example.org"), attachments=files)
    mail = read(draft)
    assert draft.isascii()
    assert (mail["To"], mail["From"], mail["X-Unsent"]) == ("halo@example.org", None, "1")
    assert mail["Subject"] == "Halos im März"
    assert mail.get_body().get_content().replace("\r\n", "\n") == text
    (attached,) = mail.iter_attachments()
    assert (attached.get_filename(), attached.get_payload(decode=True)) == files[0][:2]


@pytest.mark.parametrize(
    "text",
    [
        "A\r\nBcc: other@example.org",
        "A\u2028Bcc: other@example.org\x85\x1b[2J",
        'Müller, "Jo" <other@example.org>, B',
        "=?utf-8?q?A=0ABcc:_other@example.org?=",
        "Jörg " * 40 + ", other@example.org",
        "Jo " * 40 + ", other@example.org",
    ],
)
def test_headers_keep_text_as_text(text):
    to = Mailbox("halo@example.org", text)
    mail = read(write_draft(text, "", to=to, attachments=[Attachment(text, b"x")]))
    assert [one.addr_spec for one in mail["To"].addresses] == ["halo@example.org"]
    assert set(mail) == {"To", "Subject", "X-Unsent", "MIME-Version", "Content-Type"}
    assert "other@example.org" in mail["Subject"]
    assert mail["Subject"].isprintable()
    assert next(mail.iter_attachments()).get_filename().isprintable()


@pytest.mark.parametrize(
    ("text", "address"),
    [
        (" a.b+c@example.org ", "a.b+c@example.org"),
        ("Müller, Jo <jo@example.org>", "jo@example.org"),
        ("mailto:jo@müller.example", "jo@xn--mller-kva.example"),
    ],
)
def test_addresses_as_people_write_them(text, address):
    assert parse_address(text) == address


@pytest.mark.parametrize(
    "text",
    ["", "jo", "jo@", "jo@example", "a@example.org, b@example.org", "a@example.org\nBcc: b@example.org"],
)
def test_anything_but_one_address_is_refused(text):
    with pytest.raises(HalokeyError, match="not a mail address"):
        parse_address(text)
