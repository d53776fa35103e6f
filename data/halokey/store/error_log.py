"""The log of errors in the store's folder, for what users are not shown."""

from datetime import UTC, datetime
from pathlib import Path

from halokey.store import disk
from halokey.text import printable

LOG_FILE = "errors.log"
_LARGEST_LOG = 2**20


def log_error(folder: Path, who: str, error: BaseException) -> bool:
    """Add the error with its traceback. False if the disk does not take it."""
    import traceback  # Late: most runs need none.

    details = printable("".join(traceback.format_exception(error)), keep="\n")
    path = folder / LOG_FILE
    try:
        disk.make_folder(folder, shared=False)
        if path.exists() and path.stat().st_size > _LARGEST_LOG:
            path.replace(path.with_name(f"{LOG_FILE}.old"))
        with path.open("a", encoding="utf-8") as log:
            log.write(f"--- {datetime.now(UTC):%Y-%m-%d %H:%M:%S} UTC {who}\n{details}")
        disk.share_like_parent(path)
    except OSError:
        return False
    return True
