"""Where the Sun and the Moon stand, where each halo lies, and pictures of it. It knows nothing of records."""
