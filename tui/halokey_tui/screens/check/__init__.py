"""Checking the store or files, and going through what is found."""
