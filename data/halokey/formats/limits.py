"""How much halokey reads. Each limit is set so that input just within it needs less than 2 GB of memory."""

from dataclasses import dataclass

from halokey.errors import HalokeyError
from halokey.i18n import N_, _

MIB = 2**20

LONGEST_LINE = 20_000
"""In characters, also of a cell. The longest real row has 132; a paragraph of a mail may have thousands."""
MOST_LINES = 500_000
"""Of a file with all that is packed in it. Forty years are 195,000."""
MOST_MAIL_LINES = 1_500_000
"""As it is saved: an attached photo takes some 50,000."""
MOST_UNREADABLE = 10_000
"""Lines of a file. One with more is not what it seems, and nobody would go through them."""
MOST_RECORDS = 2_000_000
"""Of all the files of one import: ten times the archive. If all are suspicious, that passes 2 GB."""
MOST_FILES = 20_000
"""In a folder, a zip file or a mailbox. A file for each observer and month of forty years makes 10,000."""
DEEPEST_NESTING = 8
"""Of zip files and forwarded mails in each other."""
LARGEST_TEXT = 100 * MIB
"""Forty years are 12 MB as CSV and 50 MB as JSON."""
LARGEST_HTML = 8 * MIB
LARGEST_UNPACKED = 320 * MIB
"""Of a zip file or workbook. A workbook of forty years unpacks to 120 MB."""
MOST_CELLS = 8_000_000
"""Of a workbook, from A1 to each sheet's last value: empty ones take memory too. Forty years: 4,500,000."""

TOO_MANY_LINES = N_("{name} has more than {limit} lines, the most that halokey reads. Split it.")
TOO_MANY_FILES = N_("{name} holds more than {limit} files, the most that halokey reads.")
TOO_MANY_CELLS = N_("The sheets of {name} span more than {limit} cells. Copy the table to a new workbook.")
_TOO_LARGE = N_("{name} is larger than {limit} MiB, the most that halokey reads.")


class LimitError(HalokeyError):
    """It ends the reading of the whole file, not just of the part that is too large."""


def require_within(amount: int, limit: int, message: str, name: str, unit: int = 1) -> None:
    if amount > limit:
        raise LimitError(_(message).format(name=name, limit=limit // unit))


def require_size(size: int, limit: int, name: str) -> None:
    require_within(size, limit, _TOO_LARGE, name, MIB)


@dataclass
class Allowance:
    """What one file has used up so far, with all the files in it."""

    name: str
    lines: int = 0
    files: int = 0
    unpacked: int = 0
    cells: int = 0

    def has_room(self, height: int, width: int) -> bool:
        return self.lines + height <= MOST_LINES and self.cells + height * width <= MOST_CELLS

    def use_lines(self, count: int) -> None:
        self.lines += count
        require_within(self.lines, MOST_LINES, TOO_MANY_LINES, self.name)

    def use_files(self, count: int) -> None:
        self.files += count
        require_within(self.files, MOST_FILES, TOO_MANY_FILES, self.name)

    def use_unpacked(self, size: int) -> None:
        self.unpacked += size
        message = N_("{name} unpacks to more than {limit} MiB, the most that halokey reads.")
        require_within(self.unpacked, LARGEST_UNPACKED, message, self.name, MIB)

    def use_cells(self, count: int) -> None:
        self.cells += count
        require_within(self.cells, MOST_CELLS, TOO_MANY_CELLS, self.name)
