"""What each key does in each place of the entry line: the source of its key bar and its help."""

from typing import NamedTuple

from textual.content import Content

from halokey.entry.line import keys as line_keys
from halokey.entry.line.draft import RemarkMode
from halokey.entry.line.in_hand import LineInHand
from halokey.entry.line.keypad import minus_is_backspace
from halokey.entry.line.place_keys import has_place_keys
from halokey.entry.line.settling import PLACE
from halokey.halo import fields as f
from halokey.halo.halo_types import RINGS
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.themes import ACCENT
from halokey_tui.widgets.key_bar import Hint
from halokey_tui.widgets.text import heading, labelled, lines

_NAME_OF = {character: name for name, character in keys.CHARACTERS.items()}


class Meaning(NamedTuple):
    keys: tuple[str, ...]
    short: str
    """For the key bar; empty if it is not shown there."""
    long: str
    shown: str = ""

    def hint(self) -> Hint:
        names = tuple(_NAME_OF.get(key, key) for key in self.keys)
        return Hint(names, _(self.short or self.long), self.shown, in_bar=bool(self.short))


SAVE = Meaning((line_keys.ENTER,), N_("Save"), N_("The rest is unknown; save, and begin a new line"))
BACK = Meaning(
    line_keys.TAKE_BACK, N_("Erase"), N_("Take back one key, with all that it copied or filled in")
)
ERASE_TEXT = BACK._replace(keys=(line_keys.BACKSPACE,))
COPY_GROUP = Meaning(
    (line_keys.COPY_GROUP,), N_("Copy"), N_("The rest of this group as in the previous line")
)
COPY_TO_HALO = Meaning(
    (line_keys.COPY_TO_HALO,), N_("Copy to EE"), N_("Everything up to EE as in the previous line")
)
SKIP = Meaning(line_keys.SKIP, N_("Skip"), N_("The rest of this group is unknown"))
UNKNOWN = Meaning(
    (line_keys.UNKNOWN, line_keys.SPACE),
    N_("Unknown"),
    N_('One unknown figure. In zz, // is "no precipitation" and two spaces are "not stated"'),
)
DISCARD = Meaning((line_keys.DISCARD,), N_("Discard"), N_("Discard the line; again: bring it back"))
OVERTYPE = Meaning(
    (line_keys.LEFT, line_keys.RIGHT), "", N_("Go to another field to overtype it; move inside the remark")
)
SHIFTING = (
    Meaning(line_keys.MAKE_ROOM, N_("Put in"), N_("Put in a lost figure here; the rest moves to the right")),
    Meaning((line_keys.DELETE,), N_("Take out"), N_("Take out the figure here; the rest moves to the left")),
)

SUN_AT_HOME = Meaning((line_keys.SUN_AT_HOME,), N_("Sun, home"), N_("At O: the Sun, from the primary site"))
SAME_DAY = Meaning(
    line_keys.SKIP, N_("Same day"), N_("At O: light source, date and site as in the previous line")
)
SAME_DISPLAY = Meaning(
    (line_keys.SAME_DISPLAY,),
    N_("Same display"),
    N_("At O: the same display. Only DD, EEHFV, heights, sectors and remark are asked"),
)
COMMONEST_HALO = Meaning(line_keys.SKIP, N_("22° halo"), N_("At EE: 01, the 22° halo"))
UPPER_SECTORS = Meaning(
    tuple(line_keys.UPPER_SECTORS),
    N_("Upper sectors"),
    N_("At V of a ring: incomplete, with the sectors c-e, b-f or a-g"),
    " ".join(line_keys.UPPER_SECTORS),
)
NO_WEATHER = Meaning((line_keys.NO_WEATHER,), N_("No precipitation"), N_("At f: f unknown, no precipitation"))
AT_FIELD = {
    f.SOURCE: [SUN_AT_HOME, SAME_DAY, SAME_DISPLAY],
    f.HALO: [COMMONEST_HALO],
    f.COMPLETENESS: [UPPER_SECTORS],
    f.FRONT: [NO_WEATHER],
}

IN_SECTORS = (
    Meaning((), "", N_("The sectors a-h. Two digits are a clockwise run: 35 is c-d-e"), "1-8"),
    Meaning((line_keys.COPY_GROUP,), N_("Copy"), N_("The previous sectors")),
    Meaning(line_keys.SKIP, N_("Markers"), N_("On to the markers")),
    Meaning((line_keys.UNKNOWN,), N_("Next run"), N_("The next run: 35/8 is c-d-e/h")),
    Meaning((line_keys.SPACE,), N_("Remark"), N_("On to the remark")),
)
AT_REMARK = (
    Meaning((line_keys.COPY_GROUP,), N_("Copy"), N_("The previous remark")),
    Meaning(line_keys.SKIP, N_("Markers"), N_("The markers: 1 kA, 2 kE, 3 UH, 4 UB and *")),
    Meaning((line_keys.SPACE,), "", N_("What follows is plain text, even + - and .")),
)
CORRECT = Meaning(
    line_keys.OPEN_EARLIER, N_("Correct"), N_("Open the last line for correction; again: the one before")
)
CORRECT_COPIES = Meaning(
    (),
    N_("Correct the copies too"),
    N_("After a correction: the same for the lines that copied it"),
    "+ Enter",
)
EARLIER = Meaning(line_keys.OPEN_EARLIER, N_("Earlier line"), N_("Open the line before this one"))
CONFIRM = Meaning((line_keys.ENTER,), N_("It is right"), N_("The line is right as it stands: clear its mark"))
DELETE = Meaning(line_keys.SKIP, N_("Delete"), N_("Delete the line, after a question"))
CLOSE = Meaning(line_keys.TAKE_BACK, N_("Close"), N_("Close the line unchanged"))
IN_OPENED_LINE = (DELETE, CLOSE, COPY_TO_HALO, COPY_GROUP)


def _at_place(line: LineInHand) -> list[Meaning]:
    draft, around = line.draft, line.around
    if draft.cursor in draft.values and not draft.is_printed:
        return list(SHIFTING)
    is_no_ring = draft.cursor is f.COMPLETENESS and draft.values.get(f.HALO) not in RINGS
    if is_no_ring or not has_place_keys(draft, around):
        return []
    return (
        [SUN_AT_HOME] if draft.cursor is f.SOURCE and not around.previous else AT_FIELD.get(draft.cursor, [])
    )


def at_cursor(line: LineInHand) -> list[Meaning]:
    """The keys of the line in hand; those that work only here come first."""
    draft = line.draft
    erase = BACK if minus_is_backspace(draft) else ERASE_TEXT
    if draft.cursor is f.SECTORS:
        return [SAVE, erase, *IN_SECTORS, DISCARD]
    if draft.cursor is f.REMARK:
        return [SAVE, erase, *(AT_REMARK if draft.mode is RemarkMode.START else ()), DISCARD]
    copying = [COPY_TO_HALO, COPY_GROUP] if PLACE[draft.cursor] < PLACE[f.HALO] else [COPY_GROUP]
    if line.is_untouched:
        return [*_at_place(line), *(copying if line.around.previous else ())]
    here = _at_place(line)
    skipping = [] if COMMONEST_HALO in here or SAME_DAY in here else [SKIP, UNKNOWN]
    return [*here, SAVE, erase, *reversed(copying), *skipping, DISCARD, OVERTYPE]


def keypad_table(width: int) -> Content:
    menu = Meaning((), "", N_("Menu"), f"{keys.LEAVE_TEXT} {keys.key_name(keys.OPEN)}")
    places = {
        _("Entry: in the groups"): (SAVE, BACK, COPY_GROUP, COPY_TO_HALO, SKIP, UNKNOWN),
        _("At one place of a new line"): [one for meanings in AT_FIELD.values() for one in meanings],
        _("In the sectors"): IN_SECTORS,
        _("At the start of the remark"): AT_REMARK,
        _("Mending a line"): (OVERTYPE, *SHIFTING, DISCARD),
        _("On an empty line"): (CORRECT, CORRECT_COPIES, menu),
        _("In a line just opened"): (EARLIER, CONFIRM, DELETE, CLOSE),
    }
    parts: list[Content] = []
    for title, meanings in places.items():
        rows = [(one.shown or " ".join(map(keys.key_name, one.hint().keys)), _(one.long)) for one in meanings]
        parts += [heading(title, width), labelled(rows, width, ACCENT), Content(" ")]
    return lines(parts)
