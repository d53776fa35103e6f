"""The library behind halokey: everything that needs no screen."""
