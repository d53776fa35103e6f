"""What each key does in each place of the entry line: the source of its key bar and its help."""

from typing import NamedTuple

from halokey.entry import keys as line_keys
from halokey.entry.draft import Draft, RemarkMode
from halokey.entry.keypad import minus_is_backspace
from halokey.entry.settling import PLACE
from halokey.halo.fields import CODED_FIELDS, HALO, SECTORS
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.widgets.lines import Line, beside, heading, text, wrap


class Meaning(NamedTuple):
    keys: tuple[str, ...]
    short: str
    """For the key bar; empty if it is not shown there."""
    long: str
    shown: str = ""

    def hint(self) -> Hint:
        return Hint(self.keys, _(self.short or self.long), self.shown, in_bar=bool(self.short))


OPEN_EARLIER = (line_keys.UNKNOWN,)
TAKE_BACK = (line_keys.MINUS, line_keys.BACKSPACE)
SAVE = Meaning((keys.ENTER,), N_("Save"), N_("The rest is unknown; save, and begin a new line"))
BACK = Meaning(TAKE_BACK, N_("Erase"), N_("Take back one key, with all that it copied or filled in"))
ERASE_TEXT = BACK._replace(keys=(line_keys.BACKSPACE,))
COPY_GROUP = Meaning(
    (line_keys.COPY_GROUP,), N_("Copy group"), N_("The rest of this group as in the previous line")
)
COPY_TO_HALO = Meaning(
    (line_keys.COPY_TO_HALO,), N_("Copy to EE"), N_("Everything up to EE as in the previous line")
)
OVERTYPE = Meaning((line_keys.LEFT, line_keys.RIGHT), "", N_("Go to an earlier field to overtype it"))

IN_GROUPS = (
    SAVE,
    BACK,
    COPY_GROUP,
    Meaning(line_keys.SKIP, N_("Skip"), N_("The rest of this group is unknown")),
    COPY_TO_HALO,
    Meaning(
        (line_keys.UNKNOWN, line_keys.SPACE),
        N_("Unknown"),
        N_('One unknown figure. In zz, // is "no precipitation" and two spaces are "not stated"'),
    ),
    OVERTYPE,
)
IN_SECTORS = (
    Meaning((), "", N_("The sectors a-h. Two digits are a clockwise run: 35 is c-d-e"), "1-8"),
    Meaning((line_keys.UNKNOWN,), N_("Next run"), N_("The next run: 35/8 is c-d-e/h")),
    Meaning((line_keys.COPY_GROUP,), N_("Copy"), N_("The previous sectors")),
    Meaning(line_keys.SKIP, N_("Markers"), N_("On to the markers")),
    Meaning((line_keys.SPACE,), N_("Remark"), N_("On to the remark")),
)
AT_REMARK = (
    Meaning((line_keys.COPY_GROUP,), N_("Copy"), N_("The previous remark")),
    Meaning(line_keys.SKIP, N_("Markers"), N_("The markers: 1 kA, 2 kE, 3 UH, 4 UB and *")),
    Meaning((line_keys.SPACE,), "", N_("What follows is plain text, even + - and .")),
)
ON_EMPTY_LINE = (
    Meaning(OPEN_EARLIER, N_("Correct"), N_("Open the last line for correction; again: the one before")),
)
IN_CORRECTION = (
    Meaning(OPEN_EARLIER, N_("Earlier line"), N_("Open the line before this one")),
    Meaning(line_keys.SKIP, N_("Delete"), N_("Delete the line, after a question")),
    Meaning(TAKE_BACK, N_("Close"), N_("Close the line unchanged")),
)


def at_cursor(draft: Draft) -> tuple[Meaning, ...]:
    """The keys of a line that is being typed."""
    if draft.cursor in CODED_FIELDS:
        too_late = COPY_TO_HALO if PLACE[draft.cursor] >= PLACE[HALO] else None
        return tuple(meaning for meaning in IN_GROUPS if meaning is not too_late)
    erase = BACK if minus_is_backspace(draft) else ERASE_TEXT
    if draft.cursor is SECTORS:
        return SAVE, erase, *IN_SECTORS
    return SAVE, erase, *(AT_REMARK if draft.mode is RemarkMode.START else ())


def keypad_table(width: int) -> list[Line]:
    menu = Meaning((), "", N_("Menu"), keys.leave_text_hint("").shown)
    places = {
        _("Entry: in the groups"): IN_GROUPS,
        _("In the sectors"): IN_SECTORS,
        _("At the start of the remark"): AT_REMARK,
        _("On an empty line"): (*ON_EMPTY_LINE, menu),
        _("In a line just opened"): IN_CORRECTION,
    }
    lines: list[Line] = []
    for title, meanings in places.items():
        lines += [[], heading(title, width)]
        for meaning in meanings:
            names = meaning.shown or " ".join(map(keys.key_name, meaning.keys))
            column = keys.HELP_COLUMN
            lines += beside([text(names, "accent")], column, wrap(_(meaning.long), width - column - 2))
    return lines
