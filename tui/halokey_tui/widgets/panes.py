"""A list with its current item spelled out: beside it in a wide window, else under it."""

from collections.abc import Callable, Sequence
from typing import Any

from halokey_tui.widgets.lines import Line, beside, block, fit, text
from halokey_tui.widgets.virtual_list import VirtualList

_NARROWEST_LIST, _NARROWEST_DETAIL, _WIDEST_DETAIL = 78, 44, 60
_TALLEST_DETAIL = 14
_DIVIDER = " │ "


def list_and_detail(
    rows: VirtualList[Any],
    detail: Callable[[int, int], Sequence[Line]] | None,
    caption: Line,
    size: tuple[int, int],
    header: Callable[[int], Line] | None = None,
) -> list[Line]:
    """`detail` draws for a width and a height. `caption` is as wide as the page."""
    width, height = size

    def listed(width: int, height: int) -> list[Line]:
        head = [fit([("  ", "plain"), *header(width - 3)], width)] if header and rows.items else []
        return block([*head, *rows.draw(width, height - len(head))], height)

    detail_width = min(_WIDEST_DETAIL, width - _NARROWEST_LIST - len(_DIVIDER))
    if detail is None:
        return [caption, *listed(width, height - 1)]
    if detail_width >= _NARROWEST_DETAIL:
        list_width = width - detail_width - len(_DIVIDER)
        spelled_out = _cut(detail(detail_width, height - 1), height - 1)
        return [caption, *beside(listed(list_width, height - 1), list_width, spelled_out, _DIVIDER)]
    detail_height = min(_TALLEST_DETAIL, height // 2)
    # A long detail may run on into the line for messages.
    spelled_out = _cut(detail(width, detail_height), detail_height + 1)
    return [*listed(width, height - detail_height - 1), caption, *spelled_out]


def _cut(lines: Sequence[Line], height: int) -> Sequence[Line]:
    return lines if len(lines) <= height else [*lines[: height - 1], text("…", "dim")]
