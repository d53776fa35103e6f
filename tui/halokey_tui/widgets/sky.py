"""The picture of the sky."""

import asyncio
from functools import cache
from math import copysign

from rich.segment import Segment
from rich.style import Style
from textual import getters
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from halokey.sky.projection import best_view
from halokey.sky.scene import Scene, View
from halokey.sky.terminal import Role, picture
from halokey_tui.base_app import BaseApp

_PAUSE_SECONDS = 0.08
"""Drawing waits that long for a further key, so that it never holds up an echo."""
_BACKGROUND = "#121212"
"""In every theme, since halos are lighter than their sky."""
_LOOKS = {
    Role.SKY: "none",
    Role.GROUND: "#4e4e4e",
    Role.HORIZON: "#5f875f",
    Role.FAINT: "#5f87af",
    Role.WHITE: "#eeeeee",
    Role.TINTED: "#ffaf87",
    Role.SPECTRAL: "#87ffaf",
    Role.SPOT: "bold #ffffd7",
    Role.CHOSEN: "bold #ffff5f",
    Role.SUN: "bold #ffd700",
    Role.MOON: "bold #d7d7ff",
    Role.BEARING: "#8a8a8a",
    Role.SECTOR: "#ffffff",
}


@cache
def _style(role: Role) -> Style:
    return Style.parse(_LOOKS[role]) + Style(bgcolor=_BACKGROUND)


class SkyPicture(Widget):
    """Give it a size. It draws after the key, only when the picture changes, and only the rows that do."""

    ALLOW_SELECT = False
    DEFAULT_CSS = "SkyPicture { height: 1fr; }"
    app = getters.app(BaseApp)

    def __init__(self, *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self.scene: Scene | None = None
        self.view: View | None = None
        self._drawn: object = None
        self._strips: list[Strip] = []

    def show(self, scene: Scene | None) -> None:
        """Cheap enough for every key. Until the view is switched, it takes the one that suits the scene."""
        # A fraction of a degree moves no dot, but would have every arc traced anew.
        # At exactly 0 no light enters a level face, and the circumzenithal arc would be gone.
        self.scene = scene and scene._replace(altitude=round(scene.altitude) or copysign(0.5, scene.altitude))
        self._draw_soon()

    def switch_view(self) -> None:
        if self.scene:
            is_whole = (self.view or best_view(self.scene)) is View.WHOLE_SKY
            self.view = View.TOWARDS_SUN if is_whole else View.WHOLE_SKY
            self._draw_soon()

    def on_resize(self) -> None:
        self._draw_soon()

    def notify_style_update(self) -> None:
        """Another theme may take other signs."""
        super().notify_style_update()
        self._draw_soon()

    def _draw_soon(self) -> None:
        wanted = self.scene, self.view, self.size, self.app.is_plain
        if wanted != self._drawn and self.size.area:
            self._drawn = wanted
            self.run_worker(self._draw, exclusive=True)  # type: ignore[arg-type]

    async def _draw(self) -> None:
        await asyncio.sleep(_PAUSE_SECONDS)
        scene, before, (width, height) = self.scene, self._strips, self.size
        rows = picture(scene, width, height, self.view, plain=self.app.is_plain) if scene else []
        self._strips = [Strip((Segment(run.text, _style(run.role)) for run in runs), width) for runs in rows]
        for y in range(height):
            if before[y : y + 1] != self._strips[y : y + 1]:
                self.refresh(Region(0, y, width, 1))

    def render_line(self, y: int) -> Strip:
        style = self.visual_style.rich_style
        strip = self._strips[y] if y < len(self._strips) else Strip([])
        return strip.adjust_cell_length(self.size.width, style)
