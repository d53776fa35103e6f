"""The entry line, and checking a month by typing it twice."""
