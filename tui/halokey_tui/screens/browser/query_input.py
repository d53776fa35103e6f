"""The inputs for a query and for one field's value, and the choices that go with them."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from textual import events
from textual.content import Content

from halokey.halo.calendar import Month
from halokey.halo.observer import Observers
from halokey.halo.query import Query, QueryError, parse_query
from halokey.halo.query.answers import NO_CONDITION
from halokey.halo.query.parameters import MARKER, OBSERVER, PARAMETERS, REMARK, Parameter, find_parameter
from halokey.halo.remarks import MARKERS
from halokey.halo.sectors import SECTOR_NAMES
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.session import Session
from halokey_tui.themes import DIM, WARN
from halokey_tui.widgets.options import Option, Value, matching, numbered, observer_options
from halokey_tui.widgets.questions import Ask
from halokey_tui.widgets.text import text

_EXAMPLE = N_("Such as type=2,3 date=2024. On the keypad: 3*2,3+2*2024")
_DATE_SO_FAR = re.compile(r"(?<![0-9])(?:19|20)[0-9]{2}(?:-[0-9]{1,2})?$")
_LAST_TERM = re.compile(r"(?:^|[\s+;])[-!]?(?P<name>\w*)(?:\s*[*=<>!]+\s*(?P<values>[^\s+;]*))?$")


def implied_year(session: Session) -> int:
    """That of a date such as `21.3.`."""
    return (session.fixed_month or Month.current()).year


class KeypadInput(Ask[Value]):
    """The keypad has no Backspace, so `-` erases. It is a hyphen in a date, or once a letter is typed."""

    is_text = False
    _has_letter = False
    _erased_to: str | None = None

    @property
    def figures(self) -> bool:
        return not (self.is_text or (self._has_letter and self.value))

    def on_key(self, event: events.Key) -> None:
        if event.is_printable:
            self._has_letter = (event.character or "").isalpha() or (self._has_letter and self.is_typing)

    def action_erase(self) -> None:
        if self.value != self._erased_to and _DATE_SO_FAR.search(self.value[: self.cursor_position]):
            self.insert_text_at_cursor("-")
        else:
            self.action_delete_left()
            self._erased_to = self.value


class AskQuery(KeypadInput[Query]):
    """A whole query as one answer."""

    def __init__(self, label: str, initial: str = "") -> None:
        super().__init__(label, self._read, initial, hint=_(_EXAMPLE))

    def _read(self, typed: str) -> Query:
        return parse_query("" if typed in NO_CONDITION else typed, implied_year(self.app.session))

    def check_consume_key(self, key: str, character: str | None) -> bool:
        return (key == keys.ADD and self.is_typing) or super().check_consume_key(key, character)

    def on_key(self, event: events.Key) -> None:
        if event.character in ("+", " ") and not self.is_typing:
            self.action_end()  # It goes on with another condition.


class AskValue(KeypadInput[Value]):
    """What a query would have after the `=`."""

    def __init__(
        self, label: str, parse: Callable[[str], Value], parameter: Parameter, initial: str = ""
    ) -> None:
        super().__init__(label, parse, initial)
        self.ask_for(parameter)

    def ask_for(self, parameter: Parameter) -> None:
        self.parameter = parameter
        self.takes_zeros = parameter.letters in ("JJ", "ZZ", "ZM", "DD", "zz")
        has_names = _value_options(parameter, Observers()) or parameter is OBSERVER
        self.is_text = parameter is REMARK
        self.hint = "" if has_names else _("What would fit: {values}").format(values=parameter.what_fits())

    def choices(self) -> list[Option[int]]:
        typed = self.value if self.is_typing else ""
        return _fitting_values(self.parameter, typed, self.app.session.store.observers())


def parameter_options(parameters: Iterable[Parameter]) -> list[Option[Any]]:
    """A field has the same number wherever it is chosen."""
    ordered = sorted(parameters, key=lambda parameter: parameter.number)
    return [Option(parameter, _(parameter.title), str(parameter.number)) for parameter in ordered]


def _value_options(parameter: Parameter, observers: Observers) -> list[Option[int]]:
    if parameter is OBSERVER:
        return observer_options(observers)
    if parameter.scale and isinstance(parameter.scale.valid, Mapping):
        return [Option(code, _(name), str(code)) for code, name in parameter.scale.valid.items()]
    names = MARKERS if parameter is MARKER else SECTOR_NAMES if parameter.is_sectors else {}
    return numbered({place: f"{sign} {_(name)}" for place, (sign, name) in enumerate(names.items())})


def _fitting_values(parameter: Parameter, typed: str, observers: Observers) -> list[Option[int]]:
    """Those that go on from what is typed after the last comma."""
    options = _value_options(parameter, observers)
    return matching(options, typed.replace(".", ",").rpartition(",")[2].strip("\"' ")) or options


def query_aid(
    typed: str, error: QueryError | None, observers: Observers
) -> tuple[Content, list[Option[Any]]]:
    """A hint or the error, and what can come next: the fields, or the values of the field just named."""
    term = _LAST_TERM.search(typed)
    name, values = (term["name"], term["values"]) if term else ("", None)
    parameter = find_parameter(name) if values is not None else None
    names: list[Option[Any]] = [Option(one, one.word, str(one.number)) for one in PARAMETERS]
    fitting = matching(names, name) if values is None else []
    choices = _fitting_values(parameter, values or "", observers) if parameter else fitting or names
    # A condition that is only begun is no mistake yet.
    is_begun = fitting or (parameter and not values)
    if error and not (is_begun and term and error.word.place >= term.start("name")):
        return text(f'! "{error.word.text}": {error.cause}', WARN), choices
    if parameter is None:
        return text(_(_EXAMPLE), DIM), choices
    hint = _("{field}: 2,3 is a list, 2..5 a range and / unknown.") if parameter.scale else "{field}."
    examples = "" if choices else _("What would fit: {values}").format(values=parameter.what_fits())
    return text(f"{hint.format(field=_(parameter.title))} {examples}", DIM), choices
