"""The entry screen, for the keypad and guided."""
