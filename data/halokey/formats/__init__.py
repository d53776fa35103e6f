"""Files of observations and observers: reading whatever people send, and writing each exchange format."""
