"""Coded reports: browsing, decoding and writing them."""
