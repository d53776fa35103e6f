"""The observer database: who observes, where, and since when."""
