"""The statistics of a store as documents, and as public pages for a magazine or a web site."""
