"""Chapter 7: the codes of single warning centres."""
