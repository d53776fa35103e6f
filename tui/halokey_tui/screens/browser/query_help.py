"""The query language on one page of help, with the fields from its own table."""

from halokey.halo.query.parameters import PARAMETERS
from halokey.i18n import N_, _
from halokey_tui.widgets.lines import Line, beside, fit, heading, text, wrap

EXAMPLES = {
    N_("observer=6 date=2024"): N_("All conditions must hold."),
    N_("type=2,3"): N_("One of these values."),
    N_("date=1/24..3/24"): N_("A range. Either end may be left out."),
    "H>=2  H!=0  H=/": N_("At least, other than, unknown."),
    N_("type=parhelion"): N_("Every value with that in its name."),
    N_('remark="Bad Ems"'): N_("Part of the remark, in capitals or not."),
    "1*6+3*2,3": N_("On the keypad: the field's number, * for =, ** for !=, + between conditions."),
}
_COLUMN = 26


def query_help(width: int) -> list[Line]:
    lines = [[], heading(_("Queries"), width)]
    for example, meaning in EXAMPLES.items():
        lines += beside([text(_(example), "accent")], _COLUMN, wrap(_(meaning), width - _COLUMN - 2))
    lines.append([])
    for parameter in PARAMETERS:
        names = fit([(f"{parameter.number:2} ", "accent"), (parameter.word, "plain")], _COLUMN - 4)
        lines.append([*names, (f"{parameter.letters:10}", "accent"), (_(parameter.title), "dim")])
    return lines
