"""Over SSH nothing can be saved, so a dialog names the command that fetches the file."""

import re
import shlex
from collections.abc import Sequence

from halokey.i18n import _
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.themes import STRONG
from halokey_tui.widgets.text import lines, text

_LIVE_IN_DOUBLE_QUOTES = re.compile(r'["$`\\!]')


def ssh_command(arguments: Sequence[str], file_name: str) -> str:
    """Quoted twice where need be: the user's shell reads it, and then the server does."""
    remote = shlex.join(arguments)
    if "'" in remote:
        remote = shlex.quote(remote) if _LIVE_IN_DOUBLE_QUOTES.search(remote) else f'"{remote}"'
    return f"ssh HOST {remote} > {file_name}"


def fetching_dialog(title: str, arguments: Sequence[str], file_name: str) -> TextDialog:
    advice = _(
        "Run this as one line on your own computer, with the name that you log in with in place of HOST:"
    )
    return TextDialog(title, lines([advice, "", text(ssh_command(arguments, file_name), STRONG)]))
