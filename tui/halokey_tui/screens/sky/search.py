"""Finding a choice by its number, its name or everyday words."""

import re
from collections.abc import Sequence

from halokey.entry.guide import Choice
from halokey_tui.widgets.options import Option, matching, searchable

_ENDING = re.compile(r"(?<=\w{4})e[mnrs]?\b")
"""So that "bunter Fleck" finds what "bunt" does."""
_ARTICLE = re.compile(r"^(an?|the|ein\w{0,2}|der|die|das) ")


def found(choices: Sequence[Choice], typed: str) -> list[Choice]:
    """By number and name first; the rest keep their order."""
    named = [option.value for option in matching([Option(one, one.name, one.code) for one in choices], typed)]
    stems = _ENDING.sub("", _ARTICLE.sub("", searchable(typed))).split()
    if typed.isdigit():
        return named

    def fits(choice: Choice) -> bool:
        words = searchable(f"{choice.name} {choice.everyday}")
        return all(re.search(rf"\b{re.escape(stem)}", words) for stem in stems)

    return named + [choice for choice in choices if choice not in named and fits(choice)]
