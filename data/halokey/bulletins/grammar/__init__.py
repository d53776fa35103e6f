"""The grammar in which group codes are declared. docs/codes.md shows how to use it."""

from halokey.bulletins.grammar.checksums import CHECKSUM, digit_sum
from halokey.bulletins.grammar.code import Code, Heading, Rule
from halokey.bulletins.grammar.fields import (
    NOT_AVAILABLE,
    Choice,
    Clock,
    Date,
    Field,
    Label,
    Number,
    Power,
    Station,
    Text,
    figures,
)
from halokey.bulletins.grammar.groups import END_OF_DATA, Group, Word
from halokey.bulletins.grammar.message import Block, Entry, Known, Message
from halokey.bulletins.grammar.parts import Line, Maybe, NewLine, OneOf, Part, Repeat, When
from halokey.bulletins.grammar.source import Source
from halokey.bulletins.grammar.times import since_midnight, stamp, stamp_after, stamp_event, stamp_in_order
from halokey.bulletins.grammar.wording import counted, phrases
from halokey.bulletins.grammar.writer import Values

__all__ = [
    "CHECKSUM",
    "END_OF_DATA",
    "NOT_AVAILABLE",
    "Block",
    "Choice",
    "Clock",
    "Code",
    "Date",
    "Entry",
    "Field",
    "Group",
    "Heading",
    "Known",
    "Label",
    "Line",
    "Maybe",
    "Message",
    "NewLine",
    "Number",
    "OneOf",
    "Part",
    "Power",
    "Repeat",
    "Rule",
    "Source",
    "Station",
    "Text",
    "Values",
    "When",
    "Word",
    "counted",
    "digit_sum",
    "figures",
    "phrases",
    "since_midnight",
    "stamp",
    "stamp_after",
    "stamp_event",
    "stamp_in_order",
]
