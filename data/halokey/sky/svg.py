"""The sky as SVG. It has no script and no style sheet, so it can stand alone or inside any page."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import groupby, pairwise
from math import atan2, copysign, degrees, dist
from typing import NamedTuple
from zlib import crc32

from halokey.sky.directions import Line, Point, beyond
from halokey.sky.labels import Label, labels
from halokey.sky.projection import Place, Projection
from halokey.sky.scene import FAINTEST, Scene, View
from halokey.sky.shapes import Halo, Light, Stroke, is_sketch
from halokey.text import printable

_HEIGHT, _GUTTER = 520, 6
_WIDTHS = {View.TOWARDS_SUN: 714, View.WHOLE_SKY: 520}
_LABEL_SIZE, _CELL = 15, (10, 18)
"""Still readable where both views share the width of a printed page."""
_FRINGE = 2
_FONT = "system-ui, 'Segoe UI', 'DejaVu Sans', sans-serif"
_STRENGTH_LEVELS = 12
_SHORTEST_STEP = 7
_OPACITY_OF_BRIGHTNESS = {0: 0.5, 1: 0.7, 2: 0.88, 3: 1.0}
_USUAL_OPACITY = 0.88
_CAPTION_LINE = 19
_PALE = "#c4d4e8"


class _Band(NamedTuple):
    """One colour of a halo. All measures are degrees."""

    colour: str
    outwards: float
    width: float
    opacity: float


_BANDS = {
    Light.WHITE: (_Band("#fff", 0, 0.7, 0.7),),
    Light.THIN: (_Band("#fff", 0, 0.45, 0.5),),
    Light.GLOW: (_Band("#fff4dc", 0, 1.3, 0.95),),
    Light.TINTED: (
        _Band("#ff8a5c", 0, 0.6, 0.9),
        _Band("#fff3c9", 0.5, 0.6, 1),
        _Band("#dcefff", 1.1, 0.8, 0.6),
    ),
    Light.SPECTRAL: (
        _Band("#ff5f52", 0, 0.6, 1),
        _Band("#ffe064", 0.5, 0.6, 1),
        _Band("#6fe6a0", 1, 0.6, 0.95),
        _Band("#6cb4ff", 1.5, 0.6, 0.9),
        _Band("#b08cff", 2, 0.6, 0.6),
    ),
}
_HAZES = {
    Light.WHITE: _Band("#fff", 0, 2.2, 0.22),
    Light.THIN: _Band("#fff", 0, 1.4, 0.1),
    Light.GLOW: _Band("#ffe9bd", 0, 3.2, 0.7),
    Light.TINTED: _Band("#fff", 2, 3.6, 0.26),
    Light.SPECTRAL: _Band("#fff", 1.2, 3, 0.16),
}


class _Piece(NamedTuple):
    """A stretch of a line that is equally bright."""

    strength: float
    corners: Sequence[tuple[Place, Place]]
    """Each with the step that leads one degree away from the Sun."""


class _Palette(NamedTuple):
    zenith: str
    middle: str
    horizon: str
    ground: str
    light: str


_DAY = _Palette("#123a78", "#2a62a8", "#7fa9d2", "#182635", "#fffbe8")
_LOW_SUN = _Palette("#152a5c", "#3a5692", "#d99a72", "#1b1f2e", "#ffe9bd")
_NIGHT = _Palette("#050a1c", "#0d1a38", "#27385c", "#04060c", "#e6edff")
_LOW = 8


def _element(name: str, content: str = "", /, **attributes: object) -> str:
    def written(value: object) -> str:
        return f"{round(value, 2):g}" if isinstance(value, float) else escape(str(value))

    listed = "".join(f' {key.replace("_", "-")}="{written(value)}"' for key, value in attributes.items())
    return f"<{name}{listed}>{content}</{name}>" if content else f"<{name}{listed}/>"


def _text(text: str, x: float, y: float, colour: str, **attributes: object) -> str:
    # As a style, the colour holds against the rules of a page round the picture.
    return _element(
        "text", escape(printable(text)), x=x, y=y, fill=colour, style=f"fill:{colour}", **attributes
    )


def _through(places: Iterable[Place]) -> str:
    return "M" + " ".join([f"{x:.1f},{y:.1f}" for x, y in places])


def _leader(label: Label, anchor: Place) -> str:
    """A short line from a label to its halo, since many run close together."""
    left, top = label.column * _CELL[0], label.row * _CELL[1]
    x = min(max(anchor[0], left - 1), left + len(label.text) * _CELL[0] + 1)
    y = min(max(anchor[1], top + 1), top + _CELL[1] - 1)
    return _element(
        "path", d=_through(((x, y), anchor)), stroke="#fff", stroke_opacity=0.75, stroke_width=0.8
    )


class _Painter:
    def __init__(self, scene: Scene, view: View) -> None:
        self._scene = scene
        self._projection = Projection(scene, view, _WIDTHS[view], _HEIGHT)
        self._palette = _NIGHT if scene.moon else _LOW_SUN if scene.altitude < _LOW else _DAY
        # Lines are drawn wider than they are where a degree is small, or their colours would be lost.
        self._degree = min(max(self._projection.degree, 3.2), 5.5)
        self._name = (
            f"sky{crc32(repr((scene.altitude, scene.moon, view, self._projection.horizon)).encode()):x}"
        )

    def _url(self, part: str) -> str:
        """Several pictures may share a page, and with it their names."""
        return f"url(#{self._name}{part})"

    def _definitions(self) -> str:
        palette, horizon = self._palette, self._projection.horizon
        depth = min(1.0, 90 * self._projection.degree / horizon.radius)

        def gradient(part: str, stops: Iterable[tuple[float, str, float]], **attributes: object) -> str:
            listed = (
                _element("stop", offset=f"{at:.5f}", stop_color=colour, stop_opacity=opacity)
                for at, colour, opacity in stops
            )
            return _element("radialGradient", "".join(listed), id=self._name + part, **attributes)

        def blur(part: str, deviation: float) -> str:
            effect = _element("feGaussianBlur", stdDeviation=deviation)
            area = {"x": 0, "y": 0, "width": self._projection.width, "height": _HEIGHT}
            return _element("filter", effect, id=self._name + part, filterUnits="userSpaceOnUse", **area)

        air = ((1 - depth, palette.zenith, 1), (1 - depth / 4, palette.middle, 1), (1, palette.horizon, 1))
        glare = (
            (0, palette.light, 1),
            (0.12, palette.light, 0.7),
            (0.4, palette.light, 0.18),
            (1, palette.light, 0),
        )
        parts = (
            gradient("air", air),
            gradient("glare", glare),
            gradient("spot", ((0, "#fff", 1), (0.35, "#fff", 0.7), (1, "#fff", 0))),
            blur("soft", self._degree * 0.2),
            blur("haze", self._degree * 1.1),
        )
        return _element("defs", "".join(parts))

    def _path(self, points: Iterable[Point], **attributes: object) -> str:
        return _element("path", d=_through(map(self._projection.place, points)), **attributes)

    def _backdrop(self) -> Iterator[str]:
        horizon = self._projection.horizon
        yield _element(
            "rect", width=self._projection.width, height=_HEIGHT, fill=self._palette.ground, stroke="none"
        )
        yield _element("circle", cx=horizon.x, cy=horizon.y, r=horizon.radius, fill=self._url("air"))
        for elevation in (30, 60):
            level = (Point(azimuth, elevation) for azimuth in range(-180, 181, 3))
            yield self._path(level, stroke="#fff", stroke_opacity=0.1)
        x, y = self._projection.place(Point(0, 90))
        yield _element("path", d=f"M{x - 4:.1f},{y:.1f}h8m-4,-4v8", stroke="#fff", stroke_opacity=0.45)

    def _outwards(self, point: Point) -> Place:
        here, there = map(self._projection.place, (point, beyond(self._scene.altitude, point, 1)))
        stretch = self._degree / (dist(here, there) or 1)
        return (there[0] - here[0]) * stretch, (there[1] - here[1]) * stretch

    def _pieces(self, line: Line, light: Light) -> list[_Piece]:
        place, kept = self._projection.place, [line[0]]
        for point in line[1:-1]:
            if dist(place(point), place(kept[-1])) > _SHORTEST_STEP:
                kept.append(point)
        kept.append(line[-1])
        corners = {
            point: (place(point), self._outwards(point) if light.is_coloured else (0, 0)) for point in kept
        }

        def level(step: tuple[Point, Point]) -> int:
            strength = ((step[0].strength + step[1].strength) / 2 - FAINTEST) / (1 - FAINTEST)
            is_shown = any(self._projection.holds(place(point)) for point in step)
            return (
                round(strength * _STRENGTH_LEVELS * (0.7 if step[0].elevation < 0 else 1)) if is_shown else 0
            )

        pieces = []
        for strength, steps in groupby(pairwise(kept), level):
            starts, ends = zip(*steps, strict=True)
            if strength:
                pieces.append(
                    _Piece(strength / _STRENGTH_LEVELS, [corners[one] for one in (*starts, ends[-1])])
                )
        return pieces

    def _band(self, pieces: Iterable[_Piece], band: _Band, *, dashed: bool = False) -> str:
        courses: dict[float, str] = {}
        for strength, corners in pieces:
            places = (
                (x + right * band.outwards, y + down * band.outwards) for (x, y), (right, down) in corners
            )
            courses[strength] = courses.get(strength, "") + _through(places)
        paths = (
            f'<path d="{course}" stroke-opacity="{level * band.opacity:.2f}"/>'
            for level, course in courses.items()
        )
        dashes = {"stroke_dasharray": "5 3"} if dashed else {}
        return _element(
            "g", "".join(paths), stroke=band.colour, stroke_width=band.width * self._degree, **dashes
        )

    def _spot(self, point: Point, light: Light) -> str:
        """A coloured spot is red towards the Sun and trails away from it, level with the horizon."""
        x, y = self._projection.place(point)
        tail = self._projection.place(Point(point.azimuth + copysign(1, point.azimuth), point.elevation))
        size = self._degree
        if light is Light.WHITE:
            return _element("circle", cx=x, cy=y, r=2.6 * size, fill=self._url("spot"))
        parts = (
            _element(
                "ellipse", cx=3.4 * size, rx=5.5 * size, ry=1.5 * size, fill=self._url("spot"), opacity=0.6
            ),
            _element("ellipse", cx=0.1 * size, rx=0.9 * size, ry=1.7 * size, fill="#ff7a4d", opacity=0.9),
            _element("ellipse", cx=0.8 * size, rx=0.9 * size, ry=1.7 * size, fill="#ffe591"),
            _element("ellipse", cx=1.7 * size, rx=2 * size, ry=2.4 * size, fill=self._url("spot")),
        )
        turn = degrees(atan2(tail[1] - y, tail[0] - x))
        return _element("g", "".join(parts), transform=f"translate({x:.1f} {y:.1f}) rotate({turn:.0f})")

    def _halo(self, halo: Halo, strokes: Sequence[Stroke]) -> tuple[str, str]:
        """Its haze and its lines."""
        haze, lines = [], []
        for line, light, seen in strokes:
            if not seen:
                lines.append(self._path(line, stroke="#fff", stroke_opacity=0.6, stroke_dasharray="3 6"))
            elif len(line) == 1:
                lines.append(self._spot(line[0], light))
            else:
                dashed = is_sketch(halo.type) and light is not Light.GLOW
                pieces = self._pieces(line, light)
                haze.append(self._band(pieces, _HAZES[light]))
                lines += (self._band(pieces, band, dashed=dashed) for band in _BANDS[light])
        opacity = (
            _USUAL_OPACITY if halo.brightness is None else _OPACITY_OF_BRIGHTNESS.get(halo.brightness, 1.0)
        )
        return (
            _element("g", "".join(haze), opacity=opacity),
            _element("g", "".join(lines), opacity=opacity, data_type=f"{halo.type:02}"),
        )

    def _sun(self) -> Iterator[str]:
        x, y = self._projection.place(Point(0, self._scene.altitude))
        yield _element(
            "circle", cx=x, cy=y, r=self._degree * (6 if self._scene.moon else 11), fill=self._url("glare")
        )
        yield _element("circle", cx=x, cy=y, r=self._degree * 1.1, fill="#fff")

    def _labels(self) -> str:
        leaders, shadows, texts = [], [], []
        for label in labels(self._scene, self._projection, _CELL, _FRINGE):
            x, y = (label.column + len(label.text) / 2) * _CELL[0], (label.row + 0.8) * _CELL[1]
            colour, weight = _PALE, 400
            if label.halo is not None and label.anchor:
                colour, weight = "#fff", 600
                leaders.append(_leader(label, label.anchor))
            shadows.append(_element("text", escape(label.text), x=x, y=y, font_weight=weight))
            texts.append(_text(label.text, x, y, colour, font_weight=weight))
        outline = {
            "stroke": self._palette.zenith,
            "stroke_opacity": 0.6,
            "stroke_width": 3,
            "stroke_linejoin": "round",
        }
        parts = (*leaders, _element("g", "".join(shadows), aria_hidden="true", **outline), *texts)
        return _element("g", "".join(parts), font_size=_LABEL_SIZE, text_anchor="middle")

    def paint(self, **attributes: object) -> str:
        halos = [self._halo(halo, strokes) for halo, strokes in self._scene.shapes()]
        parts = (
            self._definitions(),
            *self._backdrop(),
            _element("g", "".join(haze for haze, _lines in halos), filter=self._url("haze")),
            *self._sun(),
            _element("g", "".join(lines for _haze, lines in halos), filter=self._url("soft")),
            self._labels(),
        )
        size = {"width": self._projection.width, "height": _HEIGHT}
        return _element("svg", "\n".join(parts), fill="none", **size, **attributes)


class Panel(NamedTuple):
    scene: Scene
    title: str
    caption: Sequence[str] = ()
    """Lines of text below the picture."""


def svg(panels: Sequence[Panel], *, titled: bool = True) -> str:
    """The panels one below the other, each with both views side by side."""
    parts, top, width = [], 0, sum(_WIDTHS.values()) + _GUTTER
    for scene, title, caption in panels:
        if titled:
            parts.append(_text(title, 14, top + 26, "#fff", font_size=17, font_weight=600))
            top += 2 * _CAPTION_LINE
        parts.append(_Painter(scene, View.TOWARDS_SUN).paint(y=top))
        parts.append(_Painter(scene, View.WHOLE_SKY).paint(x=width - _WIDTHS[View.WHOLE_SKY], y=top))
        top += _HEIGHT
        for line in caption:
            top += _CAPTION_LINE
            parts.append(_text(line, 14, top, _PALE, font_size=13))
        top += _CAPTION_LINE if caption else 0
    title = _element("title", escape(printable("; ".join(panel.title for panel in panels))))
    backdrop = _element("rect", width=width, height=top, fill="#0e1622", stroke="none")
    return _element(
        "svg",
        "\n".join((title, backdrop, *parts)),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width} {top}",
        role="img",
        font_family=_FONT,
    )
