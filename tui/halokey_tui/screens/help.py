"""Help, made from the keys that the screen really takes."""

from typing import Any

from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content
from textual.widgets import Markdown

from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.themes import ACCENT
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.key_bar import Hint
from halokey_tui.widgets.scroller import Scroller
from halokey_tui.widgets.text import FittedText, heading, labelled, lines


def _spelled(hint: Hint) -> str:
    names = [keys.key_name(key) for key in hint.keys]
    return " ".join(names) if names and set(hint.shown.split()) <= set(names) else hint.shown


class HelpScreen(BaseScreen[None]):
    BINDINGS = [
        Binding(keys.OPEN, "reference", N_("The HALO key")),
        Binding(keys.SWITCH, "atlas", N_("Atlas")),
        Binding(keys.HELP, "back"),
    ]

    def __init__(self, about: BaseScreen[Any]) -> None:
        super().__init__()
        self.title = _("Help: {page}").format(page=about.title)
        self._about = about
        self._keys = [(_spelled(hint), hint.label) for hint in about.hints()]
        self._keys += [("* …", item.label) for item in about.actions() if not item.note]

    def compose(self) -> ComposeResult:
        yield from super().compose()
        with Scroller(classes="panel"):
            if explanation := self._about.explanation():
                yield Markdown(explanation, open_links=False)
            yield FittedText(self._key_table)
            yield FittedText(self._about.more_help())

    def _key_table(self, width: int) -> Content:
        return lines([heading(_("Keys here"), width), labelled(self._keys, width, ACCENT), " "])

    def action_reference(self) -> None:
        from halokey_tui.screens.sky.key_reference import KeyReferenceScreen

        self.app.push_screen(KeyReferenceScreen())

    def action_atlas(self) -> None:
        from halokey_tui.screens.sky.atlas import AtlasScreen

        self.app.push_screen(AtlasScreen())
