"""How many members or events each plan and race should have, and at what rate."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from synthetic_claims.arrays import Floats, Ints, Mask, round_together, total_by
from synthetic_claims.people import RACES, People, Race

# Statewide shares of each `Race`, for programs that publish none.
USUAL_MIX = np.array([0.52, 0.22, 0.04, 0.07, 0.07, 0.065, 0.008, 0.005, 0.002])


@dataclass(frozen=True)
class Target:
    """Arrays with one place for each group, numbered `organization * RACES + race`.

    A measure that is not stratified keeps each organization's figures under its first race.
    """

    denominator: Ints
    rate: Floats
    stratified: bool = False

    @classmethod
    def by_organization(cls, denominators: Ints | Floats, rates: Floats) -> Self:
        denominator = np.zeros(len(rates) * RACES, np.int64)
        denominator[::RACES] = np.ceil(denominators)
        return cls(denominator, np.repeat(rates, RACES))

    def groups(self, people: People) -> Ints:
        return people.organization * RACES + people.race * self.stratified

    def earlier_groups(self, people: People) -> Ints:
        return np.maximum(people.earlier_organization, 0) * RACES + people.race * self.stratified

    def totals(self) -> Ints:
        return self.denominator.reshape(-1, RACES).sum(axis=1)

    def numerators(self, denominator: Ints | None = None) -> Ints:
        return round_together(
            (self.denominator if denominator is None else denominator) * self.rate
        )

    def months(self, people: People, who: Mask, year: int) -> Ints:
        """Member months in each group, those spent in an earlier plan included."""
        size, earlier = len(self.rate), self.earlier_groups(people)
        in_plan = total_by(self.groups(people), size, people.months(year) * who)
        return in_plan + total_by(earlier, size, people.earlier_months(year) * who)

    def scales(self, scale: float | Floats, floor: int) -> Floats:
        """Each plan's scale, raised so that a small plan stays at `floor` or its full size."""
        return np.maximum(scale, np.minimum(floor / np.maximum(self.totals(), 1), 1))

    def scaled(self, scale: float | Floats, plan_floor: int = 0, group_floor: int = 0) -> Self:
        """Shrink, keeping small plans and small strata at their floor or their full size."""
        factor = self.scales(scale, plan_floor)
        shrunk = np.round(self.denominator * np.repeat(factor, RACES)).astype(np.int64)
        floored = np.arange(len(shrunk)) % RACES <= Race.HISPANIC
        floor = np.minimum(self.denominator, group_floor) * floored
        return replace(self, denominator=np.maximum(shrunk, floor))

    def headcount(self, factor: float, mix: "Target | None" = None) -> Ints:
        """People to draw for each plan and race: `factor` for each unit of the denominator."""
        if self.stratified:
            return round_together(self.denominator * factor)
        shares = np.tile(USUAL_MIX, (len(self.totals()), 1))
        if mix:
            shares = mix.denominator.reshape(-1, RACES) / np.maximum(mix.totals(), 1)[:, None]
        return round_together((shares * self.totals()[:, None]).ravel() * factor)

    def less(self, other: "Target") -> Self:
        """What each organization has beyond the other target's members."""
        return self.by_organization(
            np.maximum(self.totals() - other.totals(), 0), self.rate[::RACES]
        )

    def with_rate(self, rate: Floats) -> Self:
        return replace(self, rate=np.clip(rate, 0, 1))


def hosts_for(factor: float, *targets: Target) -> Target:
    """Enough people in each group to carry the targets' events, and two to spare."""
    events = np.sum([target.denominator for target in targets], axis=0)
    people = np.ceil(events * factor).astype(np.int64) + 2 * (events > 0)
    return replace(targets[0], denominator=people)
