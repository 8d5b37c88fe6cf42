"""The hospital measures that both contracts of 2015 have."""

from dataclasses import dataclass, replace

import numpy as np

from synthetic_claims import published
from synthetic_claims.cohorts import Profile, born_to_be
from synthetic_claims.dates import Timeline
from synthetic_claims.episodes import Goal, Goals, per_month, tell_episodes
from synthetic_claims.measures import admissions, emergency
from synthetic_claims.outlook import Outlook, UsageOutlook
from synthetic_claims.people import Ages
from synthetic_claims.quotas import MonthQuota
from synthetic_claims.targets import Target
from synthetic_claims.world import World

SCORED = 2015
TIMELINE = Timeline(2009, SCORED, skipped=(2010,))
EMERGENCY_AGES = (0, 64)
FEWEST_MONTHS = 12_000
PACE = -4.0  # the best plans reach the statutory 25%


def printed(contract: str, measure: str) -> Target:
    return published.targets("mn-2015", contract, measure)[0]


def baseline_year(contract: str, measure: str) -> int:
    rows = published.baselines("mn-2015", contract)
    return next(int(row["year"]) for row in rows if row["measure"] == measure)


def outlook(contract: str, measure: str, scale: float, fewest: int, turn: int) -> Outlook:
    baseline = printed(contract, measure).scaled(scale, fewest)
    return Outlook(baseline, baseline_year(contract, measure), SCORED, turn)


@dataclass(frozen=True)
class HospitalUse:
    """Three rates for each member month."""

    visits: Outlook
    admissions: Outlook
    readmissions: Outlook

    def goals(self, world: World, year: int) -> Goals:
        """Record the year's member months, and return the events that it needs."""
        people = world.people
        of_age, any_age = (people.aged(year, *ages) for ages in (admissions.AGES, EMERGENCY_AGES))
        visits = per_month(world, "ed_utilization", year, self.visits.at(year), any_age)
        first = per_month(world, "admissions", year, self.admissions.at(year), of_age)
        again = self.readmissions.at(year)
        return {
            emergency.VISIT: Goal(visits, {"ed_utilization": (1, 0)}),
            admissions.ADMISSION: Goal(first, {"admissions": (1, 0), "readmissions": (0, 1)}),
            admissions.READMISSION: Goal(
                again.numerators(again.months(people, of_age, year)), {"readmissions": (1, 1)}
            ),
        }

    def tell(self, world: World, year: int, goals: Goals) -> None:
        """Index admissions come last, since the other stories bring some of their own."""
        people, groups = world.people, self.visits.baseline
        of_age, any_age = (people.aged(year, *ages) for ages in (admissions.AGES, EMERGENCY_AGES))
        visits = emergency.visits(
            year, any_age, lambda *_: of_age, [lambda *_: ~any_age], denied_counts=False
        )
        for episodes in (
            admissions.readmissions(people, year),
            visits,
            admissions.index_admissions(people, year),
        ):
            tell_episodes(world, episodes, groups, goals)


def hospital_use(contract: str, scale: float, turn: int) -> HospitalUse:
    visits, first = printed(contract, "ed_utilization"), printed(contract, "admissions")
    again = printed(contract, "readmissions").numerators() / np.maximum(first.denominator, 1)
    scales = visits.scales(scale, FEWEST_MONTHS)
    rates = {
        "ed_utilization": visits,
        "admissions": first,
        "readmissions": replace(first, rate=again),
    }
    return HospitalUse(
        *(
            UsageOutlook(
                rate.scaled(scales), baseline_year(contract, m), SCORED, turn + 2 * n, PACE
            )
            for n, (m, rate) in enumerate(rates.items())
        )
    )


def month_quota(rates: Outlook, ages: Ages) -> MonthQuota:
    year = rates.baseline_year
    filler = Profile(born_to_be((22, 45), year))
    return MonthQuota(rates.baseline, lambda people: people.aged(year, *ages), filler, year=year)
