"""IFLUX: the daily background of the solar radio flux."""

from halokey.bulletins.grammar import (
    Block,
    Choice,
    Group,
    Label,
    Line,
    Maybe,
    Message,
    NewLine,
    Number,
    Repeat,
    phrases,
)
from halokey.bulletins.solar import SFU
from halokey.bulletins.usaf.code import AirForceCode, keep_off_charts
from halokey.bulletins.usaf.common import (
    DATA_LINE,
    OBSERVED_AT,
    STATUS,
    header,
    time_of_observation,
    unless_final,
)
from halokey.i18n import N_

FREQUENCY_COUNT = Label("Frequencies")
# The bound keeps 99999 for the end of the message.
FREQUENCY = Number("Frequency", "MHz", within=(1, 99998), measured=False)
RADIO_FLUX = Number("Radio flux", SFU)
_NEAR_10_CM = 2800


def _name_frequencies(message: Message) -> None:
    for measurement in message.blocks:
        measurement.series = measurement.say(FREQUENCY, "{} MHz")
        if not measurement.series:
            keep_off_charts(measurement)


def _summarise_fluxes(message: Message) -> str:
    sound = [each for each in message.blocks if each.series and each[RADIO_FLUX] is not None]
    nearest = min(sound, key=lambda each: abs((each[FREQUENCY] or 0) - _NEAR_10_CM), default=Block())
    return phrases(
        nearest.say(RADIO_FLUX, f"{{}} sfu at {nearest.series}"),
        f"one of {len(message.blocks)} frequencies" if len(message.blocks) > 1 else "",
        unless_final(message),
    )


IFLUX = AirForceCode(
    "IFLUX",
    N_("Background solar radio flux at noon"),
    header(OBSERVED_AT, Group("4S/nn", S=STATUS, nn=FREQUENCY_COUNT)),
    Maybe(
        Line(
            DATA_LINE,
            Repeat(
                "Measurement",
                NewLine(DATA_LINE, every=4),
                Group("FFFFF", FFFFF=FREQUENCY),
                Group(
                    "qffff",
                    q=Choice(
                        "Quality",
                        {
                            1: "good",
                            2: "uncertain: weather",
                            3: "uncertain: interference",
                            4: "uncertain: cause unknown",
                            5: "uncertain: burst in progress",
                        },
                    ),
                    ffff=RADIO_FLUX,
                ),
                count=FREQUENCY_COUNT,
            ),
        )
    ),
    rules=[time_of_observation, _name_frequencies],
    summary=_summarise_fluxes,
    example="HRIY1 LISS 211130\nIFLUX\n16320 50621 31100 42/06\n"
    "11111 00245 10019 00410 30047 00610 10063 01415 10104\n11111 02695 10139 04995 10188 99999",
)
