"""Over SSH nothing can be saved, so a page names the command that fetches the file."""

import re
import shlex
from collections.abc import Sequence

from halokey.i18n import _
from halokey_tui.page import Page
from halokey_tui.screens.forms import TextPage
from halokey_tui.widgets.lines import Line, text, wrap

_LIVE_IN_DOUBLE_QUOTES = re.compile(r'["$`\\!]')


def ssh_command(arguments: Sequence[str], file_name: str) -> str:
    """Quoted twice where need be: the user's shell reads it, and then the server does."""
    remote = shlex.join(arguments)
    if "'" in remote:
        remote = shlex.quote(remote) if _LIVE_IN_DOUBLE_QUOTES.search(remote) else f'"{remote}"'
    return f"ssh HOST {remote} > {file_name}"


def _how_to_fetch(command: str, width: int) -> list[Line]:
    advice = _(
        "Run this as one line on your own computer, with the name that you log in with in place of HOST:"
    )
    return [*wrap(advice, width), [], *wrap(text(command, "strong"), width)]


def fetching_page(title: str, arguments: Sequence[str], file_name: str) -> Page:
    command = ssh_command(arguments, file_name)
    return TextPage(title, lambda width: _how_to_fetch(command, width))
