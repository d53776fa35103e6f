"""Displays and their pictures in words."""

from collections.abc import Iterable, Iterator

from halokey.displays.display import Display
from halokey.displays.scenes import ASSUMED_ALTITUDE, Altitude
from halokey.halo import fields
from halokey.halo.halo_types import SUBTYPES
from halokey.halo.remarks import MULTIPLE_DISPLAY
from halokey.halo.sectors import spell_sectors
from halokey.halo.words import date_in_words, observer_in_words, value_in_words
from halokey.i18n import _
from halokey.sky.positions import MINUTES_A_DAY
from halokey.sky.scene import SKETCH_MARK, Scene, figures_of, heights_of
from halokey.sky.shapes import Halo, is_sketch


def clock(minute: int) -> str:
    return "{:02}:{:02}".format(*divmod(minute % MINUTES_A_DAY, 60))


def altitude_in_words(source: int, altitude: Altitude | None) -> str:
    if altitude is None:
        return _("Altitude unknown, drawn for {altitude}°").format(altitude=ASSUMED_ALTITUDE)
    degrees = round(altitude.degrees)
    if degrees < 0:
        text = _("{source} {altitude}° below the horizon")
    else:
        text = _("{source} at {altitude}°") if altitude.exact else _("{source} at about {altitude}°")
    return text.format(source=value_in_words(fields.SOURCE, source), altitude=abs(degrees))


def span_in_words(display: Display) -> str:
    minutes = display.minutes
    return f"{clock(minutes.start)}–{clock(minutes.stop)} {_('CET')}" if minutes else _("time unknown")


def date_of(display: Display) -> str:
    """With the display's number, if it has one."""
    first = display.first
    number = f" {MULTIPLE_DISPLAY}{display.number}" if display.number else ""
    return date_in_words(first.year, first.month, first.day) + number


def moment_in_words(display: Display, minute: int | None = None) -> str:
    """What the picture is drawn for: the peak, unless a minute is given."""
    minute = display.peak if minute is None else minute
    altitude = altitude_in_words(display.first.source, display.altitude(minute))
    return altitude if minute is None else f"{clock(minute)} {_('CET')}, {altitude}"


def title_of(display: Display) -> str:
    observer = observer_in_words(display.first.observer, display.observers)
    return f"{observer} · {date_of(display)} · {moment_in_words(display)}"


def halo_in_words(halo: Halo) -> str:
    """The name, with the sectors, heights or subtypes."""
    subtypes = (_(SUBTYPES[halo.type][letter]) for letter in sorted(halo.subtypes))
    details = ", ".join(filter(None, (spell_sectors(halo.sectors), heights_of(halo), *subtypes)))
    name = value_in_words(fields.HALO, halo.type)
    return f"{name} ({details})" if details else name


def legend(scene: Scene) -> list[str]:
    return [f"{figures_of(halo)} {halo_in_words(halo)}" for halo in scene.halos]


def reservations(scene: Scene) -> Iterator[str]:
    """What the picture leaves out, and what it only sketches."""
    drawn = [halo for halo, _strokes in scene.shapes()]
    if missing := ", ".join(fields.HALO.figures(halo.type) for halo in scene.halos if halo not in drawn):
        yield _("Not drawn, since unknown or not possible at this altitude: {types}.").format(types=missing)
    if any(is_sketch(halo.type) for halo in drawn):
        yield _("{mark} A sketch: drawn where it is seen, not calculated.").format(mark=SKETCH_MARK)


def filled(items: Iterable[str], width: int) -> list[str]:
    """Lines of as many whole items as fit."""
    lines: list[str] = []
    for item in items:
        if lines and len(lines[-1]) + len(item) + 3 <= width:
            lines[-1] += f" · {item}"
        else:
            lines.append(item)
    return lines
