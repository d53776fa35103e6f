"""What sshd runs for a key of `halokey access`, whatever the client asks for.

    python -I -m halokey_tui.commands.remote ROLE FINGERPRINT STORE KEYS_FILE

It is a program of its own, not a command of `halokey`: the environment must be clean before click sees it.
"""

import os
import re
import shlex
import signal
import sys
import threading
import time
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from halokey.errors import HalokeyError
from halokey.i18n import _, locale_language, set_language, translate_libraries
from halokey.ssh.grants import Role
from halokey.ssh.keys_file import KeysFile
from halokey.store import Actor, Store
from halokey.store.error_log import log_error
from halokey_tui.commands.root import ending_plainly, halokey
from halokey_tui.session import Session

REMOTE_COMMANDS = (
    "export",
    "report",
    "stats",
    "analyse",
    "sky",
    "import -",
    "decode -",
    "send",
    "receive -",
    "status",
)
_LONGEST_COMMAND = 4096
_TERMINAL_NAME = re.compile(r"[\w.+-]{1,40}", re.ASCII)


def harmless_hints(environment: Mapping[str, str], language: str) -> dict[str, str]:
    """All that is kept of an environment that the client may have filled."""
    hints = {"LANGUAGE": language}
    if _TERMINAL_NAME.fullmatch(environment.get("TERM", "")):
        hints["TERM"] = environment["TERM"]
    if environment.get("NO_COLOR"):
        hints["NO_COLOR"] = "1"
    return hints


def arguments_for(asked: str, role: Role, *, has_terminal: bool) -> list[str]:
    """What `halokey` is to run. No shell sees the client's words: only their quotes are read."""
    offer = _("These commands work over SSH: {commands}.").format(commands=", ".join(REMOTE_COMMANDS))
    if not asked.strip():
        if has_terminal:
            return ["enter"] if role.observer else []
        raise HalokeyError(_("The screens need a terminal: log in with ssh -t.") + " " + offer)
    try:
        words = shlex.split(asked) if len(asked) <= _LONGEST_COMMAND else []
    except ValueError:
        raise HalokeyError(_("A quotation mark in the command is not closed.") + " " + offer) from None
    words = words[words[:1] == ["halokey"] :]
    if not words or words[0] not in (command.split()[0] for command in REMOTE_COMMANDS):
        raise HalokeyError(_("That is not possible over SSH.") + " " + offer)
    return words


def _seal(folder: Path, actor: Actor) -> None:
    """Close the ways by which Python or the terminal would stop the program, or show its insides."""

    def log(failure: Any) -> None:
        log_error(folder, actor.name, failure.exc_value or failure.exc_type())

    threading.excepthook = sys.unraisablehook = log
    warnings.simplefilter("ignore")
    if sys.platform != "win32":
        time.tzset()
        for number in (signal.SIGTSTP, signal.SIGQUIT):
            signal.signal(number, signal.SIG_IGN)


def main() -> None:
    asked, hints = os.environ.get("SSH_ORIGINAL_COMMAND", ""), harmless_hints(os.environ, locale_language())
    os.environ.clear()
    os.environ.update(hints)
    set_language(hints["LANGUAGE"])
    translate_libraries(hints["LANGUAGE"])
    role_name, fingerprint, store_name, keys_name = sys.argv[1:]
    role, folder = Role.parse(role_name), Path(store_name)
    actor = KeysFile(Path(keys_name)).actor(role, fingerprint, folder)
    with ending_plainly(folder, actor):
        _seal(folder, actor)
        session = Session(Store(folder, actor), remote=True)
        arguments = arguments_for(asked, role, has_terminal=sys.stdin.isatty())
        halokey.main(arguments, prog_name="halokey", obj=session)


if __name__ == "__main__":
    main()
