"""German and English. Source text is English; the gettext catalogues are in `locale/`."""

import gettext
import json
import locale
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

LANGUAGES = ("de", "en")
CATALOGUE_FOLDER = Path(__file__).parent / "locale"

_STRINGS = r'((?:".*"\n)+)'
_ENTRY = re.compile(
    rf"^(?:msgctxt {_STRINGS})?msgid {_STRINGS}"
    rf"(?:msgstr {_STRINGS}|msgid_plural {_STRINGS}msgstr\[0\] {_STRINGS}msgstr\[1\] {_STRINGS})",
    re.MULTILINE,
)


def _unquote(lines: str) -> str:
    joined = lines.rstrip("\n").replace('"\n"', "")
    return str(json.loads(joined)) if "\\" in joined else joined[1:-1]


class _Catalogue(gettext.NullTranslations):
    """Reads `.po` files as they are: no compiled copy can go stale, and it takes a few milliseconds."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self._texts: dict[tuple[str, str], str] = {}
        for path in sorted(folder.glob("*.po")):
            for entry in _ENTRY.findall(path.read_text(encoding="utf-8") + "\n"):
                context, source, text, source_plural, one, many = (part and _unquote(part) for part in entry)
                self._texts[context, source] = text or one
                if source_plural:
                    self._texts["plural", source_plural] = many

    def gettext(self, message: str) -> str:
        return self.pgettext("", message)

    def pgettext(self, context: str, message: str) -> str:
        return (message and self._texts.get((context, message))) or message

    def ngettext(self, msgid1: str, msgid2: str, n: int) -> str:
        return self.gettext(msgid1) if n == 1 else self.pgettext("plural", msgid2)


@cache
def _catalogue(code: str) -> gettext.NullTranslations:
    return _Catalogue(CATALOGUE_FOLDER / code)


_process_language = "en"
_local_language: ContextVar[str | None] = ContextVar("language", default=None)


def language() -> str:
    """The language in use: `de` or `en`."""
    return _local_language.get() or _process_language


def set_language(code: str) -> None:
    global _process_language
    _process_language = code


@contextmanager
def using_language(code: str) -> Iterator[None]:
    """Word one piece of work, such as a printed report, in a language of its own."""
    token = _local_language.set(code)
    try:
        yield
    finally:
        _local_language.reset(token)


def locale_language() -> str:
    """German if the system's locale is, else English."""
    names = (os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None) or locale.getlocale()[0] or ""
    return "de" if name.lower().startswith(("de", "german")) else "en"


def _(message: str) -> str:
    return _catalogue(language()).gettext(message)


def ngettext(singular: str, plural: str, count: int) -> str:
    return _catalogue(language()).ngettext(singular, plural, count)


def pgettext(context: str, message: str) -> str:
    """Translate English text that has more than one German meaning."""
    return _catalogue(language()).pgettext(context, message)


def N_(message: str) -> str:  # noqa: N802 - gettext's own name
    """Mark text in a table for translation; `_` translates it when it is shown."""
    return message
