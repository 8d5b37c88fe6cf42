"""The Hennepin Health contract, for adults without children, which began in 2012."""

import numpy as np

from synthetic_claims import published
from synthetic_claims.arrays import Random
from synthetic_claims.cohorts import Profile, born_to_be, cohort
from synthetic_claims.dates import day
from synthetic_claims.episodes import Goals, pass_or_fail, tell_episodes
from synthetic_claims.measures import admissions, dental, life_events, mental_health
from synthetic_claims.measures import substance_use as iet
from synthetic_claims.members import Roll, tell_members
from synthetic_claims.outlook import Outlook
from synthetic_claims.people import People
from synthetic_claims.programs.mn_2015 import shared
from synthetic_claims.programs.mn_2015.shared import TIMELINE, HospitalUse
from synthetic_claims.quotas import MonthQuota, Quota, fit
from synthetic_claims.stories import Who, aged
from synthetic_claims.world import World

CONTRACT = "hennepin_health"
AGES = (18, 64)
FIRST_YEAR = 2012


def build(rng: Random, scale: float) -> World:
    use = shared.hospital_use(CONTRACT, scale, turn=4)
    # The contract is small, so all its measures shrink only as far as its months do.
    scale = float(
        use.visits.baseline.totals()[0] / shared.printed(CONTRACT, "ed_utilization").totals()[0]
    )
    initiation, follow_up, adv = (
        shared.outlook(CONTRACT, measure, scale, 0, turn)
        for measure, turn in (("iet_initiation", 2), ("fuh_30", 0), ("adv", 5))
    )
    adults = Profile(born_to_be((20, 65), FIRST_YEAR), 0.4, churn=0.6, since=day(FIRST_YEAR))
    people = cohort(rng, TIMELINE, adults, use.admissions.baseline.headcount(1 / 6))
    people = fit(rng, TIMELINE, people, _quotas(use, adv))
    plans = published.organizations("mn-2015", CONTRACT)
    world = World(CONTRACT, plans, ("Hennepin Health",), TIMELINE, people, rng)
    life_events.tell(world)
    years = [year for year in TIMELINE.years_from(adv.baseline_year) if year >= FIRST_YEAR]
    goals = {year: use.goals(world, year) for year in years}
    stories = dental.stories(denied_counts=False)
    for year in years:
        tell_members(world, "adv", year, adv.at(year), _dental(people, year), stories)
        _tell_behavioral(world, year, initiation, follow_up, goals[year])
    for year in sorted(years):
        use.tell(world, year, goals[year])
    return world


def _dental(people: People, year: int) -> Roll:
    return dental.minnesota(people, year, AGES, np.zeros(len(people), bool))


def _quotas(use: HospitalUse, adv: Outlook) -> list[Quota]:
    """The ED table has 360 more months than the admissions table: those of members under one."""
    year = adv.baseline_year
    later = Profile(born_to_be((25, 55), year), since=day(FIRST_YEAR + 1))
    infants = Profile((day(FIRST_YEAR), day(FIRST_YEAR, 3, 31)))
    infant_months = use.visits.baseline.less(use.admissions.baseline)
    return [
        Quota(adv.baseline, lambda people: _dental(people, year).counted, later),
        shared.month_quota(use.admissions, admissions.AGES),
        MonthQuota(infant_months, lambda p: p.aged(FIRST_YEAR, 0, 0), infants, year=FIRST_YEAR),
    ]


def _tell_behavioral(
    world: World, year: int, initiation: Outlook, follow_up: Outlook, hospital: Goals
) -> None:
    hosts = world.people.aged(year, *AGES)
    outsiders: list[Who] = [aged(65, 65)]
    goals = pass_or_fail("fuh_30", follow_up.at(year), mental_health.MONTH, mental_health.NONE)
    episodes = mental_health.episodes(mental_health.MN_2015, year, hosts, outsiders)
    tell_episodes(world, episodes, follow_up.baseline, goals | hospital)
    goals = pass_or_fail("iet_initiation", initiation.at(year), iet.INITIATED, iet.UNTREATED)
    tell_episodes(world, iet.episodes_2012(year, hosts, outsiders), initiation.baseline, goals)
