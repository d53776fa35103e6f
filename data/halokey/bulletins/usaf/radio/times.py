"""The times of a burst, which are given to a tenth of a minute."""

from typing import Any

from halokey.bulletins.grammar import Clock, figures


class _Tenths(Clock):
    """GGggt as `HH:MM:SS`. A slash for the tenth of a minute marks an uncertain time, which is `HH:MM`."""

    def explain(self, raw: str) -> tuple[str | None, str]:
        if raw[4] == "/" and raw[:4].isdigit():
            return (clock := super().read(raw[:4])), f"{clock} UT, uncertain"
        return super().explain(raw)

    def read(self, raw: str) -> str:
        return f"{super().read(raw[:4])}:{figures(raw[4]) * 6:02}"

    def write(self, value: Any, width: int) -> str:
        hour, minute, *second = (value if isinstance(value, str) else f"{value:%H:%M:%S}").split(":")
        return hour + minute + (str(int(second[0]) // 6) if second else "/")

    def fits(self, width: int) -> str:
        return "hours, minutes and a tenth of a minute, or a slash for the tenth if the time is uncertain"


START = _Tenths("Start")
MAXIMUM = _Tenths("Maximum")
END = _Tenths("End")
