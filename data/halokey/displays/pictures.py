"""Displays as SVG, as text and as tables of points."""

from collections.abc import Iterator, Sequence

from halokey.displays.display import Display
from halokey.displays.timeline import axis_as_text, bar_as_text, bars
from halokey.displays.wording import clock, filled, legend, reservations, title_of
from halokey.halo import fields
from halokey.halo.keyline import RULER, key_line
from halokey.halo.words import value_in_words
from halokey.output import json_table
from halokey.sky import svg, terminal
from halokey.sky.projection import far_shares
from halokey.sky.scene import Scene, View
from halokey.sky.shapes import is_sketch, strokes

_CAPTION_WIDTH = 160
_TEXT_ROWS = 26
_NAME_WIDTH = 34


def panel_of(scene: Scene, title: str) -> svg.Panel:
    return svg.Panel(scene, title, [*filled(legend(scene), _CAPTION_WIDTH), *reservations(scene)])


def displays_as_svg(displays: Sequence[Display]) -> str:
    """Both views of each, with title and legend."""
    return svg.svg([panel_of(display.scene(), title_of(display)) for display in displays])


def picture_as_svg(display: Display) -> str:
    """Without title and legend, for a page that has its own."""
    return svg.svg([svg.Panel(display.scene(), title_of(display))], titled=False)


def scene_as_text(scene: Scene, title: str, width: int, *, plain: bool) -> Iterator[str]:
    """The whole sky follows if the view towards the Sun cannot hold everything."""
    yield title
    for view in View if max(far_shares(scene).values(), default=0) > 1 / 2 else [View.TOWARDS_SUN]:
        yield terminal.as_text(terminal.picture(scene, width, _TEXT_ROWS, view, plain=plain))
        yield ""
    yield from filled(legend(scene), width)
    yield from reservations(scene)


def display_as_text(display: Display, width: int, *, plain: bool) -> Iterator[str]:
    yield from scene_as_text(display.scene(), title_of(display), width, plain=plain)
    if whole := display.minutes:
        room = max(10, width - _NAME_WIDTH - 1)
        yield f"\n{'':{_NAME_WIDTH}} {axis_as_text(whole, room)}"
        for halo, found in bars(display).items():
            name = f"{fields.HALO.figures(halo)} {value_in_words(fields.HALO, halo)}"
            bar = bar_as_text([one.minutes for one in found], whole, room, plain=plain)
            yield f"{name:{_NAME_WIDTH}.{_NAME_WIDTH}} {bar}"
    yield f"\n{RULER}"
    yield from map(key_line, display.records)


def _points(scene: Scene) -> Iterator[list[float]]:
    for halo in scene.halos:
        seen = (stroke.line for stroke in strokes(halo, scene.altitude) if stroke.seen)
        # Adding zero turns -0.0 into 0.0.
        places = (
            (round(one.azimuth, 2) + 0.0, round(one.elevation, 2) + 0.0) for line in seen for one in line
        )
        yield from ([halo.type, *place] for place in dict.fromkeys(places))


def _types(scene: Scene) -> Iterator[list[object]]:
    for halo in scene.halos:
        drawn = ("sketch" if is_sketch(halo.type) else "traced") if strokes(halo, scene.altitude) else "none"
        yield [halo.type, drawn]


_POINT_COLUMNS = ("EE", "azimuth", "elevation")
_TYPE_COLUMNS = ("EE", "drawn")


def scene_tables(scene: Scene) -> dict[str, object]:
    return {
        "sky": json_table(_POINT_COLUMNS, _points(scene)),
        "types": json_table(_TYPE_COLUMNS, _types(scene)),
    }


def display_tables(displays: Sequence[Display]) -> dict[str, object]:
    """As `scene_tables`. The column `display` counts the rows of the table `displays`, from 1."""
    scenes = list(enumerate((display.scene() for display in displays), 1))

    def row(place: int, display: Display) -> list[object]:
        altitude, time = display.altitude(), None if display.peak is None else clock(display.peak)
        degrees = round(altitude.degrees, 2) if altitude else None
        return [place, display.first.source, time, degrees, display.is_multiple, display.number]

    return {
        "displays": json_table(
            ("display", "O", "time", "altitude", "multiple", "number"),
            (row(place, display) for place, display in enumerate(displays, 1)),
        ),
        "sky": json_table(
            (*_POINT_COLUMNS, "display"), ([*one, n] for n, of in scenes for one in _points(of))
        ),
        "types": json_table(
            (*_TYPE_COLUMNS, "display"), ([*one, n] for n, of in scenes for one in _types(of))
        ),
    }
