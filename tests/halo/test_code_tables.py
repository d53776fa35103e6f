import re

import pytest

from halokey.halo import fields
from halokey.halo.halo_types import BOTH_TYPES, HALO_TYPES, RINGS, SUBTYPES, split_type, whole_type
from halokey.i18n import using_language

VALID = {
    "KK": range(1, 160), "O": range(1, 6), "JJ": range(1950, 2050), "MM": range(1, 13), "TT": range(1, 32),
    "g": range(3), "ZS": range(24), "ZM": range(60), "d": [0, 1, 2, 4, 5, 6, 7], "DD": range(100),
    "N": range(10), "C": range(8), "c": range(10), "EE": [*range(1, 78), 99], "H": range(4), "F": range(6),
    "V": [1, 2], "f": range(9), "zz": range(100), "GG": [*range(1, 12), 16, 17, *range(19, 40)],
    "HO": range(1, 91), "HU": range(1, 91),
}  # fmt: skip
NAMED = [field for field in fields.CODED_FIELDS if isinstance(field.values, dict)]

# Where our German shares no word with the format's, on purpose.
REWORDED = {
    fields.SOURCE: {1, 2, 3, 4},
    fields.SITE: {1},
    fields.LOW_CLOUDS: {0},
    fields.REGION: {26},
}


def test_each_field_has_just_the_values_of_the_key():
    found = {field.letters: list(field.values) for field in fields.CODED_FIELDS}
    assert found == {letters: list(values) for letters, values in VALID.items()}


@pytest.mark.parametrize("code", ["en", "de"])
@pytest.mark.parametrize("field", NAMED, ids=repr)
def test_no_two_values_share_a_name(field, code):
    with using_language(code):
        assert len({field.name_of(value) for value in field.values}) == len(field.values)


@pytest.mark.parametrize(
    ("field", "value", "english", "german"),
    [
        (fields.REGION, 16, "Czech and Slovak Republics", "Tschechien, Slowakei"),
        (fields.REGION, 17, "Austria", "Österreich"),
        (fields.REGION, 26, "Belgium, Netherlands, Luxembourg", "Belgien, Niederlande, Luxemburg"),
        (fields.REGION, 27, "Switzerland", "Schweiz"),
        (fields.REGION, 28, "Italy", "Italien"),
        (fields.ORIGIN, 4, "white frost", "Reif"),
        (fields.FRONT, 8, "jet stream", "Strahlstrom"),
        (fields.SOURCE, 2, "Moon", "Mond"),
    ],
)
def test_where_the_documents_disagree_the_archive_decides(field, value, english, german):
    assert field.name_of(value) == english
    with using_language("de"):
        assert field.name_of(value) == german


def test_both_types_stand_for_the_two_before_them():
    assert sorted(BOTH_TYPES) == [4, 10, 16, 20, 26, 43, 47, 50, 55, 76]
    for both in BOTH_TYPES:
        one, other = split_type(both)
        assert HALO_TYPES[one].replace("left", "right").replace("upper", "lower") == HALO_TYPES[other]
        assert one != other
        assert whole_type(one) == whole_type(other) == whole_type(both) == both
    assert split_type(7) == (7,)
    assert whole_type(5) == 5


def test_the_rings():
    assert sorted(RINGS) == [1, 7, 12, 31, 32, 33, 34, 35, 36, 40]


def _words(name):
    return {word[:5] for word in re.findall(r"\w+", name.lower())}


def _listed(shared, field):
    """The format's own table of a field: each value's names, German first."""
    text = (shared.parent / "specs" / "halo-data-format.txt").read_text(encoding="utf-8")
    section = re.search(rf"^### \d+\. {field.letters} - .*?(?=^##)", text, re.MULTILINE | re.DOTALL)[0]
    rows = re.findall(r"^ +- (\d+): ([^\[\n]+)", section, re.MULTILINE)
    return {int(value): names.strip().split(" / ") for value, names in rows}


@pytest.mark.parametrize("field", [field for field in NAMED if field is not fields.MONTH], ids=repr)
def test_names_agree_with_the_data_format(shared, field):
    listed = _listed(shared, field)
    assert set(listed) - set(field.values) == ({12} if field is fields.REGION else set())
    for value in set(field.values) - REWORDED.get(field, set()):
        assert _words(field.name_of(value)) & _words(listed[value][-1]) or value == 19, value
        with using_language("de"):
            assert _words(field.name_of(value)) & _words(listed[value][0]), value


def test_halo_types_have_the_names_that_the_observers_know(shared):
    listed = _listed(shared, fields.HALO)
    shortened = {28, 29, *range(31, 37), 38, 60, 67, 99}
    with using_language("de"):
        german = {value: fields.HALO.name_of(value).lower() for value in HALO_TYPES}
    assert {value for value in HALO_TYPES if german[value] != listed[value][0].lower()} == shortened

    def place(name):
        return re.findall(r"left|right|both|upper|lower|sub|\d+°", name)

    differing = {value for value in HALO_TYPES if place(HALO_TYPES[value]) != place(listed[value][-1])}
    assert differing == {10, 28, 29}


def test_subtypes_have_the_letters_of_the_key(shared):
    key = (shared.parent / "specs" / "halo-key.txt").read_text(encoding="utf-8")
    appendix = key[key.index("appendix 1.1: remarks") : key.index("appendix 2: GG")]
    listed = {
        int(halo): meaning
        for halos, meaning in re.findall(r"^([\d /]+)\t(.*)", appendix, re.MULTILINE)
        for halo in halos.split("/")
    }
    listed[16] = listed[14]
    assert set(SUBTYPES) == set(listed)
    for halo, meaning in listed.items():
        assert [letter for letter in SUBTYPES[halo] if len(letter) == 1] == re.findall(r"\b[A-E]\b", meaning)
        assert all(_words(name) <= _words(meaning) for name in SUBTYPES[halo].values()), halo
