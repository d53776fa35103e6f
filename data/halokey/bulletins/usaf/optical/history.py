"""HSTRY: the brightness and area of regions, minute by minute."""

from datetime import timedelta

from halokey.bulletins.grammar import (
    Block,
    Clock,
    Group,
    Line,
    Message,
    NewLine,
    Number,
    Power,
    Repeat,
    counted,
    figures,
    phrases,
    stamp,
)
from halokey.bulletins.solar import MILLIONTHS, REGION
from halokey.bulletins.usaf.code import AirForceCode, keep_off_charts
from halokey.bulletins.usaf.common import LINES, header, time_of_first_block, words
from halokey.i18n import N_


class _PlageArea(Power):
    """It is strict, so that neither a region's `RRRR/` nor 99999 passes for a minute."""

    def explain(self, raw: str) -> tuple[float | None, str]:
        if raw.strip("/") and (figures(raw) % 10 > 5):
            raise ValueError(raw)
        return super().explain(raw)

    def fits(self, width: int) -> str:
        return f"a.b and a power of ten up to 5, in {self.unit}"


_MINUTES_IN_A_REPORT = 60
FIRST_MINUTE = Clock("Start")
PEAK_BRIGHTNESS = Number("Peak brightness", "% of the quiet Sun", scale=10)


def _time_minutes(message: Message) -> None:
    for region in message.blocks:
        start = region.entry(FIRST_MINUTE)
        region.time = stamp(start, message.date)
        region.series = region.say(REGION, "Region {}")
        for number, minute in enumerate(region.blocks):
            minute.time = region.time and region.time + timedelta(minutes=number)
        if len(region.blocks) == _MINUTES_IN_A_REPORT:
            continue
        if message.damaged:
            # An unreadable group may be a minute or may be noise.
            first = min(problem.start for problem in message.problems if not problem.warning)
            for minute in region.blocks:
                if minute.entries[0].start > first:
                    keep_off_charts(minute)
        elif start:
            message.warn(
                start,
                f"{_MINUTES_IN_A_REPORT} minutes from here on, not {len(region.blocks)}: "
                "after a group lost or added, the times are wrong",
            )


def _lines_as_sent(message: Message) -> int | None:
    """HSTRY has no indicators, so a message that was run into one line cannot be counted."""
    data = message.tokens[3:-1]
    return sum(token.starts_line for token in data) if data[0].starts_line and not message.problems else None


def _summarise_history(message: Message) -> str:
    minutes = [(region, minute) for region in message.blocks for minute in region.blocks]
    region, minute = max(minutes, key=lambda pair: pair[1][PEAK_BRIGHTNESS] or 0, default=(Block(), Block()))
    peak = words(
        minute.say(PEAK_BRIGHTNESS, "brightest {} %"),
        f"at {minute.time:%H:%M}" if minute.time and minute[PEAK_BRIGHTNESS] else "",
        region.say(REGION, "in {}"),
    )
    return phrases(counted(len(message.blocks), "region"), peak) if minutes else ""


HSTRY = AirForceCode(
    "HSTRY",
    N_("Brightness and area of regions, minute by minute"),
    header(LINES),
    Repeat(
        "Region",
        Line(
            Group("RRRR/", RRRR=REGION),
            Group("HHMM/", HHMM=FIRST_MINUTE),
            Repeat(
                "Minute",
                NewLine(first=9, every=11),
                Group("PPABC", PP=PEAK_BRIGHTNESS, ABC=_PlageArea("Uncorrected plage area", MILLIONTHS)),
            ),
        ),
    ),
    lines=_lines_as_sent,
    rules=[_time_minutes, time_of_first_block],
    summary=_summarise_history,
    notes=["Each group is one more minute, also a group of slashes. A region has 60 of them."],
    example="HOIY1 LISS 211002\nHSTRY\n16320 50621 3//06\n2371/ 0900/"
    + " 14212" * 9
    + f"\n14212{' 14222' * 10}" * 2
    + "\n14222 14222 ///// 14232 14232 15232 15242 16262 17292 18332 19372"
    + "\n20412 20442 21472 21502 22532 22552 22572 22592 22602 22612 22622"
    + "\n22632 23642 22632 22612 21582 21552 20522 99999",
)
