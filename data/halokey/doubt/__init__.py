"""Doubting lines that are valid but look like a typing slip. docs/slips.md explains the method."""

from halokey.doubt.confirmations import confirm, confirmation_edits, confirmed
from halokey.doubt.judge import Doubt, Judge, doubts_of_month

__all__ = ["Doubt", "Judge", "confirm", "confirmation_edits", "confirmed", "doubts_of_month"]
