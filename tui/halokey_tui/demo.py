"""A session on made-up data, in a temporary store."""

from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryDirectory

from msgspec.structs import asdict, replace

from halokey.demo import made_up_archive
from halokey.errors import HalokeyError
from halokey.halo.calendar import Month
from halokey.i18n import _
from halokey.settings import Settings
from halokey.store import Actor, Edit, Edits, Store
from halokey_tui.session import Session

_RECORDS = 4000


@contextmanager
def demo_session(settings: Settings) -> Iterator[Session]:
    """It looks and speaks as `settings` say, and knows nothing else of the real store."""
    try:
        temporary = TemporaryDirectory(prefix="halokey-demo-", ignore_cleanup_errors=True)
    except OSError as error:
        message = _("The demo needs a temporary folder: {cause}.")
        raise HalokeyError(message.format(cause=error.strerror)) from None
    with temporary as folder:
        entries, records = made_up_archive(_RECORDS, Month.current())
        edits = Edits([Edit(None, record) for record in records], [Edit(None, entry) for entry in entries])
        # By another actor, so that the visitor's undo never empties the demo.
        Store(folder, Actor("demo")).apply("import", edits, _("made-up data"))
        session = Session(Store(folder), demo=True)
        session.change_settings(**asdict(replace(settings, observer=entries[0].observer, month=None)))
        yield session
