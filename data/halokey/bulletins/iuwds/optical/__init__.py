"""Chapter 2: what optical observatories see on the Sun."""
