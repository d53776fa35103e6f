"""Helpers for summaries."""


def phrases(*pieces: str | None, between: str = ", ") -> str:
    """The pieces that are not empty, joined."""
    return between.join(filter(None, pieces))


def counted(number: float, noun: str) -> str:
    return f"{number:g} {noun}{'' if number == 1 else 's'}"
