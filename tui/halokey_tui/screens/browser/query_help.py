"""The query language on one page of help, with the fields from its own table."""

from textual.content import Content

from halokey.halo.query.parameters import PARAMETERS
from halokey.i18n import N_, _
from halokey_tui.themes import ACCENT, DIM
from halokey_tui.widgets.text import heading, joined, labelled, lines, text

EXAMPLES = {
    N_("observer=6 date=2024"): N_("All conditions must hold."),
    N_("type=2,3"): N_("One of these values."),
    N_("date=1/24..3/24"): N_("A range. Either end may be left out."),
    "H>=2  H!=0  H=/": N_("At least, other than, unknown."),
    N_("type=parhelion"): N_("Every value with that in its name."),
    N_('remark="Bad Ems"'): N_("Part of the remark, in capitals or not."),
    "1*6+3*2,3": N_("On the keypad: the field's number, * for =, ** for !=, + between conditions."),
}


def query_help(width: int) -> Content:
    examples = labelled([(_(example), _(meaning)) for example, meaning in EXAMPLES.items()], width, ACCENT)
    fields = (
        joined(
            text(f"{one.number:2} ", ACCENT),
            f"{one.word:19}",
            text(f"{one.letters:10}", ACCENT),
            text(_(one.title), DIM),
        )
        for one in PARAMETERS
    )
    return lines([heading(_("Queries"), width), examples, "", *fields])
