"""Where the Sun and the Moon stand. It knows nothing of records."""
