"""Numbered menus: a digit chooses at once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from halokey.i18n import _
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import Page
from halokey_tui.widgets.lines import Line, fit, in_role, text, width_of, wrap

_DIGITS = "123456789"
_WIDEST = 100


@dataclass(frozen=True)
class Item:
    label: str
    run: Callable[[], None]
    note: str = ""


class MenuPage(Page):
    """Override `items` if they change. With `once`, the menu closes before the chosen item runs."""

    def __init__(
        self,
        title: str = "",
        items: Sequence[Item] = (),
        intro: Callable[[int], list[Line]] | str = "",
        *,
        once: bool = False,
    ) -> None:
        self._title = title
        self._items = items
        self._intro = intro
        self._once = once
        # A question has no answer ready, so that a stray Enter never gives one.
        self.cursor: int | None = None if once else 0

    def title(self) -> str:
        return self._title

    def items(self) -> Sequence[Item]:
        return self._items

    def intro(self, width: int) -> list[Line]:
        if isinstance(self._intro, str):
            return wrap(self._intro, width) if self._intro else []
        return self._intro(width)

    def _numbered(self) -> list[Item]:
        """Past nine items, the last digit leads to the rest."""
        items = list(self.items())
        if len(items) <= len(_DIGITS):
            return items
        rest = MenuPage(self.title(), items[len(_DIGITS) - 1 :], once=self._once)
        return [*items[: len(_DIGITS) - 1], Item(_("More") + " …", lambda: self.open(rest))]

    def take_key(self, key: str) -> bool:
        items = self._numbered()
        if key in ("up", "down") and items:
            step = 1 if key == "down" else -1
            self.cursor = 0 if self.cursor is None else (self.cursor + step) % len(items)
            return True
        if key in tuple(_DIGITS[: len(items)]):
            self.cursor = _DIGITS.index(key)
        elif key != keys.ENTER or self.cursor is None or self.cursor >= len(items):
            return False
        if self._once:
            self.close()
        items[self.cursor].run()
        return True

    def hints(self) -> list[Hint]:
        digits = _DIGITS[: len(self._numbered())]
        if not digits:
            return []
        return [
            Hint(tuple(digits), _("Choose"), shown=f"1-{digits[-1]}" if len(digits) > 1 else digits),
            Hint(("up", "down", keys.ENTER), _("Choose with the arrow keys"), in_bar=False),
        ]

    def draw(self, width: int, height: int) -> list[Line]:
        width, items = min(width, _WIDEST), self._numbered()
        column = max((width_of(text(item.label)) for item in items), default=0) + 2
        rows: list[Line] = []
        for index, item in enumerate(items):
            chosen = index == self.cursor
            number = text(f"{'›' if chosen else ' '} {_DIGITS[index]}  ", "accent")
            label = number + fit(text(item.label), column)
            rows.append(
                fit([*(in_role(label, "selected") if chosen else label), (f" {item.note}", "dim")], width)
            )
        rows += [[], text(f"  {keys.BACK[0]}  {self.back_label()}", "dim")]
        intro = self.intro(width)[: height - len(rows) - 1]
        return [*intro, [], *rows] if intro else rows


def confirm(page: Page, title: str, question: Callable[[int], list[Line]] | str, yes: Item) -> None:
    """Ask before something drastic: 1 does it, 0 goes back."""
    page.open(MenuPage(title, [yes], question, once=True))


class ActionsPage(MenuPage):
    """All that a page offers, so that the keypad reaches what has no key of its own."""

    def __init__(self, page: Page) -> None:
        items = [
            Item(offered.label, offered.run, keys.key_name(offered.keys[0]) if offered.keys else "")
            for offered in sorted(page.actions(), key=lambda offered: bool(offered.keys))
        ]
        super().__init__(page.title(), items, once=True)
