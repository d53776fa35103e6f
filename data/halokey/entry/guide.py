"""Guided entry: one question after another, from "when?" to a whole record."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta
from functools import partial
from typing import Any, NamedTuple

from halokey.displays import atlas
from halokey.displays.scenes import Altitude, altitude_of, minutes_of
from halokey.displays.wording import altitude_in_words
from halokey.entry import everyday
from halokey.entry.line.draft import Draft, Surroundings, Value, record_of
from halokey.entry.line.settling import checked_again, objections
from halokey.errors import HalokeyError
from halokey.halo import codes
from halokey.halo import fields as f
from halokey.halo.calendar import Month, now_cet
from halokey.halo.definitions import FIELD_NOTES, definition_of, subtypes_in_words
from halokey.halo.derived import HOURS_AHEAD_OF_CET
from halokey.halo.fields import Field
from halokey.halo.halo_types import SUBTYPES
from halokey.halo.observation import Observation
from halokey.halo.observer import Site
from halokey.halo.remarks import REMARK_LENGTH
from halokey.halo.rules import Context
from halokey.halo.sectors import SECTOR_NAMES, spell_sectors
from halokey.halo.words import date_in_words, value_in_words
from halokey.i18n import N_, _

UNKNOWN = "/"
UNKNOWN_HALO = 99
# What is asked beside the key's own fields.
DAY, _TIME, _SHAPE, _WHERE, _SUBTYPES = "day", "time", "shape", "where", "subtypes"
_ALL_TYPES = "all"
_FEW_TYPES = 5
_DAYS_OFFERED = 14
_DUSK = -6
_WEEKDAYS = (
    N_("Monday"), N_("Tuesday"), N_("Wednesday"), N_("Thursday"), N_("Friday"), N_("Saturday"), N_("Sunday"),
)  # fmt: skip
_QUESTIONS = {
    f.OBSERVER: N_("Who saw it?"),
    f.SITE: N_("Where were you?"),
    f.REGION: N_("In which region?"),
    f.SOURCE: N_("Which light made the halo?"),
    f.BRIGHTNESS: N_("How bright was it?"),
    f.COLOUR: N_("What colour was it?"),
    f.COMPLETENESS: N_("Was all of it there?"),
    f.ORIGIN: N_("What did it form in?"),
    f.COVER: N_("How much of the sky had cirrus?"),
    f.CIRRUS: N_("Which kind of cirrus?"),
    f.LOW_CLOUDS: N_("Were there lower clouds?"),
    f.UPPER_PILLAR: N_("How far did it reach above the light?"),
    f.LOWER_PILLAR: N_("How far did it reach below the light?"),
}
_HINTS = {
    f.COMPLETENESS: N_("Its whole shape, or only a part? Enter alone leaves it open."),
    f.ORIGIN: N_("Mostly in cirrus, the thin high clouds. Enter alone leaves it open."),
}
_EVERYDAY = {(f.COLOUR, 1): N_("colourful rainbow")}
"""Further words that find a value."""
STAGES = (N_("When"), N_("Where"), N_("What"), N_("How"), N_("Clouds"), N_("Finish"))
_STAGE_KEYS = (
    (f.OBSERVER, DAY, _TIME),
    (f.SITE, f.REGION),
    (f.SOURCE, _SHAPE, _WHERE, f.HALO, _SUBTYPES),
    (f.UPPER_PILLAR, f.LOWER_PILLAR, f.COMPLETENESS, f.SECTORS, f.DURATION, f.BRIGHTNESS, f.COLOUR),
    (f.ORIGIN, f.COVER, f.CIRRUS, f.LOW_CLOUDS),
    (f.REMARK,),
)

Answers = Mapping[object, Any]


class Choice(NamedTuple):
    code: str
    """What to type for it."""
    name: str
    answers: Answers
    """Its step's answer, and those of later steps that it settles."""
    sentence: str = ""
    everyday: str = ""
    """Further words that find it."""
    example: int | None = None
    """A type to picture it by."""


class Step(NamedTuple):
    key: object
    question: str
    hint: str = ""
    choices: Sequence[Choice] = ()
    usual: int = 0
    """The place of the choice that Enter alone takes."""
    read: Callable[[str], Choice] | None = None
    """Makes a choice of what was typed, or raises `HalokeyError`. Without it, typing searches."""
    findable: Sequence[Choice] = ()
    """Further choices that only a search shows."""

    @property
    def stage(self) -> str:
        """One of `STAGES`."""
        return next(stage for stage, keys in zip(STAGES, _STAGE_KEYS, strict=True) if self.key in keys)


def _unknown(key: object) -> Choice:
    return Choice(UNKNOWN, _("unknown"), {key: None})


def _day_in_words(day: date) -> str:
    return date_in_words(day.year, day.month, day.day)


def type_choice(halo: int) -> Choice:
    name, sentence = value_in_words(f.HALO, halo), _(atlas.look_of(halo).sentence)
    return Choice(f.HALO.figures(halo), name, {f.HALO: halo}, sentence, atlas.everyday_words(halo))


def _several(
    key: object, question: str, names: Mapping[str, str], spell: Callable[[frozenset[str]], str]
) -> Step:
    """Any number of lettered parts, typed by their numbers or letters."""
    letters = {str(number): letter for number, letter in enumerate(names, 1)}

    def read(typed: str) -> Choice:
        known = letters | {letter.lower(): letter for letter in names}
        signs = [sign for sign in typed.lower() if sign not in " ,.-/"]
        if not signs or not all(sign in known for sign in signs):
            raise HalokeyError(_("Type numbers from 1 to {last}.").format(last=len(names)))
        chosen = frozenset(known[sign] for sign in signs)
        return Choice("", ", ".join(_(names[one]) for one in sorted(chosen)), {key: spell(chosen)})

    choices = [
        read(code)._replace(code=code, name=f"{_(names[one])} ({one})") for code, one in letters.items()
    ]
    hint = _("Type the number of each part that you saw, such as 12.")
    return Step(key, question, hint, [Choice(UNKNOWN, _("unknown"), {key: ""}), *choices], read=read)


class Guide:
    def __init__(self, context: Context, observer: int | None = None, month: Month | None = None) -> None:
        self._around = Surroundings(context)
        self._observers, self._now, self._month = context.observers, context.now or now_cet(), month
        only = self._observers.numbers[0] if len(self._observers.numbers) == 1 else None
        self._given: Answers = {f.OBSERVER: observer or only} if observer or only else {}
        self.taken: list[tuple[Step, Choice]] = []

    @property
    def _answers(self) -> Answers:
        return {
            **self._given,
            **{key: value for _step, one in self.taken for key, value in one.answers.items()},
        }

    @property
    def step(self) -> Step | None:
        """The next question; `None` once the record is whole."""
        answers = self._answers
        return next((make() for key, make in self._steps() if key not in answers), None)

    def take(self, step: Step, choice: Choice) -> None:
        if isinstance(step.key, Field) and (reason := self._objection(step.key)(choice.answers[step.key])):
            raise HalokeyError(reason)
        self.taken.append((step, choice))

    def go_back(self) -> Choice:
        return self.taken.pop()[1]

    def so_far(self) -> Iterator[str]:
        """The answers that tell this halo from others."""
        for step, choice in self.taken:
            if step.key in (f.OBSERVER, DAY, _TIME) or f.HALO in choice.answers:
                yield choice.name

    def begin_again(self, *, same_time: bool) -> None:
        """For the next halo. At the same time, the sky and the clouds are the same too."""
        answers = self._answers
        keys = [step.key for step, _choice in self.taken]
        del self.taken[keys.index(_SHAPE if same_time else DAY) :]
        if same_time:
            step, choice = self.taken.pop()
            clouds: Answers = {
                key: answers[key] for key in (f.ORIGIN, f.COVER, f.CIRRUS, f.LOW_CLOUDS) if key in answers
            }
            self.taken.append((step, choice._replace(answers={**choice.answers, **clouds})))

    # The record so far

    def _draft(self, further: Answers) -> Draft:
        answers = {**self._answers, **further}
        values: dict[Field, Value] = {key: value for key, value in answers.items() if isinstance(key, Field)}
        start: datetime | None = answers.get(_TIME)
        if day := start or answers.get(DAY):
            values |= {f.YEAR: day.year, f.MONTH: day.month, f.DAY: day.day}
        if start:
            values |= {f.HOUR: start.hour, f.MINUTE: start.minute}
        values[f.REMARK] = f"{answers.get(_SUBTYPES, '')} {answers.get(f.REMARK, '')}".strip()
        return checked_again(Draft(values), f.FIELDS, self._around)

    def record(self, choice: Choice | None = None) -> Observation:
        """As it would be with that choice. What is not yet answered is unknown, or a placeholder."""
        halo = choice.example if choice and choice.example else UNKNOWN_HALO
        return record_of({f.HALO: halo, **self._draft(choice.answers if choice else {}).values})

    def altitude(self, choice: Choice | None = None) -> Altitude | None:
        record = self.record(choice)
        minutes = minutes_of(record)
        return altitude_of(record, minutes.start if minutes else None, self._observers)

    def _objection(self, field: Field) -> Callable[[Value], str]:
        return objections(self._draft({}).values, field, self._around)

    # The questions

    def _steps(self) -> Iterator[tuple[object, Callable[[], Step]]]:
        """Each is reached only once those before it have their answers."""
        yield from self._for_fields(f.OBSERVER)
        yield from ((DAY, self._day), (_TIME, self._time))
        yield from self._for_fields(f.SITE, f.REGION, f.SOURCE)
        yield _SHAPE, self._shape
        if self._answers[_SHAPE] != _ALL_TYPES and len(self._types()) > _FEW_TYPES:
            yield _WHERE, self._where
        yield f.HALO, self._type
        if "A" in SUBTYPES.get(self._answers[f.HALO], ()):
            yield _SUBTYPES, self._subtypes
        yield from self._for_fields(f.UPPER_PILLAR, f.LOWER_PILLAR, f.COMPLETENESS, f.SECTORS)
        yield from self._for_fields(f.DURATION, f.BRIGHTNESS, f.COLOUR, f.ORIGIN)
        if self._answers[f.ORIGIN] is not None:
            yield from self._for_fields(f.COVER, f.CIRRUS, f.LOW_CLOUDS)
        yield f.REMARK, self._remark

    def _for_fields(self, *fields: Field) -> Iterator[tuple[object, Callable[[], Step]]]:
        """Those that no rule fills in."""
        for field in fields:
            if field in self._answers or field in self._draft({}).filled:
                continue
            special = {f.SECTORS: self._sectors, f.DURATION: self._duration, f.SOURCE: self._source}
            is_height = field in (f.UPPER_PILLAR, f.LOWER_PILLAR)
            yield field, special.get(field) or partial(self._height if is_height else self._coded, field)

    def _coded(self, field: Field) -> Step:
        objection, choices = self._objection(field), [] if field.required else [_unknown(field)]
        sites: list[Site | None] = []
        for value in self._observers.numbers if field is f.OBSERVER else field.values:
            name = value_in_words(field, value, self._observers)
            site = (
                self._observers.site_of(self.record(Choice("", "", {field: value})))
                if field is f.SITE
                else None
            )
            # Whoever has no second site has the first one twice.
            if objection(value) or (site and site in sites):
                continue
            sites.append(site)
            name = f"{site.place} ({name})" if site and site.place else name
            words = _(_EVERYDAY.get((field, value), ""))
            choices.append(
                Choice(field.figures(value), name, {field: value}, definition_of(field, value), words)
            )
        if not choices:
            hint = _("Nobody is registered yet. Add yourself under Observers in the menu.")
        elif field.required:
            hint = _("Enter takes the marked row.")
        else:
            hint = _(_HINTS.get(field, N_("If you do not know, just press Enter.")))
        return Step(field, _(_QUESTIONS[field]), hint, choices)

    def _day(self) -> Step:
        today = everyday.on_the_clock(self._now).date()

        def read(typed: str) -> Choice:
            day = everyday.read_day(typed, today, self._month)
            known = {f.OBSERVER: self._answers[f.OBSERVER], f.YEAR: day.year, f.MONTH: day.month}
            for field, value in known.items():
                if reason := objections(known, field, self._around)(value):
                    raise HalokeyError(reason)
            return Choice("", _day_in_words(day), {DAY: day})

        last = min(today, date(*self._month, self._month.days)) if self._month else today
        names = {today: _("today"), today - timedelta(days=1): _("yesterday")}
        choices = []
        for day in (last - timedelta(days=ago) for ago in range(_DAYS_OFFERED)):
            with suppress(HalokeyError):
                # A number stands beside a day only if typing it means that day.
                code = str(day.day) if not self._month or (day.year, day.month) == self._month else ""
                name = f"{names.get(day) or _(_WEEKDAYS[day.weekday()])}, {_day_in_words(day)}"
                choices.append(read(day.isoformat())._replace(code=code, name=name))
        hint = _("Choose below, or type the day, such as Monday, 4 or 4.1.2024.")
        return Step(DAY, _("On which day did you see it?"), hint, choices, read=read)

    def _time(self) -> Step:
        day: date = self._answers[DAY]
        entry = self._observers.in_force(self._answers[f.OBSERVER], day.year, day.month)
        is_cet = entry is not None and entry.primary.region in HOURS_AHEAD_OF_CET

        def read(typed: str) -> Choice:
            start = everyday.read_time(typed, day, self._now, is_cet=is_cet)
            name, clock = f"{start:%H:%M} {_('CET')}", everyday.on_the_clock(start)
            note = _("{clock} summer time is {cet}. The key counts in CET all year.")
            sentence = note.format(clock=f"{clock:%H:%M}", cet=name) if clock != start else ""
            name += "" if start.date() == day else f", {_day_in_words(start)}"
            return Choice("", name, {_TIME: start}, sentence)

        choices = [_unknown(_TIME)]
        with suppress(HalokeyError):
            now = read("now")
            choices.insert(0, now._replace(name=_("now, {time}").format(time=now.name)))
        hint = (
            _("In CET, such as 14:30, or with UT behind it.")
            if is_cet
            else _("As your clock showed it, such as 14:30. Summer time is converted.")
        )
        return Step(_TIME, _("When did you first see it?"), hint, choices, read=read)

    def _source(self) -> Step:
        step = self._coded(f.SOURCE)
        choices = [
            one._replace(name=altitude_in_words(one.answers[f.SOURCE], altitude))
            if (altitude := self.altitude(one))
            else one
            for one in step.choices
        ]
        sun = self.altitude(choices[0])
        return step._replace(choices=choices, usual=1 if sun and sun.degrees < _DUSK else 0)

    def _types(self) -> list[int]:
        """Those that were possible and fit the answers so far, the commonest first."""
        altitude, answers = self.altitude(), self._answers
        if answers.get(_SHAPE) == _ALL_TYPES:
            return list(atlas.COMMONEST_FIRST)
        shapes, places = answers.get(_SHAPE, ~atlas.Shape(0)), answers.get(_WHERE, ~atlas.Where(0))
        looks = {
            halo: atlas.look_of(halo) for halo in atlas.COMMONEST_FIRST if atlas.is_possible(halo, altitude)
        }
        return [halo for halo, look in looks.items() if look.shapes & shapes and look.places & places]

    def _narrowing(
        self, key: str, question: str, table: Mapping[Any, atlas.Words], of: Callable[[atlas.Look], Any]
    ) -> Step:
        """Each choice leaves at least one known type. Finding a type by a word skips the rest."""
        types, choices = self._types(), []
        for number, (flag, words) in enumerate(table.items(), 1):
            if left := [halo for halo in types if flag in of(atlas.look_of(halo)) and halo != UNKNOWN_HALO]:
                name, sentence, further = map(_, words)
                choices.append(Choice(str(number), name, {key: flag}, sentence, further, left[0]))
        commonest = min(choices, key=lambda one: types.index(one.example or 0), default=None)
        skipped: Answers = {_SHAPE: _ALL_TYPES}
        choices.append(
            Choice("9", _("show all types"), skipped, _("Also those that were not possible then."))
        )
        hint = _("Choose below, or type a word such as colourful or rainbow.")
        if commonest is None:
            hint = _("The light was below the horizon then. Go back and check the time.")
        usual = choices.index(commonest) if commonest and key == _WHERE else 0
        return Step(
            key,
            question,
            hint,
            choices,
            usual,
            findable=[type_choice(halo)._replace(answers={**skipped, f.HALO: halo}) for halo in types],
        )

    def _shape(self) -> Step:
        return self._narrowing(_SHAPE, _("What did you see?"), atlas.SHAPES, lambda look: look.shapes)

    def _where(self) -> Step:
        return self._narrowing(
            _WHERE, _("How far from the light was it?"), atlas.WHERES, lambda look: look.places
        )

    def _type(self) -> Step:
        choices = [type_choice(halo) for halo in self._types()]
        return Step(
            f.HALO, _("Which of these was it?"), _("Left and right are as you face the light."), choices
        )

    def _subtypes(self) -> Step:
        names = SUBTYPES[self._answers[f.HALO]]
        return _several(_SUBTYPES, _("Which part of it?"), names, lambda letters: "/".join(sorted(letters)))

    def _sectors(self) -> Step:
        return _several(f.SECTORS, _("Which parts of the ring were there?"), SECTOR_NAMES, spell_sectors)

    def _height(self, field: Field) -> Step:
        def read(typed: str) -> Choice:
            match = re.fullmatch(r"([0-9]{1,2}) ?(°|grad|deg\w*)?", typed.lower())
            if not match or int(match[1]) not in field.values:
                raise HalokeyError(_(FIELD_NOTES[field]))
            return Choice("", value_in_words(field, int(match[1])), {field: int(match[1])})

        hint = _("In degrees. At arm's length a thumb is 2° wide, and a fist 10°.")
        return Step(field, _(_QUESTIONS[field]), hint, [_unknown(field)], read=read)

    def _duration(self) -> Step:
        def read(typed: str) -> Choice:
            tens = everyday.read_duration(typed)
            return Choice("", value_in_words(f.DURATION, tens), {f.DURATION: tens})

        hint = _("In minutes, or like 1 h 30. It is rounded to ten minutes.")
        return Step(f.DURATION, _("How long did it last?"), hint, [_unknown(f.DURATION)], read=read)

    def _remark(self) -> Step:
        answers = self._answers
        room = REMARK_LENGTH - len(f"{answers.get(_SUBTYPES, '')} ".lstrip())

        def read(typed: str) -> Choice:
            if len(typed) > room:
                raise HalokeyError(_("There is room for {limit} characters here.").format(limit=room))
            return Choice("", typed, {f.REMARK: typed})

        hint = _("Name the place where you were.") if answers[f.SITE] == codes.ELSEWHERE else ""
        if _SUBTYPES not in answers:
            hint = f"{hint} {subtypes_in_words(answers[f.HALO])}".strip()
        return Step(
            f.REMARK, _("Anything to add?"), hint, [Choice("", _("no remark"), {f.REMARK: ""})], read=read
        )
