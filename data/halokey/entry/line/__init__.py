"""One line while it is typed: a key turns a draft into the next. Nothing here knows the store.

`keypad` hands each key to the `*_keys` of its place, and those ask the rules through `settling`.
`in_hand` adds what needs more than the draft: `00`, discarding, `printed` lines and `shifting`.
"""

from halokey.entry.line.draft import Draft, Refusal, Surroundings
from halokey.entry.line.keypad import begin, finish, press

__all__ = ["Draft", "Refusal", "Surroundings", "begin", "finish", "press"]
