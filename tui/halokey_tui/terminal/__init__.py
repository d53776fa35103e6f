"""The edge: all that knows about real terminals and Textual."""
