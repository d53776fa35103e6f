"""Two stores against a model that has no contents to compare: each edit names the edits that it follows.

A side is the set of edits that it knows. Of a halo it has those that no other follows; if they differ, that
is a clash. To undo a receive or to restore a backup is to know less again.
"""

from random import Random
from typing import NamedTuple

import pytest
from msgspec.structs import replace

from halokey.exchange.backup import make_backup, read_backup
from halokey.months.clashes import open_clashes, settle
from tests.months.post import A, B, C, D, E, held, receive, send, store_with
from tests.months.test_any_mix import seeds

HALOS = {record.day: record for record in (A, B, C, D, E)}


class Event(NamedTuple):
    """The same edit, made on both sides, is one."""

    day: int
    value: object
    follows: frozenset = frozenset()

    @property
    def roots(self):
        return {root for event in self.follows for root in event.roots} or {self}


IMPORTED = frozenset(Event(record.day, record) for record in (A, B, C))


class Party:
    def __init__(self, folder):
        self.store, self.known = store_with(folder, A, B, C), IMPORTED
        self.mails, self.backup = [], None

    def heads(self, day):
        events = [event for event in self.known if event.day == day]
        heads = set(events).difference(*(event.follows for event in events))
        # To delete one record says nothing about another that was typed in its place elsewhere.
        living = {root for head in heads if head.value for root in head.roots}
        return {head for head in heads if not living or head.roots & living}

    def record_of(self, day):
        return next((record for record in held(self.store) if record.day == day), None)

    def check(self):
        offered = {day: set() for day in HALOS}
        for clash in open_clashes(self.store):
            offered[clash.clash.versions[0].record.day].update(clash.choices)
        for day in HALOS:
            expected = {event.value for event in self.heads(day)} or {None}
            assert offered[day] | {self.record_of(day)} == expected, f"day {day}"


class Game:
    def __init__(self, seed, folder):
        self.chance, self.folder, self.count = Random(seed), folder, 0
        self.parties = [Party(folder / name) for name in ("laptop", "centre")]

    def happen(self, party, day, value):
        self.count += 1
        party.known |= {Event(day, value, frozenset(party.heads(day)))}

    def plain_day(self, party):
        return self.chance.choice([day for day in HALOS if len(party.heads(day)) < 2] or [None])

    def edit(self, party, _other):
        if not (day := self.plain_day(party)):
            return
        old, new = party.record_of(day), replace(HALOS[day], remark=f"v{self.count}")
        way = self.chance.choice(["replace", "delete", "retype", "undone"])
        if not old:
            if party.heads(day):
                return  # To type a deleted halo anew, and differently, is to report another.
            party.store.add(new)
        elif way in ("replace", "undone"):
            party.store.replace(old, new)
        else:
            party.store.delete(old)
            new = new if way == "retype" else None
            if new:
                party.store.add(new)
        if way == "undone":
            party.store.undo()
        else:
            self.happen(party, day, new)

    def there_and_back(self, party, _other):
        if (day := self.plain_day(party)) and (old := party.record_of(day)):
            party.store.delete(old)
            party.store.add(old)
            self.happen(party, day, old)

    def send(self, party, other):
        if held(party.store):
            other.mails.append((send(party.store), party.known))

    def receive(self, party, _other):
        if party.mails:
            mail, known = self.chance.choice(party.mails[-3:])
            revision = party.store.revision()
            receive(party.store, mail, all_the_same=True)
            if party.store.revision() > revision and self.chance.random() < 0.2:
                party.store.undo()
            else:
                party.known |= known

    def choose(self, party, _other):
        for clash in open_clashes(party.store)[:1]:
            choice = self.chance.choice(clash.choices)
            settle(party.store, clash, choice)
            self.happen(party, clash.clash.versions[0].record.day, choice)

    def back_up(self, party, _other):
        party.backup = read_backup(make_backup(party.store)[1], "backup"), party.known

    def restore(self, party, _other):
        if party.backup:
            backup, known = party.backup
            backup.restore(party.store)
            party.known = known

    def new_laptop(self, party, _other):
        if self.chance.random() < 0.3:
            self.count += 1
            party.store, party.known = store_with(self.folder / f"new{self.count}"), frozenset()
            party.backup = None

    def play(self, moves):
        for _move in range(60):
            party, other = self.chance.sample(self.parties, 2)
            self.chance.choice(moves)(party, other)
            party.check()


def moves_of(game):
    often = [game.edit, game.send, game.receive]
    return [*often, *often, game.there_and_back, game.choose, game.back_up, game.restore, game.new_laptop]


@pytest.mark.parametrize("seed", seeds(3, 25))
def test_each_side_has_what_the_model_says_after_every_move(seed, tmp_path):
    game = Game(seed, tmp_path)
    game.play(moves_of(game))
