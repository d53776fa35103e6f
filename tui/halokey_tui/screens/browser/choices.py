"""The query's fields and their values, as lists to choose from."""

from collections.abc import Iterable, Mapping

from halokey.halo.observer import Observers
from halokey.halo.query.parameters import MARKER, OBSERVER, Parameter
from halokey.halo.remarks import MARKERS
from halokey.halo.sectors import SECTOR_NAMES
from halokey.i18n import _
from halokey_tui.widgets.lines import Line, in_columns, text, wrap
from halokey_tui.widgets.options import Option, matching, numbered, observer_options


def parameter_options(parameters: Iterable[Parameter]) -> list[Option[Parameter]]:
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


def value_aid(
    parameter: Parameter, typed: str, observers: Observers, width: int, height: int, *, examples: str = ""
) -> list[Line]:
    """The values that go on from what is typed after the last comma; examples if they have no names."""
    options = _value_options(parameter, observers)
    if not options:
        fitting = _("What would fit: {values}").format(values=examples or parameter.what_fits())
        return wrap(text(fitting, "dim"), width)
    last = typed.replace(".", ",").rpartition(",")[2].strip("\"' ")
    return in_columns([option.line() for option in matching(options, last) or options], width, height)


def has_zeros(parameter: Parameter) -> bool:
    """Whether the key writes one of its values as `00`."""
    return parameter.letters in ("JJ", "ZZ", "ZM", "DD", "zz")
