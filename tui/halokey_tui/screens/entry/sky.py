"""The sky beside the entry line: the type being chosen, among the display so far."""

from halokey.displays.scenes import scene_around
from halokey.entry.desk import Desk
from halokey.entry.line.draft import record_of
from halokey.entry.line.keypad import settled_so_far
from halokey.halo.fields import HALO, MINUTE
from halokey_tui.widgets.sky import SkyPicture

_NO_TYPE = 99


class SkyBeside(SkyPicture):
    DEFAULT_CSS = "SkyBeside { width: 1fr; height: 100%; }"

    def follow(self, desk: Desk) -> None:
        """Until the line has its time, the previous line's sky stays."""
        draft, around = desk.line.draft, desk.line.around
        values = (
            {HALO: _NO_TYPE, **settled_so_far(draft, around)} if MINUTE in draft.values else around.previous
        )
        if values:
            record = record_of(values)
            self.show(scene_around(record, desk.known.rest_of_day(record), around.context.observers))
