"""Import, export, sending a month, backup and restore."""
