"""The questions of the observer forms. An answer that is left alone is never refused, however faulty."""

from collections.abc import Callable
from typing import Any, TypeVar

from halokey.errors import HalokeyError
from halokey.halo.calendar import Month
from halokey.halo.coordinates import LATITUDE, LONGITUDE, Axis, parse_angle
from halokey.halo.fields import OBSERVER, REGION, parse_observer
from halokey.halo.observer import NAME_LENGTH, PLACE_LENGTH, Angle, ObserverEntry, Observers, Site
from halokey.halo.observer_edits import require_free_number
from halokey.halo.words import angle_in_words
from halokey.i18n import _
from halokey.text import printable
from halokey_tui.widgets.form import Ask, Pick
from halokey_tui.widgets.lines import Line
from halokey_tui.widgets.options import Option, field_options

Value = TypeVar("Value")
_INDENT = "  "


def _or_kept(parse: Callable[[str], Value], shown: str, kept: Value | None) -> Callable[[str], Value]:
    return lambda typed: kept if kept is not None and typed == shown.strip() else parse(typed)


def _ask_text(label: str, kept: str | None, limit: int, *, needed: bool, hint: str = "") -> Ask[str]:
    def parse(typed: str) -> str:
        if needed and not typed:
            raise HalokeyError(_("{label}: this cannot stay empty.").format(label=label))
        if printable(typed) != typed:
            raise HalokeyError(_("{label}: this holds a control character.").format(label=label))
        return typed

    return Ask(label, _or_kept(parse, kept or "", kept), kept or "", limit=limit, hint=hint)


def ask_names(entry: ObserverEntry | None) -> tuple[Ask[str], Ask[str]]:
    first, last = (entry.first_name, entry.last_name) if entry else (None, None)
    return (
        _ask_text(_("First name"), first, NAME_LENGTH, needed=False),
        _ask_text(_("Last name"), last, NAME_LENGTH, needed=True),
    )


def ask_number(observers: Callable[[], Observers], initial: int | None, hint: str) -> Ask[int]:
    def parse(typed: str) -> int:
        number = parse_observer(typed)
        require_free_number(observers(), number)
        return number

    shown = "" if initial is None else OBSERVER.figures(initial)
    return Ask(_("Observer number"), parse, shown, hint=hint, figures=True)


def ask_month(label: str, initial: Month, check: Callable[[Month], None] | None = None) -> Ask[Month]:
    def parse(typed: str) -> Month:
        month = Month.parse(typed)
        if check:
            check(month)
        return month

    shown = f"{initial.month:02}/{initial.year}"
    return Ask(label, parse, shown, hint=_("Month and year, such as 3/24."), figures=True)


class AskAngle(Ask[Angle | None]):
    """Shows how it reads what is typed, as 52,28 and 52/28 are easily mixed up. Empty is `None`."""

    def __init__(self, axis: Axis, kept: Angle | None) -> None:
        def parse(typed: str) -> Angle | None:
            return parse_angle(typed, axis) if typed else None

        shown = angle_in_words(kept, axis) if kept else ""
        hint = _(
            "Degrees and minutes (52/28) or decimal degrees (52,47); south and west with a minus. "
            "Without a position, the Sun and the Moon cannot be checked."
        )
        super().__init__(
            _INDENT + _(axis.title), _or_kept(parse, shown, kept), shown, hint=hint, figures=True
        )
        self._axis = axis
        self._before_minus = ""

    def takes_minus(self) -> bool:
        """A first `-` is a sign. A second takes it back, and is left to the form as "previous"."""
        if self.field.value == "-":
            self.field.set(self._before_minus)
        elif self.field.untouched or not self.field.value:
            self._before_minus = self.field.value
            self.field.set("-", untouched=False)
            return True
        return False

    def draw(self, width: int, *, focused: bool) -> Line:
        line = super().draw(width, focused=focused)
        try:
            reading = angle_in_words(angle, self._axis) if (angle := self.value) else ""
        except HalokeyError:
            return line
        return line if reading in ("", self.field.value) else [*line, (f"  = {reading}", "dim")]


class SiteQuestions:
    def __init__(self, label: str, site: Site | None, hint: str) -> None:
        known = site if site and site.position else None
        regions = field_options(REGION)
        if site and site.region not in REGION.values:
            regions.append(Option(site.region, _("unknown"), REGION.figures(site.region)))
        self._kept = site
        self.place = _ask_text(label, site.place if site else None, PLACE_LENGTH, needed=True, hint=hint)
        self.region = Pick(_INDENT + _(REGION.title), regions, site.region if site else None)
        self.latitude = AskAngle(LATITUDE, known.latitude if known else None)
        self.longitude = AskAngle(LONGITUDE, known.longitude if known else None)
        self.all: list[Ask[Any]] = [self.place, self.region, self.latitude, self.longitude]

    def answered(self, question: Ask[Any]) -> None:
        if question is self.longitude and (self.latitude.value is None) != (self.longitude.value is None):
            message = _("{label}: give both latitude and longitude, or neither.")
            raise HalokeyError(message.format(label=self.place.label))

    @property
    def value(self) -> Site:
        self.answered(self.longitude)
        latitude, longitude = self.latitude.value, self.longitude.value
        if latitude and longitude:
            return Site(self.place.value, self.region.value, longitude, latitude)
        if self._kept and not self._kept.position:
            return Site(self.place.value, self.region.value, self._kept.longitude, self._kept.latitude)
        return Site(self.place.value, self.region.value)


def primary_questions(site: Site | None) -> SiteQuestions:
    return SiteQuestions(_("Primary site"), site, _("The name of the place where you mostly observe (g=0)."))


class BothSites:
    """The secondary site follows the primary one until it is given an answer of its own."""

    def __init__(self, entry: ObserverEntry | None) -> None:
        hint = _("A second usual place, such as work (g=2). With + it stays as it is.")
        self.primary = primary_questions(entry.primary if entry else None)
        self.secondary = SiteQuestions(_("Secondary site"), entry.secondary if entry else None, hint)
        self.all = self.primary.all + self.secondary.all
        self._follows = entry is None or entry.primary == entry.secondary

    def answered(self, question: Ask[Any]) -> None:
        self.primary.answered(question)
        self.secondary.answered(question)
        if not self._follows or question not in self.all:
            return
        index = self.all.index(question) % len(self.primary.all)
        first, second = self.primary.all[index], self.secondary.all[index]
        if question is second:
            self._follows = first.value == second.value
        elif isinstance(second, Pick):
            second.choose(first.value)
        else:
            second.field.set(first.field.value)
