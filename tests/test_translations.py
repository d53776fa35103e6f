"""Every text has its German, once, with the same placeholders; and no German is left over."""

import ast
from collections import Counter
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.pofile import read_po

from halokey import i18n

ROOT = Path(__file__).parents[1]


# For each function that marks text, how many of its arguments are text.
_MARKERS = {"_": 1, "N_": 1, "ngettext": 2, "pgettext": 2}


def marked(path):
    """Babel's own extractor misses what stands in an f-string before Python 3.12."""
    for call in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(call, ast.Call) and (name := getattr(call.func, "id", None)) in _MARKERS:
            texts = tuple(getattr(argument, "value", None) for argument in call.args[: _MARKERS[name]])
            if all(isinstance(text, str) for text in texts):
                key = texts if name == "pgettext" else (None, texts if name == "ngettext" else texts[0])
                yield key, f"{path.name}:{call.lineno}"


@pytest.fixture(scope="module")
def sources():
    """Each marked text, as (context, text), with a place where it is used."""
    paths = [path for folder in ("data", "tui") for path in (ROOT / folder).rglob("*.py")]
    return dict(found for path in paths for found in marked(path))


@pytest.fixture(scope="module")
def entries():
    found = []
    for path in sorted((ROOT / "data/halokey/locale/de").glob("*.po")):
        if path.stem == "click":  # Its texts stand in click's source.
            continue
        with path.open("rb") as file:
            found += [message for message in read_po(file, locale="de") if message.id]
    return found


def forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_every_text_has_its_german(sources, entries):
    translated = {(entry.context, entry.id) for entry in entries if all(forms(entry.string))}
    assert [f"{place} {key[1]}" for key, place in sources.items() if key not in translated] == []


def test_no_translation_is_unused_or_there_twice(sources, entries):
    counts = Counter((entry.context, entry.id) for entry in entries)
    assert [key for key, count in counts.items() if count > 1 or key not in sources] == []


def test_german_has_the_placeholders_of_its_english(entries):
    for entry in entries:
        for english, german in zip(forms(entry.id), forms(entry.string), strict=True):
            assert placeholders(german) == placeholders(english), english


def test_the_compiled_catalogue_holds_every_translation(entries):
    with i18n.using_language("de"):
        for entry in entries:
            if entry.pluralizable:
                assert tuple(i18n.ngettext(*entry.id, count) for count in (1, 2)) == tuple(entry.string)
            else:
                shown = i18n.pgettext(entry.context, entry.id) if entry.context else i18n._(entry.id)
                assert shown == entry.string


@pytest.mark.parametrize(("name", "language"), [("de_AT.UTF-8", "de"), ("en_GB", "en"), ("C", "en")])
def test_the_language_follows_the_locale(monkeypatch, name, language):
    for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setenv("LANG", name)
    assert i18n.locale_language() == language
