"""Which commands there are. Each one's module is imported only when it runs, so that all start quickly."""

from collections.abc import Callable
from types import ModuleType

import click


def _interactive() -> ModuleType:
    from halokey_tui.commands import interactive

    return interactive


def _files() -> ModuleType:
    from halokey_tui.commands import files

    return files


def _check() -> ModuleType:
    from halokey_tui.commands import check

    return check


def _history() -> ModuleType:
    from halokey_tui.commands import history

    return history


def _backup() -> ModuleType:
    from halokey_tui.commands import backup

    return backup


def _statistics() -> ModuleType:
    from halokey_tui.commands import statistics

    return statistics


def _decode() -> ModuleType:
    from halokey_tui.commands import decode

    return decode


def _months() -> ModuleType:
    from halokey_tui.commands import months

    return months


def _sky() -> ModuleType:
    from halokey_tui.commands import sky

    return sky


def _repair() -> ModuleType:
    from halokey_tui.commands import repair

    return repair


def _access() -> ModuleType:
    from halokey_tui.commands import access

    return access


COMMANDS: dict[str, Callable[[], ModuleType]] = {
    "enter": _interactive,
    "demo": _interactive,
    "import": _files,
    "export": _files,
    "observers": _files,
    "check": _check,
    "undo": _history,
    "history": _history,
    "backup": _backup,
    "restore": _backup,
    "report": _statistics,
    "stats": _statistics,
    "analyse": _statistics,
    "publish": _statistics,
    "sky": _sky,
    "decode": _decode,
    "send": _months,
    "receive": _months,
    "status": _months,
    "repair": _repair,
    "access": _access,
}


def load_command(name: str) -> click.Command:
    members = vars(COMMANDS[name]()).values()
    command = next(one for one in members if isinstance(one, click.Command) and one.name == name)
    command.short_help = (command.help or "").partition(". ")[0].rstrip(".") + "."  # Else click cuts it off.
    return command
