"""The observation browser: find, read, correct and delete records."""
