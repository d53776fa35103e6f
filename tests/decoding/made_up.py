"""Made-up messages and records for the tests of decoding."""

from halokey.decoding.collection import collect
from halokey.decoding.documents import read_document

K_INDICES = "UMAGF 31523 20310 0015/ 09006 1/005 21121 32211"
FLARE = "UFLAE 31522 20312 30209 39610 61050 41101 81143"
DAMAGED = "UFLAE 31522 20312 30209 3961 61050 41101 81143"
KEY_LINE = "06124 01040 08342 07750 01211    04 8//// c-d-e           über dem See"


def found_in(*texts, year=1992):
    return collect([read_document(text, f"file {number}") for number, text in enumerate(texts, 1)], year)


def values(report, name):
    return [reading.value for reading in report.readings if reading.name == name]
