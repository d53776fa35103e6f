"""Every halo type with its picture, at any altitude of the Sun."""

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.content import Content

from halokey.displays.atlas import altitudes_in_words
from halokey.displays.scenes import ASSUMED_ALTITUDE, Altitude
from halokey.displays.wording import altitude_in_words
from halokey.entry.guide import Choice, type_choice
from halokey.errors import HalokeyError
from halokey.halo import fields
from halokey.halo.codes import SUN
from halokey.halo.definitions import subtypes_in_words
from halokey.halo.halo_types import HALO_TYPES, SUBTYPES
from halokey.i18n import N_, _
from halokey.sky.scene import Scene
from halokey.sky.shapes import HIGHEST, Halo, altitudes, is_sketch
from halokey_tui import keys
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.screens.sky.search import found
from halokey_tui.themes import ACCENT, DIM, WARN
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.questions import Ask
from halokey_tui.widgets.sky import SkyPicture
from halokey_tui.widgets.text import FittedText, joined, text

_ALTITUDE = Binding.Group(N_("Sun lower, higher"))
_STEP = 2
_COMMON_RING = Halo(1)
"""It is in every picture, as a measure."""


class AtlasScreen(BaseScreen[None]):
    BINDINGS = [
        Binding(f"minus,{keys.LEFT}", f"climb(-{_STEP})", _ALTITUDE.description, group=_ALTITUDE),
        Binding(f"plus,{keys.RIGHT}", f"climb({_STEP})", _ALTITUDE.description, group=_ALTITUDE),
        Binding(keys.SWITCH, "switch_view", N_("Other view")),
        Binding(keys.SEARCH, "search", N_("Search")),
    ]
    DEFAULT_CSS = """
    AtlasScreen {
        LongList { width: 45%; max-width: 46; }
        #beside { width: 1fr; }
        #about { height: 4; }
    }
    """

    def __init__(self) -> None:
        super().__init__()
        self.title = _("Atlas")
        self._altitude = ASSUMED_ALTITUDE
        self._types = [type_choice(halo) for halo in HALO_TYPES]
        self.rows = LongList[Choice](self._row, self._types, classes="panel")
        self._picture = SkyPicture()

    def compose(self) -> ComposeResult:
        yield from super().compose()
        with Horizontal():
            yield self.rows
            with Vertical(id="beside", classes="panel"):
                yield self._picture
                yield FittedText(id="about")

    def explanation(self) -> str:
        return _(
            "Each type is drawn where light through ice crystals puts it, with the 22° ring as a measure. "
            "A ~ marks a sketch. Types that cannot form at this altitude are pale in the list."
        )

    def _can_form(self, halo: int) -> bool:
        lowest, highest = altitudes(halo)
        return lowest <= self._altitude <= highest

    def _row(self, choice: Choice, width: int) -> Content:
        style = "" if self._can_form(choice.answers[fields.HALO]) else DIM
        return joined(text(choice.code, style or ACCENT), " ", text(choice.name, style))

    def on_long_list_highlighted(self) -> None:
        choice = self.rows.items[self.rows.cursor]
        halo = Halo(number := choice.answers[fields.HALO], subtypes=frozenset(SUBTYPES.get(number, ())))
        scene = Scene(self._altitude, tuple(dict.fromkeys((_COMMON_RING, halo))), chosen=number)
        self._picture.show(scene)
        beside = self.query_one("#beside")
        beside.border_title = text(f"{choice.code} {choice.name}")
        beside.border_subtitle = text(altitude_in_words(SUN, Altitude(self._altitude, exact=True)), ACCENT)
        notes = (
            text(choice.sentence),
            text(altitudes_in_words(number), DIM if self._can_form(number) else WARN),
            text(_("Only a sketch.") if is_sketch(number) else "", DIM),
            text(subtypes_in_words(number), DIM),
        )
        self.query_one("#about", FittedText).update(joined(*filter(None, notes), separator=" "))

    def action_climb(self, by: int) -> None:
        self._altitude = max(0, min(self._altitude + by, HIGHEST))
        self.rows.show(self.rows.items, self.rows.cursor)

    def action_switch_view(self) -> None:
        self._picture.switch_view()

    def action_search(self) -> None:
        def search(typed: str) -> list[Choice]:
            if types := found(self._types, typed):
                return types
            raise HalokeyError(_("Nothing in the list fits."))

        hint = _("A number, a name, or a word such as spot, colourful or rainbow. Nothing shows all types.")
        question = Ask(_("Halo type"), search, hint=hint)
        self.app.push_screen(FormDialog(_("Search"), [question], lambda: self.rows.show(question.answer)))
