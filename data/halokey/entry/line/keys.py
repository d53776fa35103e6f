"""The keys of the entry line. A key is one printable character, or a name."""

UNKNOWN = "/"
SPACE = " "
COPY_GROUP = "+"
COPY_TO_HALO = "*"
SKIP = (".", ",")
"""German keypads have a comma."""
MINUS = "-"
ENTER, BACKSPACE, INSERT, DELETE = "enter", "backspace", "insert", "delete"
LEFT, RIGHT, UP, DOWN, HOME, END = "left", "right", "up", "down", "home", "end"
DISCARD = "ctrl+u"

TAKE_BACK = (MINUS, BACKSPACE)
OPEN_EARLIER = (UNKNOWN, UP)
MAKE_ROOM = (INSERT, "ctrl+o")
"""A Mac has no Insert."""
WITHOUT_NUM_LOCK = (UP, DOWN, HOME, END, INSERT, DELETE, "pageup", "pagedown")
"""What the keypad's figures become. Left and Right are among them, but mean something almost everywhere."""
NAMED = (ENTER, BACKSPACE, LEFT, RIGHT, DISCARD, *MAKE_ROOM, *WITHOUT_NUM_LOCK)

SUN_AT_HOME = "7"
SAME_DISPLAY = "9"
NO_WEATHER = "*"
UPPER_SECTORS = {"3": "c-d-e", "5": "b-c-d-e-f", "7": "a-b-c-d-e-f-g"}

LEAVE = "00"
"""With Enter, on an empty line."""
