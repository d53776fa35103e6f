import pyte
from hypothesis import given
from hypothesis import strategies as st

from halokey_tui.terminal.brevity import shorten_styles

STYLES = ["38;5;1;48;5;2", "38;5;3;48;5;2", "38;5;3;48;5;4", "1;38;5;1;48;5;2", "1;3;38;5;3;48;5;2", "7", "1"]
PIECES = [*(f"\x1b[{style}mab\x1b[0m" for style in STYLES), "plain", "\n\x1b[2;3H", "\x1b[1;1H", "\n"]


def picture(output):
    screen = pyte.Screen(40, 4)
    pyte.Stream(screen).feed(output + "end")
    return [(row, column, cell) for row in range(4) for column, cell in screen.buffer[row].items()]


@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_the_picture_stays_the_same(output):
    assert picture(shorten_styles(output)) == picture(output)


def test_only_the_new_colour_is_sent():
    output = PIECES[0] + PIECES[1] + "\n\x1b[2;3H" + PIECES[1]
    assert shorten_styles(output) == "\x1b[38;5;1;48;5;2mab\x1b[38;5;3mab\n\x1b[2;3Hab\x1b[0m"
