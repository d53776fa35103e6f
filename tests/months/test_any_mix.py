"""Any mix of edits, sends, and late, lost or repeated mails loses no edit, and ends in agreement."""

from itertools import count
from random import Random

import pytest
from msgspec.structs import replace

from halokey.exchange.backup import make_backup, read_backup
from halokey.months.clashes import open_clashes, settle
from halokey.store import ConflictError, Edit, Edits
from tests.months.post import A, B, C, exchange, held, receive, send, store_with


class Play:
    def __init__(self, seed, folder, *, is_unique):
        self.chance = Random(seed)
        self.stores = [store_with(folder / name, A, B, C) for name in ("laptop", "centre")]
        self.post = {store: [] for store in self.stores}
        self.backups = {}
        self.tokens = count() if is_unique else None
        self.alive = {A, B, C}
        """Written, and not since changed, deleted or passed over by anybody who had it before them."""

    def fresh(self):
        day, brightness = self.chance.randint(1, 5), self.chance.randint(0, 1)
        return replace(
            A, day=day, brightness=brightness, remark=f"v{next(self.tokens)}" if self.tokens else ""
        )

    def edit(self, store):
        before = self.chance.choice([None, *store.observations()])
        after = None if before and self.chance.random() < 0.3 else self.fresh()
        try:
            store.apply("edit", Edits([Edit(before, after)]))
        except ConflictError:  # The place is taken.
            return
        if self.chance.random() < 0.15:
            store.undo()
        else:
            self.alive = (self.alive - {before} | {after}) - {None}

    def send(self, store):
        self.post[self.stores[store is self.stores[0]]].append(send(store))

    def receive(self, store):
        """Any mail that was ever sent, so some come late, some twice and some never."""
        if self.post[store]:
            revision = store.revision()
            receive(store, self.chance.choice(self.post[store][-4:]), all_the_same=True)
            if store.revision() > revision and self.chance.random() < 0.15:
                store.undo()

    def settle(self, store):
        if clashes := open_clashes(store):
            clash = self.chance.choice(clashes)
            choice = self.chance.choice(clash.choices)
            settle(store, clash, choice)
            return clash, choice
        return None

    def restore(self, store):
        """Back to the last time that this was called."""
        earlier = self.backups.get(store)
        self.backups[store] = read_backup(make_backup(store)[1], "backup")
        if earlier:
            earlier.restore(store)

    def run(self, moves):
        for _move in range(40):
            self.chance.choice(moves)(self.chance.choice(self.stores))
        exchange(*self.stores)

    def finish(self):
        for _clash in range(40):
            if not self.settle(self.chance.choice(self.stores)):
                break
            exchange(*self.stores)
        laptop, centre = self.stores
        assert open_clashes(laptop) == open_clashes(centre) == []
        assert held(laptop) == held(centre)


def seeds(quick, all_of_them):
    return [
        seed if seed < quick else pytest.param(seed, marks=pytest.mark.slow) for seed in range(all_of_them)
    ]


@pytest.mark.parametrize("seed", seeds(3, 25))
def test_no_edit_is_lost_and_nothing_deleted_returns(seed, tmp_path):
    play = Play(seed, tmp_path, is_unique=True)
    play.run([play.edit, play.edit, play.send, play.receive])
    for store in play.stores:
        offered = {choice for clash in open_clashes(store) for choice in clash.choices}
        assert (held(store) | offered) - {None} == play.alive
    play.finish()


@pytest.mark.parametrize("seed", seeds(3, 25))
def test_both_agree_though_they_write_the_same_choose_at_once_and_restore(seed, tmp_path):
    play = Play(seed, tmp_path, is_unique=False)
    play.run([play.edit, play.edit, play.send, play.receive, play.receive, play.settle, play.restore])
    play.finish()
