"""`halokey access`: who may log in over SSH."""

from pathlib import Path

import click

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.ssh.grants import Grant, Role
from halokey.ssh.keys_file import KeysFile, default_keys_file
from halokey.ssh.public_keys import read_public_key
from halokey.text import printable
from halokey_tui.commands.common import (
    Command,
    input_name,
    local_path,
    read_input,
    session,
    tell,
    write_output,
)


def _file_option(command: Command) -> Command:
    def opened(ctx: click.Context, option: click.Parameter, name: str | None) -> KeysFile:
        return KeysFile(default_keys_file() if name is None else local_path(name))

    explanation = _("The file to use instead of ~/.ssh/authorized_keys.")
    return click.option("--file", "keys", metavar="FILE", callback=opened, help=explanation)(command)


def _store_folder() -> Path:
    return session().store.folder.resolve()


def _show(grants: list[Grant]) -> None:
    observers = session().store.observers()
    rows = [
        (
            grant.role.name.removeprefix("observer-"),
            observers.name_of(grant.role.observer or 0),
            grant.key.fingerprint,
            grant.key.comment,
        )
        for grant in sorted(grants, key=lambda grant: (grant.role.observer or 0, grant.role.name))
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (
        "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True) if width) for row in rows
    )
    write_output("".join(printable(line.rstrip()) + "\n" for line in lines))


@click.group(help=_("Let people log in over SSH, each with a key of their own."))
def access() -> None:
    session()


@access.command(
    help=_("Tie a public key to WHO: an observer's number, or keeper (keeper-NAME if there are several).")
)
@click.argument("who")
@click.argument("key_file", metavar="KEYFILE")
@_file_option
def add(who: str, key_file: str, keys: KeysFile) -> None:
    role = Role.parse(who)
    grant = Grant(role, read_public_key(read_input(key_file), input_name(key_file)), _store_folder())
    tell(_("This key may now log in:") if keys.add(grant) else _("This key could already log in:"))
    _show([grant])
    if role.observer and role.observer not in session().store.observers():
        tell(_("No observer has this number yet. They can register after logging in."))


@access.command("list", help=_("List the keys that may log in to this store."))
@_file_option
def list_keys(keys: KeysFile) -> None:
    grants = keys.grants()
    own = [grant for grant in grants if grant.store == _store_folder()]
    _show(own)
    if not own:
        tell(_("No key may log in to this store yet. Add one with: halokey access add WHO KEYFILE"))
    _name_other_stores(grants)


@access.command(help=_("Withdraw all keys of WHO, or the one key with that fingerprint."))
@click.argument("which", metavar="WHO|FINGERPRINT")
@_file_option
def remove(which: str, keys: KeysFile) -> None:
    role = None if which.startswith("SHA256:") else Role.parse(which)
    removed = keys.remove(
        lambda grant: grant.key.fingerprint == which or (grant.role, grant.store) == (role, _store_folder())
    )
    if not removed:
        _name_other_stores(keys.grants())
        raise HalokeyError(_("{which} has no key here. See: halokey access list").format(which=which))
    tell(_("Withdrawn; whoever is still logged in can save nothing more:"))
    _show(removed)


def _name_other_stores(grants: list[Grant]) -> None:
    for store in sorted({grant.store for grant in grants} - {_store_folder()}):
        tell(_("There are also keys for the store in {store}; HALOKEY_HOME chooses it.").format(store=store))
