"""Chapter 3: radio emission from the Sun."""
