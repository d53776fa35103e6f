"""The HALO key as a page to look things up in, made from the code tables."""

from collections.abc import Iterator, Mapping

from textual.app import ComposeResult
from textual.content import Content

from halokey.halo import fields
from halokey.halo.definitions import DEFINITIONS, FIELD_NOTES, definition_of, subtypes_in_words
from halokey.halo.fields import Field
from halokey.halo.halo_types import SUBTYPES
from halokey.halo.keyline import RULER
from halokey.halo.remarks import MARKERS
from halokey.halo.sectors import SECTOR_NAMES
from halokey.i18n import _
from halokey_tui.themes import ACCENT, DIM, STRONG
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.options import Option, field_options
from halokey_tui.widgets.scroller import Scroller
from halokey_tui.widgets.text import FittedText, Text, hanging, heading, in_columns, joined, lines, text


def _values(field: Field, width: int) -> Iterator[Content]:
    if named := {fields.SECTORS: SECTOR_NAMES, fields.REMARK: MARKERS}.get(field):
        yield in_columns([Option(code, _(name), code).line() for code, name in named.items()], width)
    elif field in DEFINITIONS:
        options = field_options(field)
        column = max(option.line().cell_length for option in options) + 2
        for option in options:
            yield hanging(option.line(), text(definition_of(field, option.value), DIM), width, column)
    elif isinstance(field.values, Mapping):
        yield in_columns([option.line() for option in field_options(field)], width)


def _reference(width: int) -> Iterator[Text]:
    yield joined(text(RULER, STRONG), _(fields.SECTORS.title), _(fields.REMARK.title), separator=" ")
    yield _("One line is one halo. A / stands for each figure that is unknown.")
    for field in fields.FIELDS:
        letters = f"{field.letters} " if field in fields.CODED_FIELDS else ""
        yield from ("", heading(letters + _(field.title), width))
        if field in FIELD_NOTES:
            yield _(FIELD_NOTES[field])
        yield from _values(field, width)
    yield from ("", heading(_("Subtypes, for the remark"), width))
    for halo in sorted(SUBTYPES):
        yield hanging(text(f"{halo} ", ACCENT), subtypes_in_words(halo), width)


class KeyReferenceScreen(BaseScreen[None]):
    def compose(self) -> ComposeResult:
        self.title = _("The HALO key")
        yield from super().compose()
        with Scroller(classes="panel"):
            yield FittedText(lambda width: lines(_reference(width)))
