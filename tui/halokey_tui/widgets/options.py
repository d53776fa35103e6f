"""Values to choose from, and finding them by number or by name."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from textual.content import Content

from halokey.halo.fields import OBSERVER, Field
from halokey.halo.observer import Observers
from halokey.halo.words import value_in_words
from halokey_tui.themes import ACCENT
from halokey_tui.widgets.text import joined, text

Value = TypeVar("Value")


@dataclass(frozen=True)
class Option(Generic[Value]):
    value: Value
    name: str
    code: str
    """What to type on the keypad."""

    def line(self) -> Content:
        return joined(text(self.code, ACCENT), f" {self.name}")


def numbered(names: dict[Value, str]) -> list[Option[Value]]:
    return [Option(value, name, str(number)) for number, (value, name) in enumerate(names.items(), 1)]


def field_options(field: Field) -> list[Option[int]]:
    return [Option(value, value_in_words(field, value), field.figures(value)) for value in field.values]


def observer_options(observers: Observers) -> list[Option[int]]:
    return [Option(n, observers.name_of(n), OBSERVER.figures(n)) for n in observers.numbers]


def searchable(name: str) -> str:
    """Without case and accents, so that `thuringen` and `thueringen` both find Thüringen."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return plain.replace("ae", "a").replace("oe", "o").replace("ue", "u")


def matching(options: Sequence[Option[Value]], typed: str) -> list[Option[Value]]:
    """The closest first: by code before by name, and the whole before its start before any part."""
    typed = typed.strip().casefold()
    if not typed:
        return list(options)
    words = searchable(typed).split()

    def rank(option: Option[Value]) -> int | None:
        code = option.code.casefold()
        if code.lstrip("0") == typed.lstrip("0") and code:
            return 0
        if code.startswith(typed):
            return 1
        name = searchable(option.name)
        if not all(word in name for word in words):
            return None
        if words == name.split():  # "Sachsen" is Sachsen, not Sachsen-Anhalt.
            return 2
        return 3 if all(re.search(rf"\b{re.escape(word)}", name) for word in words) else 4

    ranked = [(place, option) for option in options if (place := rank(option)) is not None]
    return [option for _place, option in sorted(ranked, key=lambda pair: pair[0])]
