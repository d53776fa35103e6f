"""The monthly round: an observer's month travels to the data centre, and corrections travel both ways."""
