"""A key tied to a role, and the line of `authorized_keys` that says so.

These lines outlive the halokey that wrote them: the module's name and its arguments must stay as they are.
"""

import re
import shlex
import site
import sys
from dataclasses import dataclass
from pathlib import Path

from halokey.errors import HalokeyError
from halokey.halo.fields import OBSERVER, parse_observer
from halokey.i18n import _
from halokey.ssh.public_keys import PublicKey, read_public_key
from halokey.store.changes import KEEPER, OBSERVER_PREFIX

_MODULE = "halokey_tui.commands.remote"
_KEEPER = re.compile(rf"{KEEPER}(-[a-z0-9]{{1,30}})?")
_QUOTED = r'(?:\\"|\\(?!")|[^"\\])*'  # For sshd, a backslash escapes only a quotation mark.
_OPTION = rf'[\w-]+(?:="{_QUOTED}")?'
_LINE = re.compile(rf'\s*(?:{_OPTION},)*?command="({_QUOTED})"(?:,{_OPTION})*\s+(.*)')


@dataclass(frozen=True)
class Role:
    name: str
    """As in the journal: `observer-06`, `keeper`, or `keeper-anna` for one of several."""
    observer: int | None = None

    @classmethod
    def parse(cls, text: str) -> "Role":
        if _KEEPER.fullmatch(text.lower()):
            return cls(text.lower())
        try:
            number = parse_observer(text.removeprefix(OBSERVER_PREFIX))
        except HalokeyError:
            message = _('"{text}" is neither an observer number (1 to {last}) nor keeper or keeper-NAME.')
            raise HalokeyError(message.format(text=text[:80], last=max(OBSERVER.values))) from None
        return cls(OBSERVER_PREFIX + OBSERVER.figures(number), number)


@dataclass(frozen=True)
class Grant:
    role: Role
    key: PublicKey
    store: Path

    def line(self, keys_file: Path) -> str:
        return f'restrict,pty,command="{self._command(keys_file)}" {self.key}'

    def renewed(self, line: str, keys_file: Path) -> str:
        """This grant's old line with today's command."""
        match = _LINE.match(line)
        assert match
        return line[: match.start(1)] + self._command(keys_file) + line[match.end(1) :]

    def _command(self, keys_file: Path) -> str:
        # Python ignores its variables and the current folder; -I would also hide a `pip install --user`.
        python = [sys.executable, "-EP" if site.ENABLE_USER_SITE else "-I", "-Xutf8"]
        words = [*python, "-m", _MODULE, self.role.name, self.key.fingerprint, self.store, keys_file]
        for word in map(str, words):
            if not word.isprintable():
                raise HalokeyError(_("The name {name} cannot stand in authorized_keys.").format(name=word))
        return shlex.join(map(str, words)).replace('"', '\\"')

    @classmethod
    def of_line(cls, line: str) -> "Grant | None":
        """None unless it is a line of halokey's that is in force. Options added by hand do not matter."""
        match = _LINE.match(line)
        if not match:
            return None
        try:
            *_python, module, role, _fingerprint, store, _file = shlex.split(match[1].replace('\\"', '"'))
            if module != _MODULE:
                return None
            kind, encoded, *comment = match[2].split(maxsplit=2)
            key = read_public_key(f"{kind} {encoded}".encode(), "")
            return cls(
                Role.parse(role), PublicKey(key.kind, key.encoded, "".join(comment).strip()), Path(store)
            )
        except (ValueError, HalokeyError):
            return None
