"""Which lines of a reply are somebody's earlier words."""

from collections.abc import Sequence


def quoted_lines(lines: Sequence[str]) -> set[int]:
    """Their numbers, from 1."""
    return {number for number, line in enumerate(lines, 1) if line.lstrip().startswith(">")}
