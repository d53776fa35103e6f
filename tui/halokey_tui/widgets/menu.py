"""A numbered menu: a digit chooses at once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from textual.binding import Binding
from textual.content import Content
from textual.message import Message
from textual.widgets import OptionList

from halokey.i18n import N_
from halokey_tui.themes import ACCENT, NOTE
from halokey_tui.widgets.text import fit, joined, lines, text

MOST_ITEMS = 9
_DIGITS = Binding.Group(N_("Choose"))


@dataclass(frozen=True)
class Item:
    label: str
    run: Callable[[], object]
    note: str = ""


class Menu(OptionList):
    """With `notes_below`, each item takes two lines, and in a tall window a third."""

    BINDINGS = [
        *(Binding(str(n + 1), f"choose({n})", N_("Choose"), group=_DIGITS) for n in range(MOST_ITEMS)),
    ]
    DEFAULT_CSS = """
    Menu, Menu:focus {
        border: none;
        padding: 0;
        background: transparent;
        background-tint: transparent;
        text-wrap: nowrap;
        text-overflow: ellipsis;
    }

    Menu > .option-list--separator {
        color: $background;
    }
    """

    @dataclass
    class Chosen(Message):
        item: Item

    def __init__(self, items: Sequence[Item] = (), *, notes_below: bool = False) -> None:
        super().__init__(markup=False)
        self._notes_below = notes_below
        self._is_spaced = False
        self.show(items)

    def on_resize(self) -> None:
        if self._is_spaced != (self._notes_below and self.screen.has_class("-tall")):
            self._is_spaced = not self._is_spaced
            self.show(self.items)

    def show(self, items: Sequence[Item]) -> None:
        """The highlight stays where it is."""
        self.items, highlighted = items, self.highlighted
        column = max((text(item.label).cell_length for item in items), default=0) + 3
        gap = [None] if self._is_spaced else []
        prompts = (self._prompt(number, item, column) for number, item in enumerate(items, 1))
        self.set_options(row for prompt in prompts for row in (prompt, *gap))
        self.highlighted = highlighted

    def _prompt(self, number: int, item: Item, column: int) -> Content:
        digit = text(f" {number}  ", f"bold {ACCENT}")
        if self._notes_below:
            return lines([joined(digit, text(item.label, "bold")), text(f"    {item.note}", NOTE)])
        return joined(digit, fit(item.label, column), text(item.note, NOTE))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "choose" or parameters[0] in range(len(self.items))

    def action_choose(self, index: int) -> None:
        self.highlighted = index
        self.action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        event.stop()
        self.post_message(self.Chosen(self.items[event.option_index]))
