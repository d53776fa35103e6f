"""Public keys that have no private half."""

import base64

from halokey.ssh.public_keys import PublicKey


def encoded(*parts):
    return base64.b64encode(b"".join(len(part).to_bytes(4) + part for part in parts)).decode()


def ed25519(number):
    return PublicKey("ssh-ed25519", encoded(b"ssh-ed25519", bytes([number]) * 32), f"made-up-{number}")
