"""Reading a public key as OpenSSH or PuTTYgen saves it, or as a mail leaves it."""

import base64
import codecs
import hashlib
import re
from dataclasses import dataclass, field

from halokey.errors import HalokeyError
from halokey.i18n import N_, _

LARGEST_KEY_FILE = 16 * 2**10
"""In bytes. The longest key that OpenSSH takes has 3 kB."""
_LONGEST_COMMENT = 80
_RSA = "ssh-rsa"
_RSA_BITS = range(2048, 16384 + 1)
# What follows the name in each kind of key: the length of each part, or None for any.
_KINDS: dict[str, tuple[int | None, ...]] = {
    "ssh-ed25519": (32,),
    "ecdsa-sha2-nistp256": (8, 65),
    "ecdsa-sha2-nistp384": (8, 97),
    "ecdsa-sha2-nistp521": (8, 133),
    "sk-ssh-ed25519@openssh.com": (32, None),
    "sk-ecdsa-sha2-nistp256@openssh.com": (8, 65, None),
    _RSA: (None, None),
}
_PRIVATE = re.compile(r"PRIVATE KEY-|PRIVATE KEY -|^PuTTY-User-Key-File", re.MULTILINE)
_PUTTY_BLOCK = re.compile(r"-+ BEGIN SSH2 PUBLIC KEY -+\n(.*?)-+ END SSH2 PUBLIC KEY -+", re.DOTALL)
_KIND_AND_START = re.compile(r"(?<!\S)((?:ssh|ecdsa|sk)-\S+)\s+(?=AAAA)")

_NO_KEY = N_("{name} holds no public key. That is a line which begins with ssh-ed25519 or ssh-rsa.")
_BROKEN = N_("The key in {name} is incomplete or garbled. Ask for the .pub file itself.")
_SEVERAL = N_("{name} holds several keys. Give them one at a time.")


@dataclass(frozen=True)
class PublicKey:
    kind: str
    encoded: str
    """In Base64."""
    comment: str = field(default="", compare=False)

    @property
    def fingerprint(self) -> str:
        """As `ssh-keygen -l` shows it."""
        digest = hashlib.sha256(base64.b64decode(self.encoded)).digest()
        return "SHA256:" + base64.b64encode(digest).decode().rstrip("=")

    def __str__(self) -> str:
        return f"{self.kind} {self.encoded} {self.comment}".rstrip()


def read_public_key(content: bytes, name: str) -> PublicKey:
    """The one key in a file. Whatever stands before it, such as options, is left out."""
    if len(content) > LARGEST_KEY_FILE:
        raise HalokeyError(_(_NO_KEY).format(name=name))
    text = _text_of(content)
    if _PRIVATE.search(text):
        message = _("{name} is a private key, which must stay with its owner. Give the public key (.pub).")
        raise HalokeyError(message.format(name=name))
    blocks, lines = _PUTTY_BLOCK.findall(text), list(_KIND_AND_START.finditer(text))
    if len(blocks) + len(lines) != 1:
        raise HalokeyError(_(_SEVERAL if blocks or lines else _NO_KEY).format(name=name))
    if blocks:
        return _from_putty_block(blocks[0], name)
    kind, rest = lines[0][1], text[lines[0].end() :]
    _require_known(kind, name)
    encoded = ""
    for piece in re.finditer(r"\S+", rest):  # A mail may have broken the line.
        encoded += piece[0]
        if _kind_of(encoded) == kind:
            return _checked(kind, encoded, rest[piece.end() :].partition("\n")[0], name)
    raise HalokeyError(_(_BROKEN).format(name=name))


def _text_of(content: bytes) -> str:
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))  # As PowerShell writes it.
    try:
        text = content.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    lines = re.split(r"\r\n|\r|\n", text.rstrip("\x1a"))
    return "\n".join(line.lstrip("> \t").rstrip() for line in lines)


def _from_putty_block(block: str, name: str) -> PublicKey:
    lines = block.replace("\\\n", "").split("\n")
    headers = dict(line.split(":", 1) for line in lines if ":" in line)
    encoded = "".join(line for line in lines if ":" not in line)
    parts = _parts_of(encoded)
    if parts:
        _require_known(parts[0].decode(errors="replace"), name)
    if kind := _kind_of(encoded):
        return _checked(kind, encoded, headers.get("Comment", "").strip(' "'), name)
    raise HalokeyError(_(_BROKEN).format(name=name))


def _parts_of(encoded: str) -> list[bytes]:
    """The strings of RFC 4251 that a key consists of; none if it is not made of such."""
    try:
        rest = base64.b64decode(encoded, validate=True)
    except ValueError:
        return []
    parts = []
    while rest:
        end = 4 + int.from_bytes(rest[:4])
        if end > len(rest):
            return []
        parts.append(rest[4:end])
        rest = rest[end:]
    return parts


def _kind_of(encoded: str) -> str | None:
    """None unless it is a whole key."""
    name, *parts = _parts_of(encoded) or [b""]
    kind = name.decode(errors="replace")
    lengths = _KINDS.get(kind)
    if lengths is None or len(lengths) != len(parts):
        return None
    fits = all(length in (None, len(part)) for length, part in zip(lengths, parts, strict=True))
    return kind if fits else None


def _require_known(kind: str, name: str) -> None:
    if kind not in _KINDS:
        message = _("The key in {name} is of a kind that is not taken ({kind}). Ask for an Ed25519 key.")
        raise HalokeyError(message.format(name=name, kind=kind[:60]))


def _checked(kind: str, encoded: str, comment: str, name: str) -> PublicKey:
    if kind == _RSA and (bits := int.from_bytes(_parts_of(encoded)[2]).bit_length()) not in _RSA_BITS:
        message = _("The RSA key in {name} has {bits} bits; it needs {least} to {most}.")
        raise HalokeyError(message.format(name=name, bits=bits, least=_RSA_BITS[0], most=_RSA_BITS[-1]))
    # sshd reads options only at the start of a line, so a comment is harmless while it cannot end its line.
    shown = "".join(character if character.isprintable() else " " for character in comment)
    canonical = base64.b64encode(base64.b64decode(encoded)).decode()
    return PublicKey(kind, canonical, " ".join(shown.split())[:_LONGEST_COMMENT].rstrip())
