"""Every contract's people in one list, under ids that say nothing about them."""

import numpy as np

from synthetic_claims.arrays import Ints, Random
from synthetic_claims.diary import Diary
from synthetic_claims.people import People
from synthetic_claims.world import World

FIRST_ID = 100_000_000
SECOND_ID_SHARE = 0.03


class Roster:
    def __init__(self, worlds: list[World], rng: Random) -> None:
        self.worlds, self.timeline = worlds, worlds[0].timeline
        self.people = People.join([world.people for world in worlds])
        sizes = [len(world.people) for world in worlds]
        self.offsets = np.cumsum([0, *sizes[:-1]])
        self.world_number = np.repeat(np.arange(len(worlds)), sizes)

        self.organizations = [name for world in worlds for name in world.organizations]
        self.payers = [world.payer or name for world in worlds for name in world.organizations]
        firsts = np.cumsum([0, *(len(world.organizations) for world in worlds)])
        self.organization = self.people.organization + firsts[self.world_number]
        self.earlier_organization = self.people.earlier_organization + firsts[self.world_number]

        self.diary = Diary.join([world.diary for world in worlds])

        size = len(self.people)
        self.person_id, second_id = (FIRST_ID + rng.permutation(2 * size)).reshape(2, size)
        self.second_id = np.where(rng.random(size) < SECOND_ID_SHARE, second_id, self.person_id)

    def either_id(self, rng: Random, rows: Ints) -> Ints:
        """The id on a record: someone who has two uses both."""
        return np.where(rng.random(len(rows)) < 0.5, self.person_id[rows], self.second_id[rows])
