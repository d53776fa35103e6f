"""An `authorized_keys` file: halokey's lines in it are changed, all others stay byte for byte."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.ssh.grants import Grant, Role
from halokey.store import Actor, disk, lock
from halokey.user_files import cannot_write, read_file

_PRIVATE_FOLDER, _PRIVATE_FILE = 0o700, 0o600


def default_keys_file() -> Path:
    return Path.home() / ".ssh" / "authorized_keys"


def _hand_over(path: Path, owner: os.stat_result) -> None:
    """What root makes in somebody's home must be theirs: sshd reads it with their rights."""
    if sys.platform != "win32" and os.geteuid() == 0:
        os.chown(path, owner.st_uid, owner.st_gid, follow_symlinks=False)


def _make_folder(folder: Path) -> None:
    if not folder.is_dir():
        _make_folder(folder.parent)
        folder.mkdir(_PRIVATE_FOLDER, exist_ok=True)
        _hand_over(folder, folder.parent.stat())


class KeysFile:
    def __init__(self, path: Path) -> None:
        self.path = path.absolute()

    def grants(self) -> list[Grant]:
        return [grant for grant in map(Grant.of_line, self._lines()) if grant]

    def add(self, grant: Grant) -> bool:
        """False if it was there already; its command is then written anew, for a halokey that has moved."""
        line = grant.line(self.path) + "\n"
        with self._editing() as lines:
            for number, old in enumerate(lines):
                if grant.key.encoded in old.split() and not old.lstrip().startswith("#"):
                    self._require_same(grant, Grant.of_line(old), number + 1)
                    lines[number] = grant.renewed(old, self.path)
                    return False
            if lines and not lines[-1].endswith("\n"):
                lines[-1] += "\n"
            lines.append(line)
        return True

    def _require_same(self, grant: Grant, found: Grant | None, line_number: int) -> None:
        """sshd goes by the first line that has the key, so a second one would deceive."""
        if found is None:
            message = _("This key already has another use, in line {line} of {file}. Use a key of its own.")
            raise HalokeyError(message.format(line=line_number, file=self.path))
        if found != grant:
            message = _("This key already belongs to {role}, for the store in {store}. Remove it first.")
            raise HalokeyError(message.format(role=found.role.name, store=found.store))

    def remove(self, is_meant: Callable[[Grant], bool]) -> list[Grant]:
        if not any(map(is_meant, self.grants())):
            return []
        with self._editing() as lines:
            removed = {line: grant for line in lines if (grant := Grant.of_line(line)) and is_meant(grant)}
            lines[:] = [line for line in lines if line not in removed]
        return list(removed.values())

    def actor(self, role: Role, fingerprint: str, store: Path) -> Actor:
        """Whoever logged in by that key. They may write only while its line is here."""

        def still_admitted() -> bool:
            try:
                grants = [Grant.of_line(line) for line in self._lines() if fingerprint in line]
            except HalokeyError:
                return False
            wanted = role, fingerprint, store
            return any(
                (grant.role, grant.key.fingerprint, grant.store) == wanted for grant in grants if grant
            )

        return Actor(role.name, role.observer, still_admitted)

    def _lines(self) -> list[str]:
        content = read_file(self.path) if os.path.lexists(self.path) else b""
        # Only a line feed ends a line for sshd.
        *whole, rest = content.decode(errors="surrogateescape").split("\n")
        return [line + "\n" for line in whole] + ([rest] if rest else [])

    @contextmanager
    def _editing(self) -> Iterator[list[str]]:
        try:
            _make_folder(self.path.parent)
            with lock.locked(self.path.with_name(f"{self.path.name}.lock")):
                lines = self._lines()
                yield lines
                self._write("".join(lines).encode(errors="surrogateescape"))
        except OSError as error:
            raise cannot_write(self.path, error) from None

    def _write(self, content: bytes) -> None:
        """Whole or not at all, and with an owner and a mode that sshd accepts."""
        path = self.path.resolve()
        old = path.stat() if path.exists() else None

        def adjust(new: Path) -> None:
            new.chmod(old.st_mode if old else _PRIVATE_FILE)
            _hand_over(new, old or path.parent.stat())

        disk.write_atomically(path, content, adjust)
