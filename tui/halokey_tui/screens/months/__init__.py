"""The monthly round: sending a month, and the data centre's work."""
