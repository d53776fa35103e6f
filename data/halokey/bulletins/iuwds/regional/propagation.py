"""UPROP: how well radio circuits carried."""

from collections.abc import Iterator

from halokey.bulletins.grammar import (
    CHECKSUM,
    Choice,
    Clock,
    Entry,
    Group,
    Label,
    Line,
    Message,
    Number,
    Repeat,
    digit_sum,
    phrases,
    stamp,
)
from halokey.bulletins.iuwds.common import DATE, LAST_LINE, STATION, and_more
from halokey.bulletins.iuwds.plain_text import CodeWithText
from halokey.i18n import N_


class _PropagationIndex(Number):
    _BANDS = ((1, "very poor"), (3, "poor"), (5, "fair"), (7, "normal"), (9, "good"), (10, "very good"))

    def word(self, value: float) -> str:
        return f"{value:.1f}, {next(word for limit, word in self._BANDS if value <= limit)}"


_PLACES = (
    "Tokyo",
    "New York",
    "Tehran",
    "Oslo",
    "Bracknell",
    "Canberra",
    "Johannesburg",
    "Rome",
    "Moscow",
    "Fort Collins",
    "Melbourne",
)
CIRCUIT = Choice("Circuit to", dict(enumerate(_PLACES, 1)))
INDEX = _PropagationIndex("Propagation index", scale=0.1, within=(1, 99))
PERIOD_HOUR = Clock("Period from")


def _data_sum(message: Message) -> Iterator[tuple[Entry, list[int]]]:
    data = (message.raw(entry) for circuit in message.blocks for entry in circuit.entries)
    total = digit_sum("".join(data))
    for entry in message.every(CHECKSUM):
        yield entry, [total]


def _name_circuits(message: Message) -> None:
    message.time = message.listed_at = stamp(message.entry(PERIOD_HOUR), message.date)
    for circuit in message.blocks:
        circuit.series = circuit[CIRCUIT] or ""


def _summarise(message: Message) -> str:
    shown = (phrases(circuit[CIRCUIT], circuit.say(INDEX), between=" ") for circuit in message.blocks[:3])
    return phrases("Propagation", phrases(*shown, and_more(message.blocks[2:])), between=": ")


UPROP = CodeWithText(
    "UPROP",
    N_("Radio propagation indices"),
    STATION,
    DATE,
    Group("HH/zz", HH=PERIOD_HOUR, zz=CHECKSUM),
    Line(Repeat("Circuit", Group("aabbc", aa=CIRCUIT, bb=INDEX, c=Label("Frequencies used")))),
    LAST_LINE,
    rules=[_name_circuits],
    summary=_summarise,
    checksums=_data_sum,
    notes=[
        "An index of 6.0 is the mean of the 27 days before.",
        "The checksum is the sum of the figures of the circuits' groups.",
    ],
    example="UPROP 31526 80730 06/50\n05735 03652 02534\n99999",
)
