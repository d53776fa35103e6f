"""Logins over SSH: public keys, the roles they are tied to, and the `authorized_keys` file that says so."""
