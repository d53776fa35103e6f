"""Which lines of a reply are somebody's earlier words."""

import re
from collections.abc import Sequence

_QUOTE_MARK = re.compile(r"\s*(?:[A-Za-z]{0,3}>|[|:] (?!.*[|:]\s*$))")
# Outlook and many web mailers put a heading over the earlier mail instead of marking its lines.
_HEADING = re.compile(
    r"\s*(?:-{2,} ?(?:original[ -](?:message|nachricht)|ursprüngliche nachricht|forwarded message"
    r"|weitergeleitete nachricht)|\*?(?:gesendet|sent):\*? .*[0-9]{1,2}:[0-9]{2})",
    re.IGNORECASE,
)


def quoted_lines(lines: Sequence[str]) -> set[int]:
    """Their numbers, from 1."""
    marked = {number for number, line in enumerate(lines, 1) if _QUOTE_MARK.match(line)}
    heading = next((number for number, line in enumerate(lines, 1) if _HEADING.match(line)), None)
    if heading is None:
        return marked
    below = next((number for number in range(heading + 1, len(lines) + 1) if _is_text(lines[number - 1])), 0)
    # Where the earlier mail is marked as well, the lines between its own are answers.
    return marked if below in marked else marked | set(range(heading, len(lines) + 1))


def _is_text(line: str) -> bool:
    """Rather than empty, or a header such as `Betreff: Halos`."""
    return bool(line.strip()) and not re.match(r"\s*\*?\w+:", line)
