"""The pages of reports, statistics and analyses."""
