"""Every part of a mail is read, named or passed over; so is every file of a zip file."""

import base64
import codecs
import io
import zipfile
from email.message import EmailMessage

import pytest
from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.formats.reader import read_each
from halokey.formats.writers import write_observations
from tests.formats.made_up import EXAMPLE, KEY_LINE, MONTH, MONTH_AS_CSV, PACKED, read, records_of

LINES = write_observations(MONTH, "key").content.decode()
LONG = replace(EXAMPLE, remark="kE sehr hell und farbig")
PHOTO = b"\xff\xd8\xff\xe0" + bytes(range(256))


def mail(text="Anbei.", html=None, **attachments):
    message = EmailMessage()
    message["From"], message["Subject"] = "Demo Süd <demo@example.org>", "Halos im März"
    message.set_content(text)
    if html:
        message.add_alternative(html, subtype="html")
    for name, content in attachments.items():
        kind = (
            {}
            if isinstance(content, EmailMessage)
            else {"maintype": "application", "subtype": "octet-stream"}
        )
        message.add_attachment(content, filename=name.replace("_", "."), **kind)
    return message


def raw(content_type, body):
    return f"From: demo@example.org\nContent-Type: {content_type}\n\n".encode() + body


def zipped(files, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def inside_the_html_version():
    message = mail("Anbei.", "<p>Anbei.</p>")
    message.get_payload()[1].add_related(MONTH_AS_CSV.encode(), "text", "csv", filename="a.csv")
    return message.as_bytes()


CSV = MONTH_AS_CSV.encode()
MAILS = {
    "inside the HTML version": inside_the_html_version(),
    "a stub for text": mail("Ihr Programm zeigt kein HTML.", f"<pre>{LINES}</pre>").as_bytes(),
    "text and HTML": mail(LINES, f"<pre>{LINES}</pre>").as_bytes(),
    "text, file and form": mail(
        LINES, a_csv=CSV, form_html=b"<html>Form</html>", a_halokey_json=b"{}"
    ).as_bytes(),
    "forwarded twice": mail(a_eml=mail(b_eml=mail(a_csv=CSV))).as_bytes(),
    "forwarded as a file": mail(a_eml=mail(LINES).as_bytes()).as_bytes(),
    "forwarded in base64": raw(
        "message/rfc822\nContent-Transfer-Encoding: base64", base64.encodebytes(mail(LINES).as_bytes())
    ),
    "a table in a letter": mail(f"Hallo,\n\n{MONTH_AS_CSV}\nViele Grüße, Demo\n-- \nTel. 1\n").as_bytes(),
    "a part without a name": raw("application/octet-stream", CSV),
    "signed, with a card and a photo": mail(
        LINES, smime_p7s=b"0\x82", demo_vcf=b"BEGIN", a_jpg=PHOTO
    ).as_bytes(),
    "zip in a mail in a zip": zipped({"a.eml": mail(a_zip=zipped({"x/a.csv": CSV})).as_bytes()}),
    "no MIME headers": b"From: demo@example.org\n\n" + LINES.encode("cp1252"),
    "saved with a byte order mark": b"\xef\xbb\xbf" + mail(a_csv=CSV).as_bytes(),
    "UTF-8 called Latin-1": raw("text/plain; charset=iso-8859-1", LINES.encode()),
    "Latin-1 called UTF-8": raw("text/plain; charset=utf-8", LINES.encode("cp1252")),
    "an unknown charset": raw("text/plain; charset=x-unknown", LINES.encode("cp1252")),
    "a zip from a Mac": zipped(
        {"a/": "", "a/a.csv": CSV, "__MACOSX/a/._a.csv": b"\0\5", "a/.DS_Store": b"\0"}
    ),
    "a workbook in a zip": zipped({"a.xlsx": write_observations(MONTH, "xlsx").content}, zipfile.ZIP_STORED),
    "a table in HTML": raw(
        "text/html",
        b"<table><tr><td>"
        + write_observations(MONTH, "halopy")
        .content.replace(b'"Gr', b"Gr")
        .replace(b", sch", b"&#44; sch")
        .replace(b'n"\n', b"n\n")
        .replace(b'"sehr ""hell""; kA"', b'sehr "hell"; kA')
        .replace(b",", b"</td><td>")
        .replace(b"\n", b"</td></tr><tr><td>"),
    ),
}


@pytest.mark.parametrize("way", MAILS)
def test_each_record_once_however_it_came(way):
    assert records_of(MAILS[way]) == MONTH


@pytest.mark.parametrize(
    ("parameters", "body"),
    [
        ("", f"{KEY_LINE} sehr \nhell und farbig\nGruß\n"),
        ("", f">> {KEY_LINE} sehr \n>> hell und farbig \n> Gruß\n"),
        ("", f"{KEY_LINE[:24]}\n{KEY_LINE[24:]} sehr hell und farbig \n-- \nDemo\n"),
        ("; delsp=yes", f"{KEY_LINE} sehr he \nll und  \nfarbig\n"),
    ],
)
def test_flowed_text(parameters, body):
    assert records_of(raw(f"text/plain; charset=utf-8; format=flowed{parameters}", body.encode())) == [LONG]


def test_a_remark_wrapped_in_the_text_is_taken_from_the_html_or_the_file():
    wrapped = f"{KEY_LINE} sehr hell\nund farbig\n"
    assert records_of(mail(wrapped, f"<p>{KEY_LINE} sehr hell und farbig</p>").as_bytes()) == [LONG]
    assert records_of(mail(wrapped, a_csv=write_observations([LONG], "csv").content).as_bytes()) == [LONG]


def test_an_attachments_stated_code_page_is_believed():
    content = raw('text/plain; charset=windows-1250; name="a.txt"', f"{KEY_LINE} Győr".encode("cp1250"))
    assert records_of(content)[0].remark == "kE Győr"


def test_each_mail_of_a_mailbox_has_its_sender_even_without_records():
    box = b"".join(b"From x Mon Jan  5 2026\n" + mail(text).as_bytes() for text in ("Keine Halos.", KEY_LINE))
    nothing, one = read_each(box, "box")
    assert (nothing.is_empty, one.observations[0].place) == (True, "box (mail 2), line 1")
    letter = nothing.mail
    assert (letter.sender, letter.sender_name, letter.subject) == (
        "demo@example.org",
        "Demo Süd",
        "Halos im März",
    )


def test_files_that_may_hold_records_are_unreadable_and_others_passed_over():
    files = {"a.hal": PACKED, "b.pdf": b"%PDF", "c.csv": b"a,b", "winmail.dat": b'x\x9f>"', "d.jpg": PHOTO}
    contents = read(zipped({**files, "e.txt": "Hallo"}), "z")
    assert [fault.text for fault in contents.unreadable] == ["b.pdf", "c.csv", "winmail.dat"]
    assert (contents.passed_over, len(contents.observations)) == (["z (d.jpg)", "z (e.txt)"], 1)


def test_a_damaged_file_in_a_zip_spoils_no_other():
    content = zipped({"a.csv": CSV, "b.txt": KEY_LINE}, zipfile.ZIP_STORED).replace(b"Feld", b"Wald")
    contents = read(content)
    assert ([found.record for found in contents.observations], contents.unreadable[0].text) == (
        [EXAMPLE],
        "a.csv",
    )


@pytest.mark.parametrize(
    ("files", "advice"),
    [
        ({"halokey-backup.json": "{}", "a.txt": KEY_LINE}, "goes back with restore"),
        ({"[Content_Types].xml": "", "word/document.xml": KEY_LINE}, "paste them as text"),
        ({"a.jpg": PHOTO}, "holds no observations"),
    ],
)
def test_a_zip_that_is_something_else_is_refused(files, advice):
    with pytest.raises(HalokeyError, match=advice):
        read(zipped(files))


def test_a_file_that_an_old_program_put_into_the_text():
    text = f"{KEY_LINE}\n\n".encode() + codecs.encode(CSV, "uu") + b"\nDemo\n"
    assert records_of(raw("text/plain", text)) == [EXAMPLE, *MONTH]


def test_a_mail_that_is_cut_off_says_so():
    whole = mail(KEY_LINE, a_csv=CSV).as_bytes()
    contents = read(whole[: whole.index(b"Content-Type: application")])
    assert [found.record for found in contents.observations] == [EXAMPLE]
    assert [fault.cause[:19] for fault in contents.unreadable] == ["The mail is cut off"]
