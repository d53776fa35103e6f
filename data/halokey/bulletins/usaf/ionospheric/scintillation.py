"""TELSI: total electron content and scintillation, from GPS satellites' signals."""

from datetime import timedelta
from typing import Any

from halokey.bulletins.grammar import (
    Choice,
    Field,
    Group,
    Label,
    Line,
    Message,
    Number,
    Repeat,
    counted,
    figures,
    phrases,
    stamp,
)
from halokey.bulletins.usaf.code import LINE_COUNT, AirForceCode, keep_off_charts
from halokey.bulletins.usaf.common import DAY, OBSERVED_AT, Seconds, header, time_of_observation
from halokey.bulletins.usaf.ionospheric.electron_content import highest_content
from halokey.bulletins.usaf.ionospheric.shared_powers import (
    DEVIATION,
    HIGHEST,
    LOWEST,
    MEAN,
    MEAN_POWER,
    RANGE_POWER,
    apply_powers,
    split_powers,
)
from halokey.i18n import N_


class _Signed(Field[float]):
    """Three figures in tenths, with 0 for plus or 1 for minus before or after them."""

    def __init__(self, name: str, unit: str, *, sign_first: bool, most: int = 999) -> None:
        super().__init__(name, unit, measured=not sign_first)
        self._sign_first = sign_first
        self._most = most

    def read(self, raw: str) -> float:
        sign, tenths = (raw[0], raw[1:]) if self._sign_first else (raw[3], raw[:3])
        if figures(tenths) > self._most:
            raise ValueError(raw)
        return int(tenths) * (1, -1)["01".index(sign)] / 10

    def write(self, value: Any, width: int) -> str:
        sign, tenths = str(int(value < 0)), f"{round(abs(value) * 10):03}"
        return sign + tenths if self._sign_first else tenths + sign

    def fits(self, width: int) -> str:
        pieces = ["0 for plus or 1 for minus", f"up to {self._most} tenths, in {self.unit}"]
        return ", then ".join(pieces if self._sign_first else reversed(pieces))


class _Latitude(_Signed):
    def word(self, value: float) -> str:
        return f"{abs(value):g}° {'south' if value < 0 else 'north'}"


class _Longitude(Number):
    def word(self, value: float) -> str:
        return f"{value:g}° west"


def _place(of: str) -> Group:
    return Group(
        "LLLLOOOO",
        LLLL=_Latitude(f"Latitude of {of}", "°", sign_first=True, most=900),
        OOOO=_Longitude(f"Longitude of {of}", "°", scale=0.1, within=(0, 3599), measured=False),
    )


def _hundredths(name: str, unit: str = "") -> Number:
    return Number(name, unit, scale=0.01)


def _amplitude(marker: int, band: str) -> Group:
    mean, deviation = _hundredths(f"Mean S4 at {band}"), _hundredths(f"Deviation of S4 at {band}")
    return Group(f"{marker}sssvvv", sss=mean, vvv=deviation)


def _phase(index: str, strength: str) -> Group:
    return Group("JJJJTTTS", JJJJ=_hundredths(index, "rad"), TTTS=_Signed(strength, "dB", sign_first=False))


SATELLITE = Label("Satellite")
END_MINUTE = Label("Minute at which the interval ends", within=(0, 60))
HIGHEST_S4 = _hundredths("Highest S4 at 1.2 GHz")
HIGHEST_S4_TIME = Seconds("Time of the highest S4")
_SATELLITE_COUNTS = {
    letter: Label(f"Satellites in interval {number}", within=(0, 4))
    for number, letter in enumerate("abcd", 1)
}
_LINES_IN_A_SET = 3


def _time_data_sets(message: Message) -> None:
    """The message's time is the end of the last interval, so all others lie before it."""
    for data_set in message.blocks:
        data_set.series = data_set.say(SATELLITE, "Satellite {}")
        if not message.time:
            continue
        if (minute := data_set[END_MINUTE]) is not None:
            data_set.time = message.time - timedelta(minutes=(message.time.minute - minute) % 60)
        else:
            keep_off_charts(data_set)
        entry = data_set.entry(HIGHEST_S4_TIME)
        if entry and (moment := stamp(entry, message.date)) and moment - message.time > DAY / 2:
            entry.time = moment - DAY


def _check_satellites(message: Message) -> None:
    counts = [entry for field in _SATELLITE_COUNTS.values() if (entry := message.entry(field))]
    if counts and not message.damaged and sum(entry.value for entry in counts) != len(message.blocks):
        expected = f"satellite counts that add up to {len(message.blocks)}, as many data sets as follow"
        message.fault(counts[0].start, counts[-1].end, expected, warning=True)


def _summarise_data_sets(message: Message) -> str:
    content = highest_content(message, MEAN)[1]
    scintillation = max((entry.value or 0 for entry in message.every(HIGHEST_S4)), default=0)
    return phrases(
        content and f"Up to {content}",
        f"S4 up to {scintillation:g}" if scintillation else "",
        counted(len(message.blocks), "data set"),
    )


TELSI = AirForceCode(
    "TELSI",
    N_("Total electron content and scintillation from GPS satellites"),
    header(
        OBSERVED_AT,
        Group(
            "4SRnn",
            S=Label("Quality"),
            R=Choice("Sent every", {quarters: 15 * quarters for quarters in range(1, 5)}, "min"),
            nn=LINE_COUNT,
        ),
        Group("5abcd", **_SATELLITE_COUNTS),
    ),
    Repeat(
        "Data set",
        Line(
            Group(
                "Nnnggddq",
                N=Choice("Satellite in view", {4: "first", 5: "second", 6: "third", 7: "fourth"}),
                nn=SATELLITE,
                gg=END_MINUTE,
                dd=Label("Interval", "min"),
                q=Label("Quality"),
            ),
            Group("tttdddeq", ttt=MEAN, ddd=DEVIATION, e=MEAN_POWER, q=Label("Accuracy of the mean")),
            _place("the subtrack"),
            Group(
                "xxxyyyeqr",
                xxx=HIGHEST,
                yyy=LOWEST,
                e=RANGE_POWER,
                q=Label("Accuracy of the highest"),
                r=Label("Accuracy of the lowest"),
            ),
            _place("the highest content"),
        ),
        Line(
            _amplitude(1, "1.2 GHz"),
            _amplitude(2, "1.6 GHz"),
            Group("3sssttt", sss=HIGHEST_S4, ttt=_hundredths("Highest S4 at 1.6 GHz")),
            _place("the highest S4"),
            Group("HHMMSS", HHMMSS=HIGHEST_S4_TIME),
        ),
        Line(
            _phase("Mean phase index", "Mean spectral strength"),
            _phase("Phase index at the highest strength", "Highest spectral strength"),
            _place("the highest strength"),
            _phase("Phase index at the least slope", "Spectral strength at the least slope"),
            _place("the least slope"),
            Group(
                "8PPPxxxnnn",
                PPP=_hundredths("Mean slope"),
                xxx=_hundredths("Slope at the highest strength"),
                nnn=_hundredths("Least slope"),
            ),
        ),
        optional=True,
    ),
    lines=lambda message: None if message.problems else _LINES_IN_A_SET * len(message.blocks),
    rules=[time_of_observation, apply_powers, _time_data_sets, _check_satellites],
    prepare=split_powers,
    summary=_summarise_data_sets,
    notes=[
        "The pamphlet's pictures of these groups are garbled; the widths are rebuilt from its definitions.",
        "It never defines the figures for quality and accuracy. S4 is the amplitude scintillation index.",
        "Longitudes run west. Places other than the subtrack are where the ray passes the height of 350 km.",
    ],
    example="HIUS1 KWLI 211802\nTELSI\n72402 50621 31800 40103 51///\n"
    "42460150 26901460 04120698 291247600 03880742\n1011003 2008002 3019014 03860744 175412\n"
    "00182631 00312401 03860745 00222551 03890741 8262244215 99999",
)
