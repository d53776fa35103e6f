"""Putting in a lost figure, or taking out a doubled one: the line's keys are typed again, mended."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from halokey.entry.line.draft import Draft, Refusal, Surroundings, Values
from halokey.entry.line.group_keys import spelling
from halokey.entry.line.keypad import begin, press, settled_so_far
from halokey.entry.line.settling import PLACE, checked_again
from halokey.halo.fields import CODED_FIELDS, REMARK, SECTORS


class Typing(NamedTuple):
    """How a line was typed."""

    keys: tuple[str, ...]
    around: Surroundings


def _replayed(keys: Sequence[str], around: Surroundings) -> Iterator[tuple[Draft, str]]:
    """The draft before each key and after the last, each with why the key before it was refused."""
    draft = begin(around)
    yield draft, ""
    for key in keys:
        result = press(draft, key, around)
        if isinstance(result, Refusal):
            yield draft, result.message
        else:
            draft = result
            yield draft, result.notice


def _spelled(values: Values, around: Surroundings) -> tuple[str, ...]:
    """The figures of the groups, one by one, up to the last that is known."""
    draft, spelled, known = begin(around), "", 0
    while draft.cursor in CODED_FIELDS and draft.cursor in values:
        value = values[draft.cursor]
        assert not isinstance(value, str)
        for key in spelling(draft.cursor, value):
            result = press(draft, key, around)
            if isinstance(result, Refusal):
                return tuple(spelled)
            draft, spelled = result, spelled + key
        known = known if value is None else len(spelled)
    return tuple(spelled[:known])


def _made(typing: Typing, values: Values) -> bool:
    """Whether these keys made the line as it stands, and nothing was overtyped since."""
    *_earlier, (draft, _refusal) = _replayed(*typing)
    made = settled_so_far(draft, typing.around)
    return all(made.get(field) == value for field, value in values.items() if value not in (None, ""))


def shifted(draft: Draft, figure: str, typing: Typing, around: Surroundings) -> Draft | None:
    """The line with `figure` put in at the cursor or, if that is empty, with the key there taken out.

    Its own keys are used if they are known, because a lost figure gets later ones refused.
    None if nothing was typed from the cursor on.
    """
    has_own_keys = _made(typing, draft.values)
    if not has_own_keys:
        plain = replace(around, is_opened=True)
        typing = Typing(_spelled(draft.values, plain), plain)
    cursor = PLACE[draft.cursor], len(draft.typed)
    places = ((PLACE[step.cursor], len(step.typed)) for step, _refusal in _replayed(*typing))
    start = next((number for number, place in enumerate(places) if place >= cursor), len(typing.keys))
    if start == len(typing.keys):
        return None
    rest = (figure, *typing.keys[start:]) if figure else typing.keys[start + 1 :]
    keys = (*typing.keys[:start], *rest)
    steps = list(_replayed(keys, typing.around))
    mended = steps[-1][0]
    if not has_own_keys:
        texts = {field: draft.values[field] for field in (SECTORS, REMARK) if field in draft.values}
        mended = checked_again(replace(mended, values={**mended.values, **texts}), (SECTORS,), around)
    notice = next((refusal for _step, refusal in steps if refusal), "")
    return replace(mended, keys=keys if has_own_keys else (), notice=notice, before=draft)
