"""The Families and Children contract."""

import numpy as np

from synthetic_claims import published
from synthetic_claims.arrays import Random
from synthetic_claims.cohorts import Profile, born_to_be, cohort
from synthetic_claims.dates import day
from synthetic_claims.episodes import pass_or_fail, tell_episodes
from synthetic_claims.measures import admissions, antidepressants, life_events, well_care
from synthetic_claims.members import Roll, tell_members
from synthetic_claims.outlook import Outlook
from synthetic_claims.people import People
from synthetic_claims.programs.mn_2015 import shared
from synthetic_claims.programs.mn_2015.shared import TIMELINE, HospitalUse
from synthetic_claims.quotas import Quota, fit
from synthetic_claims.stories import MET, MISSED
from synthetic_claims.world import World

CONTRACT = "families_children"
PRODUCTS = ("PMAP", "PMAP", "PMAP", "MinnesotaCare")
AGE_SHARES = {(2, 17): 0.45, (18, 44): 0.42, (45, 66): 0.13}  # in the first year
FEWEST_COUNTED = 80  # a denominator of 75 or less earns all its points


def build(rng: Random, scale: float) -> World:
    use = shared.hospital_use(CONTRACT, scale, turn=0)
    amm = shared.outlook(CONTRACT, "amm_continuation", scale, FEWEST_COUNTED, turn=1)
    w15 = shared.outlook(CONTRACT, "w15", scale, FEWEST_COUNTED, turn=3)
    people = fit(rng, TIMELINE, _population(rng, use, w15), _quotas(use, w15))
    plans = published.organizations("mn-2015", CONTRACT)
    world = World(CONTRACT, plans, PRODUCTS, TIMELINE, people, rng)
    life_events.tell(world)
    stories = well_care.six_visits(denied_counts=False)
    for year in TIMELINE.years_of_infancy:
        tell_members(world, "w15", year, w15.at(year), _infants(people, year), stories)
    # A course of treatment needs a whole free year, so these come before any hospital care.
    for year in TIMELINE.years_from(amm.baseline_year):
        goals = pass_or_fail("amm_continuation", amm.at(year), MET, MISSED)
        tell_episodes(world, antidepressants.episodes(people, year), amm.baseline, goals)
    for year in TIMELINE.years:
        use.tell(world, year, use.goals(world, year))
    return world


def _infants(people: People, year: int) -> Roll:
    return well_care.first_15_months(people, year, np.zeros(len(people), bool))


def _population(rng: Random, use: HospitalUse, w15: Outlook) -> People:
    """Those of the first year, those who account for the growth to 2011, and all the births."""
    first, grown = use.visits.baseline, use.admissions.baseline.less(use.visits.baseline)
    cohorts = [
        (
            Profile(born_to_be(ages, TIMELINE.first_year), churn=0.4, since=since),
            months.headcount(share / 9),
        )
        for ages, share in AGE_SHARES.items()
        for months, since in ((first, None), (grown, day(2010, 7)))
    ]
    births = Profile((TIMELINE.first_day, TIMELINE.last_day), churn=0.2)
    cohorts.append((births, w15.baseline.headcount(8.33 * 1.35)))
    return People.join([cohort(rng, TIMELINE, profile, size) for profile, size in cohorts])


def _quotas(use: HospitalUse, w15: Outlook) -> list[Quota]:
    year = w15.baseline_year
    infants = Profile((day(year - 1), day(year - 1, 9, 28)))
    return [
        Quota(w15.baseline, lambda people: _infants(people, year).counted, infants),
        shared.month_quota(use.visits, shared.EMERGENCY_AGES),
        shared.month_quota(use.admissions, admissions.AGES),
    ]
