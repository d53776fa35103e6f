"""What the screens of the monthly round share."""

import tempfile
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Generic

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container
from textual.content import Content

from halokey.errors import HalokeyError
from halokey.formats.mail_draft import parse_address
from halokey.halo.calendar import Month
from halokey.halo.fields import parse_observer
from halokey.halo.words import observer_in_words
from halokey.i18n import N_, _
from halokey.months import addresses
from halokey.months.sending import Draft
from halokey.months.wording import Line, Tone
from halokey.user_files import cause_of, write_file
from halokey_tui import desktop, keys
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.choose_file import SaveFileDialog
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.menu import choose
from halokey_tui.dialogs.opening import can_open
from halokey_tui.themes import ACCENT, BAD, DIM, GOOD, WARN
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.long_list import LongList, Row
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.options import Option, observer_options
from halokey_tui.widgets.questions import Ask, Pick
from halokey_tui.widgets.scroller import Scroller
from halokey_tui.widgets.text import FittedText, Text, hanging, joined, lines, spread, text

MONTHS = Binding.Group(N_("Month"))
TURN_MONTH = [
    Binding(keys.LEFT, "turn(-1)", N_("Month"), group=MONTHS, priority=True),
    Binding(keys.RIGHT, "turn(1)", N_("Month"), group=MONTHS, priority=True),
]
_STYLES: dict[Tone, str] = {"plain": "", "heading": ACCENT, "added": GOOD, "removed": BAD, "warning": WARN}


def styled(said: Iterable[Line], width: int) -> Content:
    """A line that is too long goes on behind its sign."""
    return lines(
        text(
            hanging(line.text[:2], line.text[2:], width) if line.text[1:2] == " " else line.text,
            _STYLES[line.tone],
        )
        for line in said
    )


def with_tip(words: Text, for_plus: str) -> Callable[[int], Content]:
    """The key bar of a narrow window has no room for what `+` does."""
    tip = joined(text("+ ", ACCENT), text(for_plus, DIM)) if for_plus else ""
    return partial(spread, words, tip)


class ListScreen(BaseScreen[None], Generic[Row]):
    """A few lines, a list below them, and the current row's detail."""

    BINDINGS = [Binding(keys.SWITCH, "app.focus_next", N_("List, detail"), show=False, system=True)]
    DEFAULT_CSS = """
    ListScreen {
        #lead {
            padding: 0 1;
        }

        .detail {
            height: 48%;
        }
    }
    """
    MAY_SPLIT = False
    """Whether the detail stands beside the list in a wide window. Key lines are too long for that."""

    def __init__(self, title: str, empty: str = "", header: Callable[[int], Text] | None = None) -> None:
        super().__init__()
        self.title = title
        self.lead = FittedText(id="lead")
        self.rows = LongList[Row](self.row, empty=empty, header=header, classes="panel")
        self._detail = FittedText()
        self._detail_box = Scroller(self._detail, classes="panel detail")

    def row(self, item: Row, width: int) -> Text:
        raise NotImplementedError

    def detail(self, item: Row, width: int) -> Text:
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self.lead
        yield Container(self.rows, self._detail_box, classes="split" if self.MAY_SPLIT else "")

    def on_mount(self) -> None:
        self.store_changed()

    def on_long_list_highlighted(self) -> None:
        item = self.rows.current
        self._detail.update("" if item is None else lambda width: self.detail(item, width))
        self._detail_box.display = item is not None
        self._detail_box.scroll_home(animate=False)
        self.refresh_bindings()

    def save(self, work: Callable[[], object], said: str = "") -> None:
        change(self.app, work, said, self.store_changed)

    def save_if_confirmed(
        self, title: str, question: Text, yes: str, work: Callable[[], object], said: str = ""
    ) -> None:
        confirm(self.app, title, question, yes, partial(self.save, work, said))


def change(
    app: BaseApp, work: Callable[[], object], said: str = "", then: Callable[[], object] | None = None
) -> None:
    """Off the screen's thread, since the store may be busy."""

    def done(_result: object) -> None:
        if said:
            app.say(said)
        if then:
            then()

    app.run_job(_("Saving"), lambda _progress: work(), done)


def ask_observer(app: BaseApp, initial: int | None) -> Ask[int]:
    if options := observer_options(app.session.store.observers()):
        return Pick(_("Observer"), options, initial)
    if not initial:
        raise HalokeyError(_("There are no observers yet. Add one under Observers in the menu."))
    return Ask(_("Observer"), parse_observer, figures=True)


def ask_month(initial: Month | None) -> Ask[Month]:
    month = initial or Month.current().plus(-1)
    return Ask(_("Month"), Month.parse, f"{month.month}/{month.year}", figures=True)


def _ask_address(initial: str, hint: str) -> Ask[str]:
    return Ask(_("Mail address"), lambda typed: typed and parse_address(typed), initial, hint=hint)


def edit_centre_address(app: BaseApp, then: Callable[[], object] | None = None) -> None:
    store = app.session.store
    hint = _("It is remembered. If you leave it empty, your mail program asks for it.")
    address = _ask_address(addresses.remembered(store).centre, hint)

    def submit() -> None:
        change(app, partial(addresses.remember, store, centre=address.answer), then=then)

    app.push_screen(FormDialog(_("The data centre's address"), [address], submit))


def edit_address(app: BaseApp, observer: int, then: Callable[[], object] | None = None) -> None:
    store = app.session.store
    store.actor.require_own(observer)
    known = addresses.address_of(store, observer)
    address = _ask_address(known.address if known else "", _("Only its owner and the keeper can see it."))
    languages = [Option("de", "Deutsch", "1"), Option("en", "English", "2")]
    wording = Pick(
        _("Language"), languages, known.language if known else app.session.settings.chosen_language()
    )

    def submit() -> None:
        answers = address.answer, wording.answer
        save = partial(change, app, partial(addresses.set_address, store, observer, *answers), "", then)
        if known and answers != (known.address, known.language):
            question = lines([f"- {known.address} ({known.language})", "+ {} ({})".format(*answers)])
            confirm(app, who, question, _("Replace it"), save)
        else:
            save()

    who = observer_in_words(observer, store.observers())
    app.push_screen(FormDialog(who, [address, wording], submit))


def hand_over(app: BaseApp, title: str, draft: Draft, written: Callable[[], object]) -> None:
    """To the mail program where there is one, and else to a file. `written` runs in a thread."""

    def saved(path: Path) -> None:
        change(app, written, _("Open {name} with your mail program, and send it.").format(name=path))

    def save() -> None:
        app.push_screen(SaveFileDialog(title, draft.name, lambda: draft.content, saved))

    def offer_file() -> None:
        items = [
            Item(_("Done"), lambda: None),
            Item(_("Save it as a file"), save, _("to attach it to a mail of your own")),
        ]
        choose(app, title, items, _("The mail opens in your mail program. Send it from there."))

    if not can_open(app):
        save()
        return
    try:
        path = Path(tempfile.mkdtemp(prefix="halokey-")) / draft.name
    except OSError as error:
        message = _("{name} cannot be written: {cause}.")
        raise HalokeyError(message.format(name=draft.name, cause=cause_of(error))) from None
    write_file(path, draft.content)
    desktop.open_file(path)
    change(app, written, then=offer_file)
