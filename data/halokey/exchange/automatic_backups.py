"""A backup on the first change of each day, and the weeding of the older ones."""

import re
import shutil
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec

from halokey.errors import HalokeyError
from halokey.halo.calendar import now_cet
from halokey.i18n import _
from halokey.store import NotAllowedError, Store, StoreBusyError, disk, layout, lock
from halokey.user_files import cannot_write

if TYPE_CHECKING:
    from halokey.store.snapshot import Snapshot

DAYS_KEPT = 7
MONTHS_KEPT = 12
_ROOM_TO_SPARE = 3
"""In backups. Each holds all photos, so they may fill a disk."""
_USUAL_FOLDER = "backups"
_NAME = re.compile(r"halokey-auto-([0-9]{4}-[0-9]{2}-[0-9]{2})\.zip")


class _Choice(msgspec.Struct):
    folder: str | None = None


def usual_folder(store: Store) -> Path:
    return store.folder / _USUAL_FOLDER


def backup_folder(store: Store) -> Path:
    """The choice belongs to this computer, so it is in no backup."""
    with suppress(HalokeyError, OSError, msgspec.DecodeError, UnicodeDecodeError):
        if chosen := msgspec.json.decode(
            store.files.read(layout.BACKUP_SETTINGS) or b"{}", type=_Choice
        ).folder:
            return Path(chosen)
    return usual_folder(store)


def choose_folder(store: Store, folder: Path | None) -> None:
    """None for the usual one. Today's backup is written there at once, which shows that it can be.

    One that is there already stays: it may be the last of a lost store.
    """
    if store.actor.is_login:
        raise NotAllowedError(_("Backups are made and restored on the server itself, not over SSH."))
    if folder is not None:
        folder = folder.resolve()
        layout.refuse_own_file(store.folder, folder)
        _require_folder(folder)
        today = now_cet().date()
        if not store.is_empty() and today not in _backups_in(folder):
            _back_up(store, folder, today)
    with store.files.explaining_errors(), store.files.personal_files_locked():
        choice = _Choice(str(folder) if folder else None)
        disk.write_atomically(store.folder / layout.BACKUP_SETTINGS, msgspec.json.encode(choice))


def _require_folder(folder: Path) -> None:
    if not folder.is_dir():
        raise HalokeyError(_("The folder {name} is not there.").format(name=folder))


def _backups_in(folder: Path) -> dict[date, Path]:
    found = {}
    with suppress(OSError):
        for path in folder.iterdir():
            with suppress(ValueError):
                if match := _NAME.fullmatch(path.name):
                    found[date.fromisoformat(match[1])] = path
    return found


def automatic_backups(store: Store) -> list[tuple[date, Path]]:
    """The newest first."""
    found = {
        pair for folder in (backup_folder(store), usual_folder(store)) for pair in _backups_in(folder).items()
    }
    return sorted(found, reverse=True)


def snapshots(store: Store, first: Iterable["Snapshot"] = ()) -> Iterator["Snapshot"]:
    """`first`, then the whole automatic backups, the newest first. Each is read when it is asked for."""
    from halokey.exchange.backup import read_backup

    yield from first
    for _day, path in automatic_backups(store):
        try:
            backup = read_backup(path, path.name)
        except HalokeyError:
            continue
        yield backup.snapshot


def back_up_today(store: Store) -> str | None:
    """Unless today has a backup. Gives a warning for the user, if any. It holds up no writer."""
    chosen, usual, today = backup_folder(store), usual_folder(store), now_cet().date()
    if today in _backups_in(chosen):
        return None
    trouble = _attempt(store, chosen, today)
    if trouble and chosen != usual and (today in _backups_in(usual) or not _attempt(store, usual, today)):
        trouble += " " + _("Today's backup is in {name} instead.").format(name=usual)
    trouble = trouble or _lack_of_room(chosen, today)
    if trouble and store.actor.is_login:  # It names paths, and only the keeper can act on it.
        store.files.log(HalokeyError(trouble))
        return None
    return trouble and _("Automatic backup: {trouble}").format(trouble=trouble)


def _lack_of_room(folder: Path, today: date) -> str | None:
    with suppress(OSError, KeyError):
        if shutil.disk_usage(folder).free < _ROOM_TO_SPARE * _backups_in(folder)[today].stat().st_size:
            message = _("The disk with {name} is nearly full. Delete older backups, or choose another disk.")
            return message.format(name=folder)
    return None


def _attempt(store: Store, folder: Path, today: date) -> str | None:
    try:
        if store.is_empty():
            return None
        with lock.locked(store.folder / "backups.lock", lock.Patience(is_over=True)):
            if folder == usual_folder(store):
                disk.make_folder(folder)
            _require_folder(folder)
            if today not in _backups_in(folder):
                _back_up(store, folder, today)
    except StoreBusyError:
        pass  # Another program is making it.
    except HalokeyError as error:
        return str(error)
    except OSError as error:
        return str(cannot_write(folder, error))
    return None


def _back_up(store: Store, folder: Path, today: date) -> None:
    from halokey.exchange.backup import save_backup  # Late: most runs need none.

    path = folder / f"halokey-auto-{today}.zip"
    with suppress(OSError):
        for litter in folder.glob(".halokey-auto-*.tmp"):  # Of a program that was killed.
            litter.unlink()
    save_backup(store, path)
    with suppress(OSError):
        disk.share_like_parent(path)
        found = _backups_in(folder)
        for day in found.keys() - days_to_keep(list(found), today):
            found[day].unlink()


def days_to_keep(days: list[date], today: date) -> set[date]:
    """The latest ones, and the first of each of the latest months. A wrong clock must not cost the others."""
    past = sorted((day for day in days if day <= today), reverse=True)
    first_of_month = {(day.year, day.month): day for day in past}
    return {
        *past[:DAYS_KEPT],
        *list(first_of_month.values())[:MONTHS_KEPT],
        *(day for day in days if day > today),
    }
