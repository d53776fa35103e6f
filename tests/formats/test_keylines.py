"""Key lines anywhere in a text or a mail."""

import subprocess
import sys
from email.message import EmailMessage

import pytest
from msgspec.structs import replace

from halokey.formats.keylines import read_key_lines
from halokey.formats.writers import write_observations
from tests.formats.made_up import EXAMPLE, KEY_LINE, MONTH, MONTH_AS_CSV, PACKED, read, records_of

PROSE = "Hallo,\nmeine Halos vom 29.03.1988 (PLZ 09456, Tel. 03733 123456):\n\n{}\n\nViele Grüße\nDemo Nord\n"
LINES = write_observations(MONTH, "key").content.decode()


@pytest.mark.parametrize(
    "line",
    [
        KEY_LINE,
        f"> > {KEY_LINE}",
        f"Hier noch: {KEY_LINE}",
        KEY_LINE.replace(" ", "\u00a0"),
        KEY_LINE + " " * 58,
        " ".join(KEY_LINE.split()),
        "\t".join(KEY_LINE.split()),
        "442880329020102068200110114804" + "8////" + "c-d            kE",
        KEY_LINE.replace(" 8////", ""),
        KEY_LINE.replace("8////", "/////"),
    ],
)
def test_a_key_line_among_prose(line):
    contents = read_key_lines(PROSE.format(line))
    assert ([(found.line, found.record) for found in contents.observations], contents.unreadable) == (
        [(4, EXAMPLE)],
        [],
    )
    assert records_of(PROSE.format(line)) == [EXAMPLE]


@pytest.mark.parametrize(
    ("group", "precipitation"), [("   04", None), (" //04", 99), ("///04", 99), ("/0004", 0)]
)
def test_groups_are_read_by_position(group, precipitation):
    assert records_of(KEY_LINE.replace("14804", group)) == [
        replace(EXAMPLE, front=None, precipitation=precipitation)
    ]


@pytest.mark.parametrize(
    "line",
    [
        KEY_LINE.replace("06820", "0682"),
        KEY_LINE.replace("06820", "068200"),
        KEY_LINE.replace("06820", "O6820"),
        KEY_LINE.replace("06820 ", ""),
        KEY_LINE.replace("14804", "04"),
        KEY_LINE.replace("8////", "8///"),
        KEY_LINE.replace("20102", "1/3/2"),
        KEY_LINE[:17],
        "1090080510165/01141   c-d-e",
    ],
)
def test_what_only_looks_like_a_key_line_is_reported(line):
    contents = read_key_lines(PROSE.format(line))
    assert (contents.observations, [(fault.line, fault.text) for fault in contents.unreadable]) == (
        [],
        [(4, line)],
    )


@pytest.mark.parametrize("encoding", ["quoted-printable", "base64", "8bit"])
def test_a_saved_mail(encoding):
    mail = EmailMessage()
    mail["Subject"] = "Halos"
    mail.set_content(PROSE.format(LINES), charset="iso-8859-1", cte=encoding)
    assert records_of(mail.as_bytes()) == MONTH


def test_a_remark_that_a_mail_program_may_have_wrapped_is_reported():
    (note,) = read_key_lines(f"> {KEY_LINE} sehr hell\n> und farbig\n").notes
    assert (note.line, "und farbig" in note.cause) == (1, True)
    assert read_key_lines(f"{KEY_LINE}\nGruß\n").notes == []


def test_a_mail_in_html_alone():
    mail = EmailMessage()
    mail.set_content("<p>Hallo</p>" + LINES.replace(" ", "&nbsp;").replace("\n", "<br>"), subtype="html")
    assert records_of(mail.as_bytes()) == MONTH


def test_a_mails_attachments_are_read_or_named():
    mail = EmailMessage()
    mail.set_content("Anbei.")
    for name, content in {"a.csv": MONTH_AS_CSV.encode(), "b.hal": PACKED, "c.pdf": b"%PDF-1.4"}.items():
        mail.add_attachment(content, maintype="application", subtype="octet-stream", filename=name)
    contents = read(mail.as_bytes(), "mail.eml")
    assert [found.record for found in contents.observations] == [*MONTH, EXAMPLE]
    assert contents.observations[0].place == "mail.eml (a.csv), line 2"
    assert [fault.text for fault in contents.unreadable] == ["c.pdf"]


def test_the_entry_line_does_not_wait_for_the_other_formats():
    script = "import sys, halokey.formats.keylines; print('halokey.formats.reader' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "False\n"
