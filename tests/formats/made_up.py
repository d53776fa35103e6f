"""Made-up records and files for the tests of the formats."""

from hypothesis import strategies as st
from msgspec.structs import replace

from halokey.formats.reader import read_records
from halokey.formats.writers import write_observations
from halokey.halo import fields
from halokey.halo.calendar import YEARS, Month
from halokey.halo.halo_types import PILLARS
from halokey.halo.observation import Observation
from halokey.halo.observer import Angle, ObserverEntry, Site
from tests.store.made_up import sighting

# The specification's worked example, in each of its forms.
EXAMPLE = Observation(
    observer=44, source=2, year=1988, month=3, day=29, site=0, hour=20, minute=10, origin=2, duration=6,
    cover=8, cirrus=2, low_clouds=0, halo=1, brightness=1, colour=0, completeness=1, front=1,
    precipitation=48, region=4, sectors="c-d", remark="kE",
)  # fmt: skip
KEY_LINE = "44288 03290 20102 06820 01101 14804 8//// c-d             kE"
DOS_ROW = "44,2,88,03,29,0,20,10,2,06,8,2,0,01,1,0,1,1,48,04,/////,c-d            ,kE"
PACKED = bytes.fromhex("19 58 ac 1f 4a 14 83 41 00 12 11 60 10 00 03 a4 00 00 00 00 00 00 02 6b 45")
HEADER = "KK,O,JJ,MM,TT,g,ZS,ZM,d,DD,N,C,c,EE,H,F,V,f,zz,GG,8HHHH,sectors,remarks"
ROW = "44,2,88,3,29,0,20,10,2,6,8,2,0,1,1,0,1,1,48,4,8////,c-d,kE"

MONTH = [
    sighting(day=1, hour=None, minute=None, precipitation=99, remark="Größe 35°, schön"),
    sighting(day=2, hour=0, minute=0, halo=10, upper_pillar=12, lower_pillar=3, front=0, precipitation=0),
    sighting(day=3, halo=1, completeness=1, sectors="a-b/e", remark='sehr "hell"; kA'),
    sighting(day=4, halo=8, origin=0, duration=0, cover=9, remark="über Müllers Feld"),
]
MONTH_AS_CSV = write_observations(MONTH, "halopy").content.decode()

AWKWARD_REMARKS = [
    *("a, b", "ends in a comma,", 'say "hi"', '"', "Grüße 22°", "[/]", "[bold]x", "\x05\x07\x1b[2J", "a\tb"),
    *("=1+1", "+2", "-", "@SUM(A1)", "'=kept", "'tis", "x;=1", "/", "//", "-1", "4.0", "007", "c-d", "kA kE"),
    *("_x0041_", "<r>x</r>", "a & <b>", "http://example.invalid", KEY_LINE, "1090080510165/01141   c-d-e"),
    *(ROW, HEADER, DOS_ROW, f'{ROW},"open', 'closed"'),
]  # fmt: skip


def read(content, name="test"):
    return read_records(content.encode() if isinstance(content, str) else content, name)


def records_of(content):
    """Everything in it must be readable."""
    contents = read(content)
    assert contents.unreadable == []
    return [found.record for found in (*contents.observations, *contents.observers)]


def _values(field):
    valid = st.sampled_from(list(field.values))
    return valid if field.required else st.none() | valid


def _without_unused_heights(record):
    return record if record.halo in PILLARS else replace(record, upper_pillar=None, lower_pillar=None)


_CHARACTERS = st.sampled_from(" ,;\"'=-/>|\t\x1a1a") | st.characters(
    codec="utf-8", exclude_characters="\0\r\n"
)
texts = st.text(_CHARACTERS, max_size=20).map(lambda text: text.strip(" "))
_faulty_sectors = st.text("ah-/", max_size=15).filter(lambda text: text.strip("/"))
observations = st.builds(
    Observation,
    **{field.name: _values(field) for field in fields.CODED_FIELDS},
    sectors=st.just("") | st.from_regex(r"[a-h]([-/][a-h]){0,7}", fullmatch=True) | _faulty_sectors,
    remark=texts,
).map(_without_unused_heights)
_angles = st.builds(Angle, st.integers(0, 180), st.integers(0, 59), st.booleans())
_sites = st.builds(Site, texts, st.integers(0, 39), _angles, _angles)
observer_entries = st.builds(
    ObserverEntry,
    observer=_values(fields.OBSERVER),
    first_name=texts,
    last_name=texts,
    since=st.builds(Month, st.sampled_from(YEARS), st.integers(1, 12)),
    active=st.booleans(),
    primary=_sites,
    secondary=_sites,
)
