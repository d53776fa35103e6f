"""A code's reference page, made from its declaration."""

import re
from typing import Any

from msgspec import Struct

from halokey.bulletins.grammar.code import Code
from halokey.bulletins.grammar.fields import Field
from halokey.bulletins.grammar.groups import Group
from halokey.bulletins.grammar.parts import Line, Maybe, NewLine, OneOf, Part, Repeat, children, walk
from halokey.i18n import N_

NOTATION = N_("[ ] may be left out, { } is repeated, ( | ) are alternatives. A slash means not available.")


class FieldReference(Struct, frozen=True):
    letters: str
    name: str
    takes: str
    """What may stand there, in words. Empty if `table` says it all."""
    table: tuple[tuple[str, str], ...]
    """Figures and their meanings."""


class GroupReference(Struct, frozen=True):
    picture: str
    fields: tuple[FieldReference, ...]


class Reference(Struct, frozen=True):
    code: str
    title: str
    forms: tuple[str, ...]
    """The order of the groups, in lines, written as `NOTATION` says. Most codes have one form."""
    groups: tuple[GroupReference, ...]
    notes: tuple[str, ...]
    example: str


def reference(code: Code) -> Reference:
    groups = []
    if code.heading:
        fields = (_describe(letters, field) for letters, field in code.heading.fields.items())
        groups.append(GroupReference(code.heading.picture, tuple(fields)))
    for group in walk(code.forms):
        if isinstance(group, Group) and group.places:
            fields = (_describe(place.letters, place.field) for place in group.places)
            groups.append(GroupReference(group.picture, tuple(dict.fromkeys(fields))))
    heading = f"[{code.heading.picture}]\n" if code.heading else ""
    forms = (re.sub(r"\s*\n\s*", "\n", f"{heading}{code.name} {_draw(form)}").strip() for form in code.forms)
    return Reference(
        code.name, code.title, tuple(forms), tuple(dict.fromkeys(groups)), tuple(code.notes), code.example
    )


def _describe(letters: str, field: Field[Any]) -> FieldReference:
    table = tuple(field.legend(len(letters)))
    return FieldReference(letters, field.name, "" if table else field.fits(len(letters)), table)


def _draw(part: Part) -> str:
    if isinstance(part, Group):
        return part.picture
    if isinstance(part, NewLine):
        return "".join(f"[{word.picture}]" for word in part.indicator)
    pieces = [_draw(child) for child in children(part)]
    if isinstance(part, OneOf) and pieces[-1] == "":
        return _bracket("[", " | ".join(pieces[:-1]), "]")
    if isinstance(part, OneOf):
        return _bracket("(", " | ".join(pieces), ")")
    inner = " ".join(pieces)
    if isinstance(part, Repeat):
        return _bracket("{", inner, "}")
    if isinstance(part, Maybe):
        return _bracket("[", inner, "]")
    return f"\n{inner}\n" if isinstance(part, Line) else inner


def _bracket(opening: str, inner: str, closing: str) -> str:
    """Line breaks at the edges go outside the brackets."""
    before, after = ("\n" if edge == "\n" else "" for edge in (inner[:1], inner[-1:]))
    return f"{before}{opening}{inner.strip()}{closing}{after}"
