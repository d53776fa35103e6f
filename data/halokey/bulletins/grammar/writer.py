"""Writing a message from values, by the same declaration that reads it."""

import re
from collections.abc import Mapping
from typing import Any

from halokey.bulletins.grammar.groups import Group
from halokey.bulletins.grammar.parts import Line, Maybe, NewLine, OneOf, Part, Repeat, When, children, walk
from halokey.errors import HalokeyError

Values = Mapping[str, Any]
"""Values by field name. A name that occurs more than once takes a list, and a `Repeat` a list of Values."""

_Waiting = dict[str, list[Any]]


def write_parts(parts: tuple[Part, ...], values: Values) -> str:
    return re.sub(r" ?\n[ \n]*", "\n", " ".join(_write_block(parts, values, {}))).strip(" ").rstrip()


def _write_block(parts: tuple[Part, ...], values: Values, outer: Values) -> list[str]:
    waiting = {
        name: list(value) if isinstance(value, list | tuple) else [value] for name, value in values.items()
    }
    names = _names(parts)
    for part in walk(parts):
        if isinstance(part, Repeat) and part.count and part.count.name in names:
            waiting.setdefault(part.count.name, [len(waiting.get(part.name, ()))])
    groups = _write(parts, waiting, {**outer, **values})
    if left := [name for name, rest in waiting.items() if rest]:
        raise HalokeyError(f"There is no place for {', '.join(left)}. The names are: {', '.join(names)}")
    return groups


def _names(part: Part) -> list[str]:
    if isinstance(part, Group):
        return [place.field.name for place in part.places]
    if isinstance(part, Repeat):
        return [part.name]
    return list(dict.fromkeys(name for child in children(part) for name in _names(child)))


def _write(part: Part, waiting: _Waiting, given: Values) -> list[str]:
    if isinstance(part, Group):
        return [part.write(waiting)]
    if isinstance(part, Repeat):
        blocks = waiting.pop(part.name, None) or ([] if part.optional else [{}])
        if not all(isinstance(block, Mapping) for block in blocks):
            raise HalokeyError(f"{part.name} takes a list of dictionaries of values")
        return _write_rounds(part, blocks, given)
    if isinstance(part, OneOf):
        return _write_best(part, waiting, given)
    if isinstance(part, Maybe) and not any(waiting.get(name) for name in _names(part)):
        return []
    if isinstance(part, When) and given.get(part.field.name) not in (*part.values, None):
        raise HalokeyError(f"These values do not go with {part.field.name} {given[part.field.name]!r}")
    groups = [group for child in children(part) for group in _write(child, waiting, given)]
    return ["\n", *groups, "\n"] if isinstance(part, Line) else groups


def _write_rounds(repeat: Repeat, blocks: list[Values], given: Values) -> list[str]:
    groups = []
    for number, block in enumerate(blocks):
        if isinstance(repeat.parts[0], NewLine):
            groups += repeat.parts[0].before_round(number)
        groups += _write_block(repeat.parts, block, given)
    return groups


def _write_best(choice: OneOf, waiting: _Waiting, given: Values) -> list[str]:
    """The first alternative that has a place for the most values."""
    results, errors = [], []
    for option in choice.parts:
        rest = {name: list(values) for name, values in waiting.items()}
        try:
            results.append((_write(option, rest, given), rest))
        except HalokeyError as error:
            errors.append(str(error))
    if not results:
        raise HalokeyError("; or: ".join(dict.fromkeys(errors)))
    groups, rest = min(results, key=lambda result: sum(map(len, result[1].values())))
    if errors and any(rest.get(name) for name in _names(choice)):
        raise HalokeyError("; or: ".join(dict.fromkeys(errors)))
    waiting.clear()
    waiting.update(rest)
    return groups
