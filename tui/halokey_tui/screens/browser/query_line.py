"""The line on which a query is typed, and the aid that goes with it."""

import re

from halokey.halo.observer import Observers
from halokey.halo.query import QueryError
from halokey.halo.query.parameters import PARAMETERS, find_parameter
from halokey.i18n import _
from halokey_tui import keys
from halokey_tui.screens.browser.choices import value_aid
from halokey_tui.widgets.lines import Line, as_string, in_columns, text, wrap
from halokey_tui.widgets.options import Option, matching
from halokey_tui.widgets.text_field import TextField

_DATE_SO_FAR = re.compile(r"(?<![0-9])(?:19|20)[0-9]{2}(?:-[0-9]{1,2})?$")
_LAST_TERM = re.compile(r"(?:^|[\s+;])[-!]?(?P<name>\w*)(?:\s*[*=<>!]+\s*(?P<values>[^\s+;]*))?$")


class QueryField(TextField):
    """The keypad has no Backspace, so `-` erases. It is a hyphen in a date, or once a letter is typed."""

    def __init__(self, value: str = "") -> None:
        super().__init__(value, figures=True)
        self._is_erasing = False

    def set(self, value: str, *, untouched: bool = True) -> None:
        super().set(value, untouched=untouched)
        self.figures = True

    def take_key(self, key: str) -> bool:
        was_erasing, self._is_erasing = self._is_erasing, key == "-"
        if key == "-" and not (was_erasing or self.untouched) and _DATE_SO_FAR.search(self.value):
            self.insert(key)
            return True
        if self.untouched and self.value and key in ("+", " "):
            self.set(self.value + " ", untouched=False)  # Goes on with another condition.
            return True
        taken = super().take_key(key)
        self.figures = not self.value or (self.figures and not (keys.is_text(key) and keys.holds_name(key)))
        return taken


def query_aid(
    typed: str, error: QueryError | None, observers: Observers, width: int, height: int
) -> list[Line]:
    """What can come next: the fields, or the values of the field just named."""
    term = _LAST_TERM.search(typed)
    name, values = (term["name"], term["values"]) if term else ("", None)
    parameter = find_parameter(name) if values is not None else None
    names = [Option(p, p.word, str(p.number)) for p in PARAMETERS]
    fitting = matching(names, name) if values is None else []
    # A condition that is only begun is no mistake yet.
    is_begun = (
        error and term and error.word.place >= term.start("name") and (fitting or (parameter and not values))
    )
    if error and not is_begun:
        lines = wrap(text(f'! "{error.word.text}": {error.cause}', "warn"), width, indent=2)[:3]
    elif parameter:
        hint = _("{field}: 2,3 is a list, 2..5 a range and / unknown.") if parameter.scale else "{field}"
        lines = wrap(text(hint.format(field=_(parameter.title)), "dim"), width)
    else:
        lines = wrap(text(_("Such as type=2,3 date=2024. On the keypad: 3*2,3+2*2024"), "dim"), width)
    if parameter:
        aid = value_aid(parameter, values or "", observers, width, height - len(lines))
        is_said = error and not is_begun and parameter.what_fits() in "".join(map(as_string, aid))
        return lines if is_said else lines + aid
    return lines + in_columns([option.line() for option in fitting or names], width, height - len(lines))
