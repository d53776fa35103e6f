"""The row that names a page's views."""

from collections.abc import Sequence

from halokey_tui.widgets.lines import Line


def tabs(labels: Sequence[str], current: int) -> Line:
    return [
        (f"[{label}]", "lit") if place == current else (f" {label} ", "dim")
        for place, label in enumerate(labels)
    ]
