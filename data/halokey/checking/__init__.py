"""Holding the store, or files, against the rules."""
