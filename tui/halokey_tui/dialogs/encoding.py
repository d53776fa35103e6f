"""Choosing the encoding of files, as `--encoding` does."""

from collections.abc import Callable, Sequence
from functools import partial

from halokey.formats.code_pages import CODE_PAGES
from halokey.formats.plain_text import known_encoding, some_words
from halokey.i18n import _
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.menu import choose
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.questions import Ask


def choose_encoding(app: BaseApp, done: Callable[[str | None], object], words: Sequence[bytes] = ()) -> None:
    """Each code page shows how the doubtful `words` read in it. `None` leaves it to the content."""

    def ask_for_name() -> None:
        name = Ask(_("Encoding"), known_encoding)
        app.push_screen(FormDialog(_("Encoding"), [name], lambda: done(name.answer)))

    items = [Item(_("Tell it by the content"), partial(done, None))]
    for code_page, title in CODE_PAGES.items():
        reading = some_words([word.decode(code_page, errors="replace") for word in words])
        items.append(Item(_(title), partial(done, code_page), reading or code_page))
    items.append(Item(_("Another one"), ask_for_name, "cp1251, shift_jis, …"))
    question = _("In which line do the words look right?") if words else _("Where was the file written?")
    choose(app, _("Encoding"), items, question)
