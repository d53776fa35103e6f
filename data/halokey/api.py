"""Where the stable names live. Programs import them from `halokey` itself."""

from halokey.decoding.documents import decode as decode
from halokey.decoding.documents import decode_file as decode_file
from halokey.errors import HalokeyError as HalokeyError
from halokey.formats.reader import read_records as read_records
from halokey.formats.writers import write_observations as write_observations
from halokey.halo.keyline import key_line as key_line
from halokey.halo.observation import Observation as Observation
from halokey.halo.query import parse_query as parse_query
from halokey.reading import Problem as Problem
from halokey.reading import Reading as Reading
from halokey.reading import Report as Report
from halokey.store import Store as _Store


class Store(_Store):
    """A program must not take a part of the records for all of them, so damage raises."""

    passes_over_damage = False
