"""The atlas, the page of a display, and the key to look things up in."""
