"""TinyDB's way to the store's files."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import msgspec
from tinydb import Storage, TinyDB
from tinydb.middlewares import CachingMiddleware
from tinydb.table import Table

_Tables = dict[str, dict[str, Any]]


class StoreStorage(Storage):
    """Reads a file as the last commit left it, and writes into the transaction, never over the file."""

    def __init__(self, load: Callable[[], bytes | None], save: Callable[[bytes], None] | None) -> None:
        self._load = load
        self._save = save

    def read(self) -> _Tables:
        content = self._load()
        return {} if content is None else msgspec.json.decode(content, type=_Tables)

    def write(self, data: _Tables) -> None:
        assert self._save is not None, "The table was opened for reading."
        self._save(msgspec.json.encode(data))


@contextmanager
def open_table(
    load: Callable[[], bytes | None], save: Callable[[bytes], None] | None = None
) -> Iterator[Table]:
    """The file is loaded once, and saved once at the end if all went well.

    The database is new each time: its next id and its query cache would go stale across processes.
    """
    database = TinyDB(load, save, storage=CachingMiddleware(StoreStorage))  # type: ignore[no-untyped-call]
    yield database.table(database.default_table_name)
    database.close()
