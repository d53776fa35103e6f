"""German and English. Source text is English; the build compiles the catalogues in `locale/`."""

import gettext
import locale
import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

LANGUAGES = ("de", "en")
DOMAIN = "halokey"
CATALOGUE_FOLDER = Path(__file__).parent / "locale"


@cache
def _catalogue(code: str) -> gettext.NullTranslations:
    return gettext.translation(DOMAIN, CATALOGUE_FOLDER, [code], fallback=True)


_process_language = "en"
_local_language: ContextVar[str | None] = ContextVar("language", default=None)


def language() -> str:
    """The language in use: `de` or `en`."""
    return _local_language.get() or _process_language


def set_language(code: str) -> None:
    global _process_language
    _process_language = code


def translate_libraries(code: str) -> None:
    """Click words its messages through gettext's default domain, whose language is the environment's."""
    gettext.bindtextdomain(DOMAIN, CATALOGUE_FOLDER)
    gettext.textdomain(DOMAIN)
    os.environ["LANGUAGE"] = code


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
    return message and _catalogue(language()).gettext(message)  # Empty text would give the header.


def ngettext(singular: str, plural: str, count: int) -> str:
    return _catalogue(language()).ngettext(singular, plural, count)


def pgettext(context: str, message: str) -> str:
    """Translate English text that has more than one German meaning."""
    return _catalogue(language()).pgettext(context, message)


def N_(message: str) -> str:  # noqa: N802 - gettext's own name
    """Mark text in a table for translation; `_` translates it when it is shown."""
    return message
