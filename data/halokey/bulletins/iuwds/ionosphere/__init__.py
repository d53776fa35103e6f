"""Chapter 5: the ionosphere."""
