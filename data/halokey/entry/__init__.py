"""Keypad entry as a pure function: a draft and a key give the next draft, or a refusal."""

from halokey.entry.draft import Draft, Refusal, Surroundings
from halokey.entry.keypad import begin, finish, press

__all__ = ["Draft", "Refusal", "Surroundings", "begin", "finish", "press"]
