"""What each user has chosen. It is kept in the store, so it follows them over SSH."""

from typing import Literal

from msgspec import Struct

from halokey.halo.calendar import Month
from halokey.i18n import locale_language

THIS_MONTH, LAST_MONTH = "this", "last"


class Settings(Struct, frozen=True, kw_only=True):
    language: Literal["auto", "de", "en"] = "auto"
    observer: int | None = None
    """The fixed observer."""
    month: Literal["this", "last"] | Month | None = None
    """The fixed month."""
    rules: Literal["standard", "strict"] = "standard"
    bell: bool = True
    theme: Literal["dark", "light", "dos", "ascii"] = "dark"
    active_only: bool = False
    """Whether statistics leave out observers who were not active."""
    mouse: bool = True
    skip_low_clouds: bool = False
    """Whether entry leaves c unknown and does not ask it for d 4-7, as HALOpy does."""
    odd_key: Literal["unknown", "plus", "comma"] = "unknown"
    """Which keypad key sends `ESC O l`: plus in PuTTY, the comma in xterm."""

    def chosen_language(self) -> str:
        return locale_language() if self.language == "auto" else self.language

    def fixed_month(self) -> Month | None:
        if isinstance(self.month, str):
            return Month.current().plus(-1 if self.month == LAST_MONTH else 0)
        return self.month
