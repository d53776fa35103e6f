"""The DOS program's `.HAL`: records of 22 packed bytes, a length byte and the remark."""

from halokey.formats import cells, code_pages, keylines, limits, observation_rows
from halokey.formats.contents import RECORD, Contents, Source, UnreadableError
from halokey.formats.plain_text import tidied
from halokey.halo import fields
from halokey.halo.halo_types import LOWER_PILLARS, UPPER_PILLARS
from halokey.halo.observation import Observation
from halokey.halo.sectors import LETTERS, SECTORS_LENGTH
from halokey.i18n import _

VERSION = 25

_PACKED_BYTES = 22
# The width of each coded field, most significant bit first, after the version byte.
_BITS = dict(
    zip(fields.CODED_FIELDS, (7, 3, 7, 4, 5, 2, 5, 6, 3, 7, 4, 4, 4, 7, 3, 3, 2, 4, 7, 7, 7, 7), strict=True)
)
_BLANK_ORIGIN = 3
_SECTOR_CHARACTERS = str.maketrans("0123456789abcdef", f" {LETTERS}/-?????")
_END_OF_FILE = b"\x1a"


def is_dos_binary(content: bytes) -> bool:
    """Whether the first record is likely one, or else the version byte recurs where a second must begin."""
    if content[:1] != bytes([VERSION]) or len(content) <= _PACKED_BYTES:
        return False
    second = _PACKED_BYTES + 1 + content[_PACKED_BYTES]
    try:
        return content[second : second + 1] == content[:1] or keylines.has_likely_start(_unpack(content, ""))
    except UnreadableError:
        return False


def read_dos_binary(content: bytes, name: str, encoding: str | None = None) -> Contents:
    contents, source = Contents(name, _("DOS program (.HAL)")), Source(name, RECORD)
    start, number, filled = 0, 1, len(content.rstrip(_END_OF_FILE))
    while start < filled:
        head = content[start : start + _PACKED_BYTES + 1]
        end = start + len(head) + head[-1]
        if cause := _reason_to_stop(head, is_whole=len(head) > _PACKED_BYTES and end <= len(content)):
            rest = _("Reading stopped here, {count} bytes before the end.").format(count=len(content) - start)
            contents.reject(UnreadableError(cause, rest), number, head.hex(" "), source)
            break
        try:
            remark = content[start + len(head) : end].decode(encoding or code_pages.DOS, errors="replace")
            contents.add(_unpack(head, remark), number, source)
        except UnreadableError as error:
            contents.reject(error, number, head.hex(" "), source)
        start, number = end, number + 1
        limits.require_within(number - 1, limits.MOST_LINES, limits.TOO_MANY_LINES, name)
    return contents


def other_version(version: int) -> str:
    message = _(
        "The record has version {version}, but only {known} is known. Export it as CSV in the DOS program."
    )
    return message.format(version=version, known=VERSION)


def _reason_to_stop(head: bytes, *, is_whole: bool) -> str:
    """After any of these, nobody knows where the next record begins."""
    if head[0] != VERSION:
        return other_version(head[0])
    if not is_whole:
        return _("The file ends in the middle of this record.")
    if head[1] >> 1 == 0:
        return _("KK is 0, which stands for an observer above 99. Export the file as CSV in the DOS program.")
    return ""


def _unpack(head: bytes, remark: str) -> Observation:
    bits, left = int.from_bytes(head[:_PACKED_BYTES]), (_PACKED_BYTES - 1) * 8
    values: dict[fields.Field, int | None] = {}
    for field, width in _BITS.items():
        left -= width
        all_set = (1 << width) - 1
        value = bits >> left & all_set
        blank = _BLANK_ORIGIN if field is fields.ORIGIN else all_set
        values[field] = None if value == blank and field is not fields.DAY else value
    upper, lower = values.pop(fields.UPPER_PILLAR), values.pop(fields.LOWER_PILLAR)
    halo = values[fields.HALO]
    # The heights that a halo type does not use hold leftovers.
    upper, lower = upper if halo in UPPER_PILLARS else None, lower if halo in LOWER_PILLARS else None
    cells.require_place(fields.UPPER_PILLAR, upper)
    cells.require_place(fields.LOWER_PILLAR, lower)
    row = [
        *("" if value is None else str(value) for value in values.values()),
        cells.write_heights(upper, lower),
        head[:_PACKED_BYTES].hex()[-SECTORS_LENGTH:].translate(_SECTOR_CHARACTERS),
        tidied(remark),
    ]
    return observation_rows.read_row(row)
