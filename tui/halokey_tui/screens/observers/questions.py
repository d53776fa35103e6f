"""The questions of the observer forms. An answer that is left alone is never refused, however faulty."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from textual.binding import Binding

from halokey.errors import HalokeyError
from halokey.halo.calendar import Month
from halokey.halo.coordinates import LATITUDE, LONGITUDE, Axis, parse_angle
from halokey.halo.fields import OBSERVER, REGION, parse_observer
from halokey.halo.observer import NAME_LENGTH, PLACE_LENGTH, Angle, ObserverEntry, Site
from halokey.halo.observer_edits import parse_start, require_free_number
from halokey.halo.words import angle_in_words
from halokey.i18n import N_, _
from halokey.store import Store
from halokey.text import printable
from halokey_tui.screens.observers.career_text import month_in_figures
from halokey_tui.widgets.form import Form
from halokey_tui.widgets.options import Option, field_options
from halokey_tui.widgets.questions import Ask, Pick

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


def ask_number(store: Store, initial: int | None, hint: str = "") -> Ask[int]:
    def parse(typed: str) -> int:
        number = parse_observer(typed)
        require_free_number(store.observers(), number)
        return number

    shown = "" if initial is None else OBSERVER.figures(initial)
    return Ask(
        _("Observer number"), parse, shown, hint=hint or _("The data centre assigns it."), figures=True
    )


def ask_month(label: str, initial: Month, check: Callable[[Month], object]) -> Ask[Month]:
    def parse(typed: str) -> Month:
        month = Month.parse(typed)
        check(month)
        return month

    return Ask(label, parse, month_in_figures(initial), hint=_("Month and year, such as 3/24."), figures=True)


def ask_start(initial: Month) -> Ask[Month]:
    hint = _("A year, such as 1995, or a month, such as 3/95. Nothing earlier can be typed in.")
    return Ask(_("Observing since"), parse_start, month_in_figures(initial), hint=hint, figures=True)


class AskAngle(Ask[Angle | None]):
    """Its hint says how it reads what is typed, as 52,28 and 52/28 are easily mixed up. Empty is `None`."""

    BINDINGS = [Binding("minus", "minus", N_("South, west"), priority=True)]

    def __init__(self, axis: Axis, kept: Angle | None) -> None:
        def parse(typed: str) -> Angle | None:
            return parse_angle(typed, axis) if typed else None

        shown = angle_in_words(kept, axis) if kept else ""
        super().__init__(_INDENT + _(axis.title), _or_kept(parse, shown, kept), shown, figures=True)
        self._axis = axis
        self._before_minus = ""
        self.on_input_changed()

    def on_input_changed(self) -> None:
        self.hint = _(
            "Degrees and minutes (52/28) or decimal degrees (52,47); south and west with a minus. "
            "Without a position, the Sun and the Moon cannot be checked."
        )
        with suppress(HalokeyError):
            if angle := self.answer:
                self.hint = f"= {angle_in_words(angle, self._axis)}\n{self.hint}"

    def check_consume_key(self, key: str, character: str | None) -> bool:
        return key == "minus" or super().check_consume_key(key, character)

    def action_minus(self) -> None:
        """A first `-` is the sign. A second takes it back and goes to the previous question."""
        if self.value == "-":
            self.value = self._before_minus
            self.query_ancestor(Form).action_previous()
        elif self.is_typing:
            self.action_erase()
        else:
            self._before_minus = self.value
            self.replace("-", 0, len(self.value))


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
        if question is self.longitude and (self.latitude.answer is None) != (self.longitude.answer is None):
            message = _("{label}: give both latitude and longitude, or neither.")
            raise HalokeyError(message.format(label=self.place.label))

    @property
    def answer(self) -> Site:
        place, region = self.place.answer, self.region.answer
        latitude, longitude = self.latitude.answer, self.longitude.answer
        if latitude and longitude:
            return Site(place, region, longitude, latitude)
        if self._kept and not self._kept.position:
            return Site(place, region, self._kept.longitude, self._kept.latitude)
        return Site(place, region)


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
        self._copied = {question: _state_of(question) for question in self.secondary.all}

    def answered(self, question: Ask[Any]) -> None:
        self.primary.answered(question)
        self.secondary.answered(question)
        # Not only the answered one: with the mouse, any question can have been changed by now.
        self._follows = self._follows and all(_state_of(one) == was for one, was in self._copied.items())
        if self._follows and question in self.primary.all:
            twin = self.secondary.all[self.primary.all.index(question)]
            if isinstance(twin, Pick):
                twin.choose(question.answer)
            else:
                twin.value = question.value
            self._copied[twin] = _state_of(twin)


def _state_of(question: Ask[Any]) -> object:
    return question.likely if isinstance(question, Pick) else question.value
