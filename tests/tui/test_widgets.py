"""The parts that all screens use, by keypad and by mouse."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len
from rich.segment import Segment
from textual import events
from textual.binding import Binding
from textual.color import Color

from halokey.errors import HalokeyError
from halokey.halo.calendar import Month
from halokey_tui.dialogs.choose_file import ChooseFilesDialog, SaveFileDialog
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.looks import TerminalFilter
from halokey_tui.screens.main_menu import MainMenu
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.options import Option, matching
from halokey_tui.widgets.questions import Ask, Pick
from tests.driving import User

REGIONS = [Option(2, "Niedersachsen", "02"), Option(3, "Sachsen-Anhalt", "03"), Option(8, "Sachsen", "08")]


@pytest.mark.parametrize(
    ("typed", "order"), [("sachsen", [8, 3, 2]), ("sach", [3, 8, 2]), ("anh", [3]), ("8", [8]), ("(", [])]
)
def test_the_closest_name_comes_first(typed, order):
    assert [option.value for option in matching(REGIONS, typed)] == order


def test_a_form_by_keypad_keyboard_and_mouse():
    answers = []

    def form():
        questions = [
            Ask("Name", str, "Old"),
            Pick("Region", REGIONS, 2),
            Ask("Month", Month.parse, "1/24", figures=True),
        ]
        user.app.push_screen(
            FormDialog("Form", questions, lambda: answers.append([one.answer for one in questions]))
        )

    user = User(BaseScreen)
    user.do(form).type("+")
    user.do(form).type("a-b+\nSachsen-A\n39-/24\n")
    user.do(form).press("left", "right", "X", "tab", *"2-8\n--", "end", "Y").press("tab", "/", "+")
    user.do(form).paste("two\nlines").press("tab").click("08 Sachsen").type("13/24\n")
    assert '"13/24" is not a month' in user.message
    user.press("shift+tab", "tab").type("2/24\n")
    user.do(form).type("00\n")
    assert answers == [
        ["Old", 2, Month(2024, 1)],
        ["a-b+", 3, Month(2024, 3)],
        ["OXldY", 2, Month(2024, 1)],
        ["two lines", 8, Month(2024, 2)],
    ]
    assert type(user.page) is BaseScreen


def test_only_its_own_keys_a_click_or_tab_confirm():
    done, user = [], User(BaseScreen)

    def ask():
        return user.do(lambda: confirm(user.app, "Title", "Sure?", "Delete it", lambda: done.append(1)))

    ask().type("1\n\n1\n+\n-1\n--\n-j\ny\n0")
    ask().type("\n-0")
    ask().click("Back")
    assert (done, type(user.page)) == ([], BaseScreen)
    ask().confirm()
    ask().press("tab", "enter")
    ask().click("Delete it")
    assert done == [1, 1, 1]


class Numbers(BaseScreen):
    BINDINGS = [Binding("enter", "open", "Open")]

    def __init__(self):
        super().__init__()
        self.made, self.opened = set(), []
        self.rows = LongList(
            lambda number, width: self.made.add(number) or f"row {number} [b]",
            range(200_000),
            header=lambda width: "Head",
        )

    def compose(self):
        yield from super().compose()
        yield self.rows

    def action_open(self):
        self.opened.append(self.rows.current)


def test_a_long_list_makes_only_the_rows_that_show_and_takes_the_mouse():
    user = User(Numbers).type("1")
    assert ("row 199999 [b]" in user.screen, "Head" in user.screen, len(user.page.made) < 100) == (
        True,
        True,
        True,
    )
    assert user.type("7332").page.rows.current == 43
    user.click("row 45 ", times=2).click("Enter Open")
    assert user.page.opened == [45, 45]
    top = user.screen.splitlines()[2].split()[1]
    user.do(lambda: user.app.post_message(events.MouseScrollDown(None, 5, 5, 0, 0, 0, False, False, False)))
    assert int(user.screen.splitlines()[2].split()[1]) > int(top)


def test_selected_text_is_copied_and_without_any_ctrl_c_quits():
    user = User(Numbers).type("3")
    for kind, x, y in ((events.MouseDown, 4, 2), (events.MouseMove, 5, 3), (events.MouseUp, 5, 3)):
        user.do(lambda event=kind(None, x, y, 0, 0, 1, False, False, False): user.app.post_message(event))  # noqa: B008
    assert (user.press("ctrl+c").app.clipboard, user.has_quit) == ("21 [b]\nrow 22", False)
    assert user.press("ctrl+c").has_quit


def test_a_screen_that_cannot_open_says_why_and_is_gone():
    class Refusing(BaseScreen):
        def on_mount(self):
            raise HalokeyError("Not [b]now.")

    user = User(Refusing, toasts=True)
    assert ("✗ Not [b]now." in user.screen, type(user.page)) == (True, BaseScreen)


def test_files_are_marked_typed_and_not_replaced_unasked(tmp_path):
    for name in ("a.txt", "b.txt", "c.txt"):
        (tmp_path / name).write_text("old")
    chosen, user = [], User(BaseScreen)
    user.session.last_folder = tmp_path
    user.do(lambda: user.app.push_screen(ChooseFilesDialog("Files", chosen.append, several=True))).type(
        "18++\n"
    )
    user.do(lambda: user.app.push_screen(ChooseFilesDialog("Files", chosen.append))).type("/a.txt\n")
    assert chosen == [[tmp_path / "b.txt", tmp_path / "c.txt"], [tmp_path / "a.txt"]]
    user.do(lambda: user.app.push_screen(SaveFileDialog("Save", "a.txt", lambda: b"new"))).type("\n1\n")
    assert (tmp_path / "a.txt").read_text() == "old"
    user.type("-\n")
    assert ((tmp_path / "a.txt").read_text(), type(user.page)) == ("new", BaseScreen)


def test_the_palette_finds_a_menus_entries_and_nothing_of_textuals_own():
    user = User(MainMenu)
    user.press("ctrl+p", until=lambda: "  Help\n" in user.screen)
    titles = {command.title for command in user.app.get_system_commands(user.app.screen_stack[-2])}
    assert (titles >= {"Settings", "Quit"}, titles & {"Screenshot", "Theme", "Keys"}) == (True, set())
    user.type("Sett", until=lambda: "  Settings\n" in user.screen and "  Help\n" not in user.screen)
    assert user.type("\n").page.title == "Settings"


@given(
    st.lists(st.text(st.sampled_from("aü° \x1b\x9b\x07✓⠿─晴"), min_size=1), min_size=1),
    st.sampled_from(["all", "console", "ascii"]),
)
def test_no_text_controls_the_terminal_or_changes_a_lines_width(pieces, signs):
    shown = "".join(
        piece.text
        for piece in TerminalFilter(signs, colour=True).apply(list(map(Segment, pieces)), Color(0, 0, 0))
    )
    assert (shown.isprintable(), cell_len(shown)) == (True, cell_len("".join(pieces)))
    assert shown.isascii() or signs != "ascii"
    assert signs == "all" or not set(shown) & set("✓⠿")


@pytest.mark.parametrize(
    ("row", "shown"), [("Ort    Görlitz    Süd  1", "Ort    Goerlitz   Sued 1"), ("Ort    Süd", "Ort    Sud")]
)
def test_an_umlaut_that_is_spelled_out_moves_no_column_and_cuts_nothing_off(row, shown):
    assert TerminalFilter("ascii", colour=False).apply([Segment(row)], Color(0, 0, 0)) == [Segment(shown)]


def test_a_full_key_bar_drops_moving_first_and_keeps_the_way_to_finish_a_form(folder):
    user = User(BaseScreen)
    user.session.override_settings(language="de")
    user.do(lambda: user.app.push_screen(ChooseFilesDialog("Files", print, several=True)))
    assert "+ Markieren" in user.screen.splitlines()[-1]
    user.do(lambda: user.app.push_screen(FormDialog("Form", [Pick("A", REGIONS), Ask("B", str)], print)))
    assert "+ Rest so lassen" in user.screen.splitlines()[-1]


def test_the_menu_spreads_out_in_a_tall_window_only():
    def last_row(user):
        return next(y for y, line in enumerate(user.screen.splitlines()) if "9  Settings" in line)

    user = User(MainMenu)
    assert [last_row(user.resize(100, height)) for height in (24, 32, 24)] == [18, 26, 18]


def test_without_colours_a_menu_still_shows_its_cursor(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    user = User(MainMenu).press("down")
    with user.app._context():
        assert [bool(user.page.get_style_at(8, row).underline) for row in (2, 4, 6)] == [False, True, False]
