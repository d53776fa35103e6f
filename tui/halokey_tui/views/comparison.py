"""Two versions of one record, field by field."""

from halokey.halo import fields
from halokey.halo.keyline import COLUMNS, key_line
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry, Observers
from halokey.halo.words import entry_in_words, value_in_words
from halokey.i18n import _
from halokey_tui.widgets.lines import Line, Role, beside, fit, text, wrap

Version = Observation | ObserverEntry | None
_LABEL_WIDTH = 20
_WIDEST_COLUMN = 40


def marked_key_line(record: Observation, marked: list[fields.Field], role: Role = "lit") -> Line:
    """The key line with some fields standing out."""
    whole, line, column = key_line(record), text(""), 0
    for field in marked:
        start = COLUMNS[field]
        end = len(whole) if field is fields.REMARK else start + field.width
        line += [(whole[column:start], "plain"), (whole[start:end], role)]
        column = end
    return [*line, (whole[column:], "plain")]


def _in_words(version: Version, observers: Observers) -> dict[str, str]:
    if version is None:
        return {}
    if isinstance(version, ObserverEntry):
        return entry_in_words(version)
    words = {}
    for field in fields.FIELDS:
        value = field.of(version)
        name = value_in_words(field, value, observers)
        is_coded = isinstance(value, int) and field.name_of(value)
        words[_(field.title)] = f"{field.figures(value)} {name}" if is_coded else name
    return words


def comparison(
    one: Version, other: Version, titles: tuple[str, str], observers: Observers, width: int
) -> list[Line]:
    """Both key lines, then each field that differs in words. `None` is a record that is not there."""
    both = isinstance(one, Observation) and isinstance(other, Observation)
    differing = fields.differing_fields(one, other) if both else []  # type: ignore[arg-type]
    margin = max(map(len, titles)) + 2
    lines: list[Line] = []
    for title, version in zip(titles, (one, other), strict=True):
        if isinstance(version, ObserverEntry):
            line = text(f"{fields.OBSERVER.figures(version.observer)} {version.name}, {version.since}")
        else:
            line = marked_key_line(version, differing) if version else text(_("(not there)"), "dim")
        lines.append(fit([(f"{title:{margin}}", "dim"), *line], width))
    first, second = _in_words(one, observers), _in_words(other, observers)
    labels = [label for label in first if label in second and first[label] != second[label]]
    if labels:
        column = min((width - _LABEL_WIDTH - 4) // 2, _WIDEST_COLUMN)
        lines += [[], *_row("", text(titles[0], "accent"), text(titles[1], "accent"), column)]
        for label in labels:
            lines += _row(label, text(first[label] or "–"), text(second[label] or "–", "strong"), column)
    return lines


def _row(label: str, one: Line, other: Line, column: int) -> list[Line]:
    versions = beside(wrap(one, column), column, wrap(other, column))
    return beside(wrap(text(label, "dim"), _LABEL_WIDTH), _LABEL_WIDTH, versions)
