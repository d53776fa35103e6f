"""The one family of errors that users are meant to read."""


class HalokeyError(Exception):
    """Something could not be done. The message names the place and the cause, in the user's language."""
