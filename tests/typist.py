"""A typist who keys in given records, and the made-up observers and lines that entry tests share."""

from msgspec.structs import replace

from halokey.entry import Draft, Refusal, Surroundings, begin, finish, press
from halokey.entry.draft import values_of
from halokey.entry.group_keys import spelling
from halokey.entry.remark_keys import MARKER_OF_KEY
from halokey.entry.settling import PLACE, asked_fields
from halokey.halo import fields
from halokey.halo.calendar import Month
from halokey.halo.fields import CODED_FIELDS, GROUPS, REMARK, SECTORS
from halokey.halo.observer import Angle, ObserverEntry, Observers, Site
from halokey.halo.rules import Context
from halokey.halo.sectors import LETTERS, sector_set, spell_sectors
from halokey.store import Edit, Edits, Store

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
    """`keys` are those of one line, without Enter. `short` takes every short cut that saves a key."""

    def __init__(self, record, around, *, short):
        self.wanted, self.around, self.short = values_of(record), around, short
        self.draft, self.keys = begin(around), ""
        while self.draft.cursor in CODED_FIELDS and not (short and self._rest_is_unknown()):
            self._press(self._in_groups())
        if self.draft.cursor not in CODED_FIELDS:
            self._sectors()
        self.keys_before_remark = len(self.keys)
        if self.draft.cursor not in CODED_FIELDS:
            self._remark()

    def _press(self, keys):
        for key in keys:
            self.draft = press(self.draft, key, self.around)
            assert isinstance(self.draft, Draft), (self.keys, key, self.draft)
            assert not self.draft.notice, (self.keys, key, self.draft.notice)
            self.keys += key

    def _left_in(self, group):
        asked = asked_fields(self.draft, self.around)
        return [field for field in group if PLACE[field] >= PLACE[self.draft.cursor] and field in asked]

    def _rest_is_unknown(self):
        rest = self._left_in((*CODED_FIELDS, SECTORS, REMARK))
        return all(self.wanted[field] in (None, "") for field in rest)

    def _is_as_before(self, group):
        done, previous = len(self.draft.typed), self.around.previous
        first, *rest = self._left_in(group)
        if not previous or any(self.wanted[field] != previous[field] for field in rest):
            return False
        return spelling(first, self.wanted[first])[done:] == spelling(first, previous[first])[done:]

    def _in_groups(self):
        field = self.draft.cursor
        group = next(group for group in GROUPS.values() if field in group)
        figure = spelling(field, self.wanted[field])[len(self.draft.typed)]
        if not self.short:
            return figure
        if PLACE[field] < PLACE[fields.HALO] and self._is_as_before(CODED_FIELDS[: PLACE[fields.HALO]]):
            return "*"
        if self._is_as_before(group):
            return "+"
        optional = [other for other in self._left_in(group) if not other.required]
        return "." if not field.required and all(self.wanted[other] is None for other in optional) else figure

    def _sectors(self):
        sectors = self.wanted[SECTORS]
        if self.draft.cursor is not SECTORS or not sectors:
            return
        if not self.short:
            self._press(sectors)
        elif sector_set(sectors) == sector_set(self.around.previous.get(SECTORS, "")):
            self._press("+")
        else:
            self._press(_sector_digits(sectors))

    def _remark(self):
        remark = self.wanted[REMARK]
        key_of = {marker: key for key, marker in MARKER_OF_KEY.items()}
        words = remark.split(" ")
        leave = " " if self.draft.cursor is SECTORS else ""
        if not remark:
            return
        if self.short and remark == self.around.previous.get(REMARK):
            self._press(leave + "+")
        elif self.short and set(words) <= set(key_of) and len(set(words)) == len(words):
            self._press("." + "".join(key_of[word] for word in words))
        else:
            self._press(leave + " " + remark)

    @property
    def record(self):
        return finish(self.draft, self.around)


def typed_lines(records, context, *, short, fix):
    """Each record's typist, with the record before it as the previous line."""
    previous = {}
    for record in records:
        typist = Typist(
            record, Surroundings(context, fixed_for(record) if fix else {}, previous), short=short
        )
        assert not isinstance(typist.record, Refusal), (record, typist.record)
        previous = values_of(typist.record)
        yield typist
