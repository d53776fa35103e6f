"""A typist who keys in given records, and the made-up observers and lines that entry tests share."""

from msgspec.structs import replace

from halokey.entry.line import Draft, Refusal, Surroundings, begin, finish, press
from halokey.entry.line.draft import values_of
from halokey.entry.line.group_keys import GROUP_OF, spelling
from halokey.entry.line.keys import UPPER_SECTORS
from halokey.entry.line.place_keys import SAME_DISPLAY
from halokey.entry.line.remark_keys import MARKER_OF_KEY
from halokey.entry.line.settling import PLACE, asked_fields
from halokey.halo import fields
from halokey.halo.calendar import Month
from halokey.halo.fields import CODED_FIELDS, FIELDS, REMARK, SECTORS
from halokey.halo.observer import Angle, ObserverEntry, Observers, Site
from halokey.halo.rules import Context
from halokey.halo.sectors import LETTERS, sector_set, spell_sectors
from halokey.store import Edit, Edits, Store

SECONDS_A_KEY, SECONDS_A_LOOK = 0.2, 1.35
"""The keystroke-level model's times for a practised typist."""

_TOWN = Site("Made-up Town", 4, Angle(13, 5), Angle(52, 25))
_HILL = Site("Made-up Hill", 8, Angle(12, 57), Angle(50, 26))


def _entry(number, name, year, primary=_TOWN, secondary=_HILL, **more):
    since = Month(year, 1)
    return ObserverEntry(
        observer=number,
        first_name="Demo",
        last_name=name,
        since=since,
        primary=primary,
        secondary=secondary,
        **more,
    )


ENTRIES = [
    _entry(6, "Nord", 1990),
    _entry(7, "Ost", 2000),
    _entry(7, "Ost", 2020, active=False),
    _entry(100, "West", 1990, _HILL, _TOWN),
]
CONTEXT = Context(Observers(ENTRIES))
FIXED = {fields.OBSERVER: 6, fields.YEAR: 2024, fields.MONTH: 1}
FIXING = ("enter", "--observer", "6", "--month", "2024-01")

EXAMPLES = {
    "1040083420775001211.35": "06124 01040 08342 07750 01211    04 8//// c-d-e",
    "*05+": "06124 01040 08342 07750 05211    04 8////",
    "1+0903204+04+": "06124 01040 09032 04750 04211    04 8////",
    "1050161010261008102///07.12": "06124 01050 16101 02610 08102  //04 807//                 kA kE",
    "5111190060300910..11": "06524 01111 19006 03000 0910/    11 8////",
}
"""One after another, with observer 06 and January 2024 fixed."""


def register(entries=ENTRIES):
    store = Store()
    store.apply("enter", Edits(observers=[Edit(None, entry) for entry in entries]))
    return store


def fixed_for(record):
    return {field: field.of(record) for field in FIXED}


def with_sectors_as_set(record):
    return replace(record, sectors=spell_sectors(sector_set(record.sectors)))


def _sector_digits(sectors):
    runs = (run.split("-") for run in spell_sectors(sector_set(sectors)).split("/") if run)
    ends = ((run[0], run[-1]) if len(run) > 1 else run for run in runs)
    return "/".join("".join(str(LETTERS.index(letter) + 1) for letter in pair) for pair in ends)


class Typist:
    """Types every figure that is asked for. `keys` are those of one line, without Enter."""

    def __init__(self, record, around):
        self.wanted, self.around = values_of(record), around
        self.draft, self.keys = begin(around), ""
        self.comparisons = 0
        while self.draft.cursor in CODED_FIELDS and not self._may_stop():
            self._press(self._in_groups())
        if self.draft.cursor is SECTORS and self.wanted[SECTORS]:
            self._press(self._in_sectors())
        self.keys_before_remark = len(self.keys)
        if self.draft.cursor not in CODED_FIELDS and self.wanted[REMARK]:
            self._press(self._in_remark(" " if self.draft.cursor is SECTORS else ""))

    @property
    def record(self):
        return finish(self.draft, self.around)

    @property
    def seconds(self):
        """With Enter and without the remark: one look at the notebook, and one for each comparison."""
        return (self.keys_before_remark + 1) * SECONDS_A_KEY + (1 + self.comparisons) * SECONDS_A_LOOK

    def _press(self, keys):
        for key in keys:
            self.draft = press(self.draft, key, self.around)
            assert isinstance(self.draft, Draft), (self.keys, key, self.draft)
            assert not self.draft.notice, (self.keys, key, self.draft.notice)
            self.keys += key

    def _may_stop(self):
        return False

    def _in_groups(self):
        field = self.draft.cursor
        return spelling(field, self.wanted[field])[len(self.draft.typed)]

    def _in_sectors(self):
        return self.wanted[SECTORS]

    def _in_remark(self, leave):
        return leave + " " + self.wanted[REMARK]


class _SkippingTypist(Typist):
    """Skips what is unknown, and types sectors and markers by their digits."""

    def _left_in(self, group):
        asked = asked_fields(self.draft, self.around)
        return [field for field in group if PLACE[field] >= PLACE[self.draft.cursor] and field in asked]

    def _repeats(self, *repeated):
        previous = self.around.previous
        return bool(previous) and all(self.wanted[field] == previous[field] for field in repeated)

    def _is_implied(self):
        """Whether the date, or the date and the time, suggest that the field is as in the previous line."""
        field, date = self.draft.cursor, (fields.OBSERVER, fields.YEAR, fields.MONTH, fields.DAY)
        if PLACE[field] <= PLACE[fields.SITE]:
            return self._repeats(*date)
        return field in SAME_DISPLAY and self._repeats(*date, fields.HOUR, fields.MINUTE)

    def _may_stop(self):
        return all(self.wanted[field] in (None, "") for field in self._left_in(FIELDS))

    def _in_groups(self):
        optional = [field for field in self._left_in(GROUP_OF[self.draft.cursor]) if not field.required]
        is_unknown = all(self.wanted[field] is None for field in optional)
        return "." if is_unknown and not self.draft.cursor.required else super()._in_groups()

    def _in_sectors(self):
        return _sector_digits(self.wanted[SECTORS])

    def _in_remark(self, leave):
        key_of = {marker: key for key, marker in MARKER_OF_KEY.items()}
        words = self.wanted[REMARK].split(" ")
        if set(words) <= set(key_of) and len(set(words)) == len(words):
            return "." + "".join(key_of[word] for word in words)
        return super()._in_remark(leave)


class CopyingTypist(_SkippingTypist):
    """Takes every `+` and `*` that fits, and compares two lines for each that is not implied."""

    def _is_as_before(self, group):
        done, previous = len(self.draft.typed), self.around.previous
        first, *rest = self._left_in(group)
        if not previous or any(self.wanted[field] != previous[field] for field in rest):
            return False
        return spelling(first, self.wanted[first])[done:] == spelling(first, previous[first])[done:]

    def _compared(self, key):
        self.comparisons += not self._is_implied()
        return key

    def _in_groups(self):
        before_halo = CODED_FIELDS[: PLACE[fields.HALO]]
        if self.draft.cursor in before_halo and self._is_as_before(before_halo):
            return self._compared("*")
        return (
            self._compared("+") if self._is_as_before(GROUP_OF[self.draft.cursor]) else super()._in_groups()
        )

    def _in_sectors(self):
        is_same = sector_set(self.wanted[SECTORS]) == sector_set(self.around.previous.get(SECTORS, ""))
        return self._compared("+") if is_same else super()._in_sectors()

    def _in_remark(self, leave):
        is_same = self.wanted[REMARK] == self.around.previous.get(REMARK)
        return leave + "+" if is_same else super()._in_remark(leave)


class BlindTypist(_SkippingTypist):
    """Copies only what the notebook's date and time imply, and uses the keys for one place."""

    def _at_source(self):
        wanted, source = self.wanted, fields.SOURCE
        if self._repeats(fields.OBSERVER, source, *SAME_DISPLAY) and wanted[fields.HOUR] is not None:
            return "9"
        if self._repeats(fields.OBSERVER, source, fields.YEAR, fields.MONTH, fields.DAY, fields.SITE):
            return "."
        return "7" if (wanted[source], wanted[fields.SITE]) == (1, 0) else ""

    def _at_place(self):
        wanted, field = self.wanted, self.draft.cursor
        if field is fields.SOURCE:
            return self._at_source()
        if self._is_implied() and self._repeats(*self._left_in(GROUP_OF[field])):
            return "+"
        if field is fields.HALO and wanted[field] == 1:
            return "."
        if field is fields.COMPLETENESS and wanted[field] == 1:
            fitting = (
                key for key, run in UPPER_SECTORS.items() if sector_set(run) == sector_set(wanted[SECTORS])
            )
            return next(fitting, "")
        return (
            "*"
            if field is fields.FRONT and (wanted[field], wanted[fields.PRECIPITATION]) == (None, 99)
            else ""
        )

    def _may_stop(self):
        """Enter completes the first slash of zz to "no precipitation"."""
        if self.draft.cursor is fields.PRECIPITATION and self.draft.typed == "/":
            return all(self.wanted[field] in (None, "") for field in self._left_in(FIELDS)[1:])
        return super()._may_stop()

    def _in_groups(self):
        return (not self.draft.typed and self._at_place()) or super()._in_groups()


def typed_lines(records, context, way=Typist, *, fix):
    """Each record's typist, with the record before it as the previous line."""
    previous = {}
    for record in records:
        typist = way(record, Surroundings(context, fixed_for(record) if fix else {}, previous))
        assert not isinstance(typist.record, Refusal), (record, typist.record)
        previous = values_of(typist.record)
        yield typist
