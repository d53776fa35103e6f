"""Fewer bytes for the same picture: Textual resets and restates the whole style for every piece of text."""

import re

_CHANGE = re.compile(
    r"(?:\x1b\[0m(?P<move>\n?\x1b\[\d+;\d+H|))?"
    r"\x1b\[(?:(?P<attributes>(?:\d;)*)38;5;(?P<colour>\d+);48;5;(?P<background>\d+)|[\d;]*)m"
)


def shorten_styles(output: str) -> str:
    """Where only the text's colour changes, only that is sent."""
    last: re.Match[str] | None = None

    def shortened(change: re.Match[str]) -> str:
        nonlocal last
        before, last = last, change
        if not before or change["move"] is None or change["colour"] is None:
            return change[0]
        if before.group("attributes", "background") != change.group("attributes", "background"):
            return change[0]
        return change["move"] + (
            "" if before["colour"] == change["colour"] else f"\x1b[38;5;{change['colour']}m"
        )

    return _CHANGE.sub(shortened, output)
