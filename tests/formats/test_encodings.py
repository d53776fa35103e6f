"""The right code page where it can be told, else a warning."""

import pytest
from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.formats.reader import read_records
from tests.formats.made_up import EXAMPLE, HEADER, PACKED, ROW, read


def file_with(remark, encoding, line_end="\r\n"):
    return f"{HEADER}{line_end}{ROW.removesuffix('kE')}{remark}{line_end}".encode(encoding)


def outcome(content, encoding=None):
    contents = read_records(content, "test", encoding)
    return contents.observations[0].record.remark, " ".join(note.cause for note in contents.notes)


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "mac-roman", "cp1250"])
@pytest.mark.parametrize("remark", ["Süd", "Föhn über Köln", "22° groß", "Größe", "häufig grün", "über"])
def test_german_is_told_in_each_code_page(remark, encoding):
    assert outcome(file_with(remark, encoding)) == (remark, "")


@pytest.mark.parametrize(
    ("remark", "encoding"),
    [
        *(
            (place, "cp1250")
            for place in ("Plzeň", "Děčín", "Krkonoše", "Šumava", "Łódź", "Győr", "Süd Třeboň")
        ),
        *(
            (place, "cp1252")
            for place in ("Tromsø", "Århus", "Besançon", "Genève", "Forlì", "España", "„Süd“")
        ),
        *((place, "cp850") for place in ("Darß", "Enontekiö", "Malmö", "Genève", "Málaga")),
        ("Košice", "cp852"),
        *(
            (place, "mac-roman")
            for place in ("Orléans", "Århus", "Ålesund", "Nîmes", "gîte", "étang", "Kanarieöarna")
        ),
        *((place, page) for place in ("Polština", "Lanškroun Krško") for page in ("cp1250", "iso8859-2")),
        ("Juárez", "cp1252"),
        ("Хабаровск", "cp1251"),
        ("晴れ", "shift_jis"),
    ],
)
def test_other_words_are_right_or_shown_with_the_way_out(remark, encoding):
    found, warning = outcome(file_with(remark, encoding))
    assert found == remark or "--encoding" in warning
    assert outcome(file_with(remark, encoding), encoding) == (remark, "")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_chosen_encoding_yields_to_unicode(encoding):
    assert outcome(file_with("Plzeň Süd", encoding), "cp850") == ("Plzeň Süd", "")


def test_a_chosen_encoding_holds_for_a_packed_remark():
    assert outcome(PACKED[:22] + b"\x05Plze\xe5", "cp852") == ("Plzeň", "")


@pytest.mark.parametrize(
    ("encoding", "cause"),
    [("utf-8", "line 2 is not written in utf-8"), ("hex", "no encoding"), ("x", "no enc")],
)
def test_an_encoding_that_does_not_fit_is_refused(encoding, cause):
    with pytest.raises(HalokeyError, match=cause):
        outcome(file_with("Süd", "cp1252"), encoding)


def test_two_files_pasted_together_keep_their_letters():
    contents = read(file_with("Süd", "utf-8") + file_with("schön", "cp850"))
    assert [found.record.remark for found in contents.observations] == ["Süd", "schön"]


@pytest.mark.parametrize(
    ("written", "read_as"),
    [
        ("utf-8", "cp1252"),
        ("utf-8", "latin-1"),
        ("utf-8", "mac-roman"),
        ("utf-8", "cp850"),
        ("cp850", "cp1252"),
    ],
)
def test_text_once_saved_in_a_wrong_encoding_stays_and_is_named(written, read_as):
    garbled = "schön mäßig".encode(written).decode(read_as)
    contents = read(file_with(garbled, "utf-8"))
    assert contents.observations[0].record == replace(EXAMPLE, remark=garbled)
    assert '"schön mäßig"' in contents.notes[0].cause


def test_lost_letters_are_named():
    assert "letters were lost" in outcome(file_with("S\ufffdd", "utf-8"))[1]


def test_a_mails_source_without_its_headers_is_named():
    assert 'meant: "Süd"' in outcome(file_with("S=C3=BCd=20", "utf-8"))[1]
