"""Trim and top up a random population until its denominators are the wanted ones."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from synthetic_claims.arrays import Ints, Mask, Random, expand, total_before, total_by
from synthetic_claims.cohorts import Profile, steady_people
from synthetic_claims.dates import Timeline, month_end, month_of, month_start
from synthetic_claims.people import RACES, People
from synthetic_claims.targets import Target

MOST_PASSES = 40
SMALL_GROUP_MONTHS = 600
LONGEST_FILLER_MONTHS = 9


@dataclass(frozen=True)
class Quota:
    """A number of people in each group. Fillers must be people whom `who` accepts."""

    target: Target
    who: Callable[[People], Mask]
    filler: Profile
    at_least: bool = False

    def weights(self, people: People) -> Ints:
        return self.who(people).astype(np.int64)

    def excess(self, people: People) -> Ints:
        wanted = self.target.denominator
        excess = total_by(self.target.groups(people), len(wanted), self.weights(people)) - wanted
        return np.minimum(excess, 0) if self.at_least else excess

    def fillers(self, rng: Random, timeline: Timeline, missing: Ints) -> People:
        return steady_people(rng, timeline, self.filler, expand(missing)[0])


@dataclass(frozen=True, kw_only=True)
class MonthQuota(Quota):
    """A number of member months, topped up with members who stay part of one year."""

    year: int

    def weights(self, people: People) -> Ints:
        return people.months(self.year) * self.who(people)

    def excess(self, people: People) -> Ints:
        return self.target.months(people, self.who(people), self.year) - self.target.denominator

    def fillers(self, rng: Random, timeline: Timeline, missing: Ints) -> People:
        groups = expand((missing + 1) // 2)[0]
        months = rng.integers(2, LONGEST_FILLER_MONTHS + 1, len(groups))
        left = missing[groups] - total_before(groups, rng.random(len(groups)), months)
        months = np.minimum(months, left)[left > 0]
        people = steady_people(rng, timeline, self.filler, groups[left > 0])
        earliest = np.maximum(month_of(people.birth), self.year * 12)
        first = rng.integers(earliest, self.year * 12 + 13 - months)
        people.start = np.maximum(month_start(first), people.birth)
        people.end = month_end(first + months - 1)
        people.break_start = people.start + 1
        return people


def fit(rng: Random, timeline: Timeline, people: People, quotas: list[Quota]) -> People:
    """Meeting one quota can upset another, so go round until nothing moves.

    Scaled-down quotas may contradict each other; then the last in the list has its way.
    """
    for quota in quotas:
        if isinstance(quota, MonthQuota):
            _limit_switches(people, quota)
    for _ in range(MOST_PASSES):
        settled = True
        for quota in quotas:
            if quota.excess(people).any():
                settled = False
                people = _top_up(rng, timeline, _trim(rng, people, quota, quotas), quota)
        if settled:
            break
    return people


def _limit_switches(people: People, quota: MonthQuota) -> None:
    """Nobody comes from a small group: trimming its own members would not remove those months."""
    earlier = quota.target.earlier_groups(people)
    small = quota.target.denominator[earlier] < SMALL_GROUP_MONTHS
    people.earlier_organization = np.where(small, -1, people.earlier_organization)
    people.earlier_start = np.where(small, people.start, people.earlier_start)


def _trim(rng: Random, people: People, quota: Quota, quotas: list[Quota]) -> People:
    """Remove the surplus, first those whom the fewest other quotas would miss."""
    excess, weights = quota.excess(people), quota.weights(people)
    groups = quota.target.groups(people)
    rows = np.flatnonzero((weights > 0) & (excess[groups] > 0))
    if not len(rows):
        return people
    surplus = people.take(rows)
    missed = np.sum([other.weights(surplus) > 0 for other in quotas], axis=0)
    ahead = total_before(groups[rows], missed + rng.random(len(rows)), weights[rows])
    keep = np.ones(len(people), bool)
    keep[rows[ahead < excess[groups[rows]]]] = False
    return people.take(keep)


def _top_up(rng: Random, timeline: Timeline, people: People, quota: Quota) -> People:
    missing = np.maximum(-quota.excess(people), 0)
    if not missing.any():
        return people
    fillers = quota.fillers(rng, timeline, missing)
    if not quota.target.stratified:
        fillers.race = _races_of_neighbours(rng, people, fillers.organization)
    return People.join([people, fillers])


def _races_of_neighbours(rng: Random, people: People, organizations: Ints) -> Ints:
    races = np.zeros(len(organizations), np.int64)
    for organization in np.unique(organizations):
        mix = total_by(people.race[people.organization == organization], RACES) + 1e-9
        here = organizations == organization
        races[here] = rng.choice(RACES, here.sum(), p=mix / mix.sum())
    return races
