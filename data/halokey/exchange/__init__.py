"""What needs both files and the store: importing, backing up and restoring."""
