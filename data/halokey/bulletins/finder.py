"""Finding coded messages in any text."""

import re
from collections.abc import Iterator, Mapping

from halokey.bulletins.grammar import Code, Source
from halokey.reading import Report


def scan(text: str, codes: Mapping[str, Code], year: int | None = None) -> Iterator[Report]:
    """Offer each code word in `text` to its code, except those inside a message that was found."""
    initials = "".join({name[0] + name[0].lower() for name in codes})
    tails = "|".join(sorted({name[1:] for name in codes}))
    # A pattern that opens with a set of characters is searched for much faster.
    words = re.compile(rf"[{initials}](?<![A-Za-z].)(?i:{tails})(?![A-Za-z])", re.ASCII)
    source = Source(text, year, codes)
    position = 0
    while word := words.search(text, position):
        position = word.end()
        code = codes.get(word.group().upper())
        if code and (report := code.read_at(source, word.start())):
            position = source.floor = max(position, report.start + len(report.text))
            yield report
