"""What the key means by its fields and values, in plain words."""

from halokey.halo import fields
from halokey.halo.fields import Field
from halokey.halo.halo_types import SUBTYPES
from halokey.i18n import N_, _

FIELD_NOTES = {
    fields.OBSERVER: N_("The number that the data centre gave you. A0 is 100."),
    fields.YEAR: N_("Two figures: 50-99 are 1950-1999, 00-49 are 2000-2049."),
    fields.DAY: N_("Two figures, such as 04."),
    fields.HOUR: N_("When the halo was first seen: 00-23, in CET (UTC+1), in summer too."),
    fields.MINUTE: N_("00-59. To 5 minutes is enough, except in a multiple display."),
    fields.DURATION: N_("In tens of minutes: 00 is under 5 minutes, 06 an hour."),
    fields.PRECIPITATION: N_("Hours until it began: 00-98. // if there was none; blank if not stated."),
    fields.UPPER_PILLAR: N_("In degrees: 01-90."),
    fields.LOWER_PILLAR: N_("In degrees: 01-90."),
    fields.SECTORS: N_("The parts of an incomplete ring that were seen, clockwise."),
    fields.REMARK: N_("Up to 60 characters. With g=1, name the place."),
}

DEFINITIONS: dict[Field, dict[int, str]] = {
    fields.SITE: {
        0: N_("At home, or within 5 km of it."),
        1: N_("At neither of your two sites. Name the place in the remark."),
        2: N_("At your second site, often your work, or within 5 km of it."),
    },
    fields.ORIGIN: {
        0: N_("A veil so thin that you could only just see it, or hardly at all."),
        1: N_("Ordinary high cloud. The Sun was not dimmed, and shadows were sharp."),
        2: N_("The Sun was growing pale, and shadows were weak."),
        4: N_("In the glitter of frost on the ground."),
        5: N_("In the glitter of lying snow."),
        6: N_("In ice crystals that floated in the air around you."),
        7: N_("In streaks of ice that fell from a cloud without reaching the ground."),
    },
    fields.COVER: {9: N_("Lower clouds kept you from judging how much cirrus there was.")},
    fields.CIRRUS: {
        1: N_("Separate white threads, hooks or feathers."),
        2: N_("Fields of tiny white grains or ripples, without shading."),
        3: N_("An even, milky veil."),
    },
    fields.BRIGHTNESS: {
        0: N_("It may have taken sunglasses or a dark mirror to see it."),
        1: N_("Plain to see if you looked for it, but easy to miss."),
        2: N_("Even people who do not look for halos would have noticed it."),
        3: N_("Dazzling. Nobody could have missed it."),
    },
    fields.COLOUR: {
        0: N_("Without any colour."),
        1: N_("With colours, of which none stood out."),
    },
    fields.COMPLETENESS: {
        1: N_("Only a part of its shape was there."),
        2: N_("Its whole shape was there."),
    },
}


def definition_of(field: Field, value: int) -> str:
    """Empty where the value's name says it all."""
    return _(DEFINITIONS.get(field, {}).get(value, ""))


def subtypes_in_words(halo: int) -> str:
    return ", ".join(f"{letter} {_(name)}" for letter, name in SUBTYPES.get(halo, {}).items())
