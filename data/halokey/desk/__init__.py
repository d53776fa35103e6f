"""Entry on a store: saving, parking and correcting lines. It needs no screen."""
