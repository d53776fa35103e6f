"""What the edits between two mails come to. The other side must hear what was meant, not how it was done."""

from halokey.halo.observation import Observation
from halokey.months.likeness import lookalikes
from halokey.store.changes import Edit, Record


def without_detours(edits: list[Edit[Record]]) -> list[Edit[Record]]:
    """To delete a line and type it anew is to correct it, and to change it and back is to stand by it.

    Else the other side's own deletion or correction would pass for the first half, and the second undo it.
    """
    direct: list[Edit[Record]] = []
    for edit in edits:
        joined = edit
        if (place := _other_half(direct, edit)) is not None:
            other = direct.pop(place)
            joined = Edit(edit.before or other.before, edit.after or other.after)
        if circle := _circle(direct, joined):
            direct = [one for place, one in enumerate(direct) if place not in circle]
            joined = Edit(joined.after, joined.after)
        direct.append(joined)
    return direct


def _other_half(earlier: list[Edit[Record]], edit: Edit[Record]) -> int | None:
    """The place of the deletion that this addition makes up for, or the other way round."""
    if edit.before and (edit.after or any(one.after == edit.before for one in earlier)):
        return None  # Of two that came in together, neither is the other's correction.
    places: dict[Record, int] = {}
    for place, one in enumerate(earlier):
        places = {record: at for record, at in places.items() if record not in (one.before, one.after)}
        if not (one.before if edit.before else one.after):
            places[one.record] = place
    record = edit.record
    if record in places:
        return places[record]
    if not isinstance(record, Observation):
        return None
    return next((places[other] for other, _record in lookalikes(places, [record])), None)


def _circle(earlier: list[Edit[Record]], edit: Edit[Record]) -> list[int]:
    """The places of the edits that this one takes back."""
    places, record = [], edit.before
    for place, one in reversed(list(enumerate(earlier))):
        if record and one.after == record:
            places.append(place)
            record = one.before
            if record and record == edit.after:
                return places
    return []
