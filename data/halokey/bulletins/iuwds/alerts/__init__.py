"""Chapter 1: the four parts of a GEOALERT."""
