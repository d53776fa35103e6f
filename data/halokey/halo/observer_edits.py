"""The changes that can be made to the observer database. None of them touches an observation's GG."""

from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.halo.calendar import YEARS, Month
from halokey.halo.fields import OBSERVER
from halokey.halo.observer import ObserverEntry, Observers, Site
from halokey.halo.words import observer_in_words
from halokey.i18n import _

EntryEdits = list[tuple[ObserverEntry | None, ObserverEntry | None]]
"""Each entry before and after; `None` where it is not there."""


def free_number(observers: Observers) -> int | None:
    """The one after the highest, as a gap may be a number that was once in use; else the first gap."""
    free = [number for number in OBSERVER.values if number not in observers]
    highest = max(observers.numbers, default=0)
    return next((number for number in free if number > highest), free[0] if free else None)


def usual_start() -> Month:
    """A January, and early enough for last month's observations."""
    return Month(Month.current().plus(-1).year, 1)


def parse_start(typed: str) -> Month:
    """A month, or a year for its January."""
    is_year = len(typed) == 4 and typed.isdecimal() and int(typed) in YEARS
    return Month(int(typed), 1) if is_year else Month.parse(typed)


def keeps_old_position(old: ObserverEntry, new: ObserverEntry) -> bool:
    """Whether a place has changed and its coordinates have not, which is most likely an oversight."""
    return any(
        before.place != after.place and before.position is not None and before.position == after.position
        for before, after in ((old.primary, new.primary), (old.secondary, new.secondary))
    )


def require_free_number(observers: Observers, number: int) -> None:
    if number in observers:
        message = _("That number is taken: {observer}.")
        raise HalokeyError(message.format(observer=observer_in_words(number, observers)))


def require_free_month(observers: Observers, number: int, since: Month) -> None:
    if any(entry.since == since for entry in observers.entries_of(number)):
        message = _("An entry begins in {month} already. Edit that one, or choose another month.")
        raise HalokeyError(message.format(month=since.in_words()))


def entry_near(observers: Observers, number: int, month: Month) -> ObserverEntry:
    """The entry in force, or else the observer's first."""
    if number not in observers:
        message = _("Observer {observer} is no longer there.")
        raise HalokeyError(message.format(observer=OBSERVER.figures(number)))
    return observers.in_force(number, *month) or observers.entries_of(number)[0]


def last_active_entry(observers: Observers, number: int) -> ObserverEntry:
    """Inactive entries of the data centre have no coordinates, so a return starts from this one."""
    entries = observers.entries_of(number)
    return next((entry for entry in reversed(entries) if entry.active), entries[-1])


def register(observers: Observers, entry: ObserverEntry) -> EntryEdits:
    require_free_number(observers, entry.observer)
    return [(None, entry)]


def edit(observers: Observers, before: ObserverEntry, after: ObserverEntry) -> EntryEdits:
    if after.since != before.since:
        require_free_month(observers, after.observer, after.since)
    return [] if after == before else [(before, after)]


def move_house(observers: Observers, number: int, since: Month, primary: Site, secondary: Site) -> EntryEdits:
    require_free_month(observers, number, since)
    old = entry_near(observers, number, since)
    if (old.primary, old.secondary) == (primary, secondary):
        raise HalokeyError(_("These are the same sites as before. Change at least one of them."))
    return [(None, replace(old, since=since, primary=primary, secondary=secondary))]


def retire(observers: Observers, number: int, since: Month) -> EntryEdits:
    require_free_month(observers, number, since)
    old = entry_near(observers, number, since)
    if old.since > since or not old.active:
        raise HalokeyError(_("The observer is not active in {month} anyway.").format(month=since.in_words()))
    return [(None, replace(old, since=since, active=False))]


def come_back(observers: Observers, number: int, since: Month, primary: Site, secondary: Site) -> EntryEdits:
    require_free_month(observers, number, since)
    old = entry_near(observers, number, since)
    if old.since < since and old.active:
        raise HalokeyError(_("The observer is active in {month} anyway.").format(month=since.in_words()))
    return [(None, replace(old, since=since, active=True, primary=primary, secondary=secondary))]


def rename(observers: Observers, number: int, first_name: str, last_name: str) -> EntryEdits:
    pairs = (
        (entry, replace(entry, first_name=first_name, last_name=last_name))
        for entry in observers.entries_of(number)
    )
    return [(before, after) for before, after in pairs if before != after]
