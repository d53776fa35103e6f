"""Finding, correcting and deleting observations."""
