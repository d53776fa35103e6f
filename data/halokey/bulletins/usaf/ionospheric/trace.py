"""IONHT: the trace of an ionogram."""

from halokey.bulletins.grammar import Group, Label, Line, Message, NewLine, Number, Repeat, counted
from halokey.bulletins.usaf.code import AirForceCode
from halokey.bulletins.usaf.common import header, time_of_observation
from halokey.bulletins.usaf.ionospheric.soundings import SOUNDED
from halokey.i18n import N_

POINT_COUNT = Label("Points")
# The bound keeps 99999 for the end of the message.
TRACE_FREQUENCY = Number("Frequency", "MHz", scale=0.1, within=(0, 998), measured=False)


def _name_points(message: Message) -> None:
    for point in message.blocks:
        point.series = point.say(TRACE_FREQUENCY, "{} MHz")


def _summarise_trace(message: Message) -> str:
    frequencies = [entry.value for entry in message.every(TRACE_FREQUENCY) if entry.value is not None]
    if not frequencies:
        return ""
    points = counted(len(message.blocks), "point")
    return f"Trace from {min(frequencies):g} to {max(frequencies):g} MHz, {points}"


IONHT = AirForceCode(
    "IONHT",
    N_("Virtual heights of an ionogram's ordinary trace"),
    header(Group("3/nnn", nnn=POINT_COUNT)),
    Line(
        SOUNDED,
        Repeat(
            "Point",
            NewLine(first=9, every=10),
            Group("FFFHH", FFF=TRACE_FREQUENCY, HH=Number("Virtual height", "km", scale=10)),
            count=POINT_COUNT,
        ),
    ),
    rules=[time_of_observation, _name_points],
    summary=_summarise_trace,
    example="HIUS1 KWLI 211806\nIONHT\n72402 50621 3/012\n"
    "18000 01810 02410 03011 03514 03923 04422 04931 05335 05933\n06436 06841 07152 99999",
)
