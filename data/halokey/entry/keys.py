"""The keys of the entry line. A key is one printable character, or a name."""

UNKNOWN = "/"
SPACE = " "
COPY_GROUP = "+"
COPY_TO_HALO = "*"
SKIP = (".", ",")
"""German keypads have a comma."""
MINUS = "-"
BACKSPACE, LEFT, RIGHT = "backspace", "left", "right"
