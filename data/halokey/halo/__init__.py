"""The HALO key: records, code tables, rules and sky checks."""
