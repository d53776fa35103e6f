"""Entering observations: on the keypad at the `desk`, or in words with the `guide`.

The desk gives each key to the `line` in hand. At Enter, `saving` saves or parks it, and `typed_lines`
lists it. The disk is left to the `writer`, which fills `known` with records and `kept` with parked lines.
"""
