"""`halokey` itself: finding a command, and how errors end it."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import click

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.store import Actor, default_folder
from halokey.store.error_log import LOG_FILE, log_error
from halokey.store.health import damage_in_words
from halokey_tui.commands.catalogue import COMMANDS, load_command
from halokey_tui.commands.common import EXIT_FAILED, EXIT_PROBLEMS, existing_session, session, tell


@contextmanager
def ending_plainly(folder: Path | None = None, actor: Actor | None = None) -> Iterator[None]:
    """Whatever goes wrong ends in one message. The traceback goes to the log in the store's folder."""
    try:
        yield
    except Exception as error:  # noqa: BLE001 - this is the one place
        message = str(error) if isinstance(error, HalokeyError) else _logged(error, folder, actor or Actor())
        with suppress(OSError):  # The line may be gone.
            tell(message)
        sys.exit(EXIT_FAILED)


def _logged(error: Exception, folder: Path | None, actor: Actor) -> str:
    folder = folder or default_folder()
    is_logged = log_error(folder, actor.name, error)
    if isinstance(error, MemoryError):
        return _("The memory ran out. All that was saved is safe. Try fewer records at a time.")
    message = _("halokey met an unexpected error and has stopped. All that was saved is safe.")
    if actor.is_login:
        return message + " " + _("Please tell the keeper what you were doing.")
    details = folder / LOG_FILE if is_logged else f"{type(error).__name__}: {error}"
    return message + " " + _("Details: {details}").format(details=details)


class _Root(click.Group):
    def main(self, *arguments: Any, **options: Any) -> Any:
        store = options["obj"].store if options.get("obj") else None
        with ending_plainly(store.folder, store.actor) if store else ending_plainly():
            return super().main(*arguments, **options)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return load_command(cmd_name) if cmd_name in COMMANDS else None

    def invoke(self, ctx: click.Context) -> Any:
        try:
            result = super().invoke(ctx)
        except HalokeyError as error:
            tell(str(error))
            _name_damaged_files(ctx, but=error)
            ctx.exit(EXIT_FAILED)
        except KeyboardInterrupt:
            tell(_("Interrupted."))
            ctx.exit(EXIT_FAILED)
        if (current := existing_session(ctx)) and (warning := current.back_up_if_due()):
            tell(warning)
        is_damaged = _name_damaged_files(ctx)
        ctx.exit(result or (EXIT_PROBLEMS if is_damaged else 0))


def _name_damaged_files(ctx: click.Context, but: Exception | None = None) -> bool:
    current = existing_session(ctx)
    damage = list(current.store.damaged.values()) if current else []
    for message in damage_in_words(damage):
        if message not in str(but):
            tell(message)
    return bool(damage)


@click.group(
    cls=_Root,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
    help=_("Key in, keep and analyse ice halo observations. Without a command it opens the menu."),
    epilog=_("The store is in the folder that HALOKEY_HOME names, or else in your data folder."),
)
@click.version_option(package_name="halokey")
@click.pass_context
def halokey(ctx: click.Context) -> None:
    if ctx.invoked_subcommand is None:
        from halokey_tui.launch import launch

        launch(session())
