"""BURST: solar radio bursts at fixed frequencies."""

from typing import Any

from halokey.bulletins.grammar import Block, Choice, Field, Group, Line, Message, Power, Repeat, phrases
from halokey.bulletins.grammar.groups import write_field
from halokey.bulletins.solar import SFU
from halokey.bulletins.usaf.code import LINE_COUNT, AirForceCode, lines_by_indicator
from halokey.bulletins.usaf.common import (
    DATA_LINE,
    SERIAL,
    STATUS,
    Implying,
    header,
    one_of_several,
    rounds,
    stamp_from_start,
    unless_final,
    words,
)
from halokey.bulletins.usaf.radio.times import END, MAXIMUM, START
from halokey.i18n import N_


class _MeanFlux(Power):
    def explain(self, raw: str) -> tuple[float | None, str]:
        return (None, "not reported") if raw == "000" else super().explain(raw)


# Each band's figures, its limits and the frequency at which the Air Force's radiometer for it works.
_BANDS = {
    "11": (150, 299, 245),
    "22": (300, 499, 410),
    "33": (500, 999, 610),
    "44": (1000, 1999, 1415),
    "55": (2000, 3999, 2695),
    "66": (4000, 7999, 4995),
    "77": (8000, 11999, 8800),
    "88": (12000, 19999, 15400),
}
RADIOMETER_BANDS = {key: f"{low} to {high} MHz" for key, (low, high, _) in _BANDS.items()}
_BAND_FROM = Field[int]("Band from", "MHz")
_BAND_TO = Field[int]("Band to", "MHz")
BAND = Implying(
    "Band",
    {
        "00": "below 150 MHz",
        **{key: (band, f"{band}, usually {_BANDS[key][2]}") for key, band in RADIOMETER_BANDS.items()},
        "99": "20000 MHz or more",
    },
    {
        "below 150 MHz": {_BAND_TO: 149},
        **{
            RADIOMETER_BANDS[key]: {_BAND_FROM: low, _BAND_TO: high} for key, (low, high, _) in _BANDS.items()
        },
        "20000 MHz or more": {_BAND_FROM: 20000},
    },
)
HIGHEST_POWER = Choice("Highest power of ten", {str(power) * 2: power for power in range(10)})
PEAK_FLUX = Power("Peak flux", SFU)
MEAN_FLUX = _MeanFlux("Mean flux", SFU)
SPECTRUM = Choice("Spectral class", {0: "not classified", 9: "Castelli U"})
BURST_TYPE = Choice(
    "Burst type",
    {
        1: ("noise storm", "noise storm or fluctuations"),
        2: "gradual rise and fall",
        3: ("impulsive burst", "impulsive, under 500 sfu"),
        4: ("complex burst", "complex, under 500 sfu"),
        5: ("great burst", "great, 500 sfu or more"),
        6: ("complex great burst", "complex and great, 500 sfu or more"),
    },
)


def _highest_power(message: Message) -> int | None:
    peaks = (peak for peak in message.every(PEAK_FLUX) if peak.value is not None)
    return max((int(message.raw(peak)[-1]) for peak in peaks), default=None)


def _complete_bursts(message: Message) -> None:
    for burst in message.blocks:
        begins = stamp_from_start(message, burst.entry(START), peak := burst.entry(MAXIMUM), burst.entry(END))
        burst.time = peak.time if peak else begins
        burst.series = burst.say(BAND)
    announced, peaks = message.entry(HIGHEST_POWER), message.every(PEAK_FLUX)
    if announced and peaks and not message.problems and None not in [peak.value for peak in peaks]:
        highest = _highest_power(message)
        if highest != announced.value:
            message.warn(announced, f"{HIGHEST_POWER.name}: {highest}{highest}, or a peak flux is garbled")


def _prepare_bursts(values: dict[str, Any]) -> None:
    powers = []
    for burst in rounds(values, "Burst"):
        burst[MEAN_FLUX.name] = burst.get(MEAN_FLUX.name) or 0
        if isinstance(peak := burst.get(PEAK_FLUX.name), int | float):
            powers.append(int(write_field(PEAK_FLUX, peak, 3)[-1]))
    values.setdefault(HIGHEST_POWER.name, max(powers, default=None))


def _summarise_bursts(message: Message) -> str:
    burst = max(message.blocks, key=lambda burst: burst[PEAK_FLUX] or 0, default=Block())
    return phrases(
        burst.say(BURST_TYPE).capitalize(),
        words(burst.say(PEAK_FLUX, "{} sfu"), burst.say(BAND, "in {}"), burst.say(MAXIMUM, "at {:.5}")),
        "Castelli U" if burst[SPECTRUM] == "Castelli U" else "",
        unless_final(burst),
        one_of_several(message, "peak", "highest"),
    )


BURST = AirForceCode(
    "BURST",
    N_("Solar radio bursts at fixed frequencies"),
    header(Group("3ppnn", pp=HIGHEST_POWER, nn=LINE_COUNT)),
    Repeat(
        "Burst",
        Line(
            DATA_LINE,
            Group(
                "qSLJJ",
                q=Choice(
                    "Quality",
                    {
                        0: "origin uncertain, perhaps interference",
                        1: "uncertain: noise storm or interference",
                        2: "uncertain: equipment, weather or shadowing",
                        3: "good, reduced manually",
                        4: "good, reduced automatically",
                    },
                ),
                S=STATUS,
                L=Choice(
                    "Uncertain times",
                    {0: "none", 1: "start", 2: "peak", 3: "start and peak", 4: "end", 5: "end and peak"},
                ),
                JJ=SERIAL,
            ),
            Group("FFabp", FF=BAND, abp=PEAK_FLUX),
            Group("TUabp", T=SPECTRUM, U=BURST_TYPE, abp=MEAN_FLUX),
            Group("GGbbt", GGbbt=START),
            Group("GGmmt", GGmmt=MAXIMUM),
            Group("7abpp", abpp=Power("Integrated flux to the maximum", f"{SFU} s")),
            Group("GGeet", GGeet=END),
            Group("9abpp", abpp=Power("Integrated flux", f"{SFU} s")),
        ),
    ),
    lines=lines_by_indicator,
    rules=[_complete_bursts],
    prepare=_prepare_bursts,
    totals={HIGHEST_POWER: _highest_power},
    summary=_summarise_bursts,
    in_prose=True,
    notes=[
        "pp is the highest p of the peak fluxes, written twice as a check. A mean flux of 000 is none.",
        "The date is that of the start; an earlier time is on the next day.",
    ],
    example="HRIY1 LISS 211020\nBURST\n16320 50621 33302\n"
    "11111 42011 11133 06342 09412 09476 71305 10054 94905\n"
    "11111 42011 55262 04951 09405 09481 74304 1010/ 91705 99999",
)
