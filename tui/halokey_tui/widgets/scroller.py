"""A scrolling container that the keypad moves."""

from textual.containers import VerticalScroll

from halokey_tui.widgets.long_list import moving


class Scroller(VerticalScroll, inherit_bindings=False):
    BINDINGS = [*moving("scroll_up", "scroll_down", "page_up", "page_down", "scroll_home", "scroll_end")]
