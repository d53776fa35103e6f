"""The terminal side of halokey. Nothing here is public but the commands and their flags."""
