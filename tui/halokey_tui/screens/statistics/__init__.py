"""The screens of reports, statistics and analyses."""
