"""Keypad entry: a key turns a draft into the next, and the desk saves or parks the finished line."""

from halokey.entry.draft import Draft, Refusal, Surroundings
from halokey.entry.keypad import begin, finish, press

__all__ = ["Draft", "Refusal", "Surroundings", "begin", "finish", "press"]
