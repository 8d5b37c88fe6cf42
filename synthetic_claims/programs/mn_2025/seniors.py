"""The Seniors contract."""

from dataclasses import replace

import numpy as np

from synthetic_claims import published
from synthetic_claims.arrays import Random
from synthetic_claims.cohorts import Profile, cohort
from synthetic_claims.measures import emergency, life_events, risk_assessment
from synthetic_claims.people import People
from synthetic_claims.programs.mn_2025 import shared
from synthetic_claims.programs.mn_2025.shared import TIMELINE, born_at
from synthetic_claims.quotas import Quota, fit
from synthetic_claims.targets import Target, hosts_for
from synthetic_claims.world import World

CONTRACT = "seniors"
AGES, COLORECTAL_AGES = (65, 120), (65, 75)
SCREENING_RATES = np.array([0.96, 0.93, 0.97, 0.8, 0.95, 0.87, 0.94])
FEWEST_MEMBERS = 250


def build(rng: Random, scale: float) -> World:
    adv, col, fmc = _targets(scale)
    people = fit(rng, TIMELINE, _population(rng, adv, col), _quotas(adv, col, fmc))
    plans = published.organizations("mn-2025", CONTRACT)
    world = World(CONTRACT, plans, ("MSHO", "MSHO", "MSC+"), TIMELINE, people, rng)
    life_events.tell(world)
    shared.tell_dental(world, shared.outlook(adv, 2), AGES)
    shared.tell_colorectal(world, {"col": (COLORECTAL_AGES, shared.outlook(col, 4))}, medicare=True)
    for year in shared.YEARS:
        shared.tell_follow_ups(world, year, shared.outlook(fmc, 6), AGES, {})
    risk_assessment.tell(world, SCREENING_RATES)
    return world


def _targets(scale: float) -> list[Target]:
    adv, col, fmc = (published.targets("mn-2025", CONTRACT, m)[0] for m in ("adv", "col", "fmc"))
    scales = adv.scales(scale, FEWEST_MEMBERS)
    return [target.scaled(scales, 0, 6) for target in (adv, col, fmc)]


def _population(rng: Random, adv: Target, col: Target) -> People:
    """Nobody comes from another plan: both enrollments would be new ones to SHRA."""
    older = adv.less(col)
    cohorts = [
        (born_at((62, 75)), col.headcount(14 / 11 * 1.3)),
        (born_at((76, 85)), older.headcount(0.8, col)),
        (born_at((86, 97)), older.headcount(0.3, col)),
    ]
    senior = Profile((0, 0), female=0.62, churn=0.2, joins_at_age=65, switches=False)
    return People.join([cohort(rng, TIMELINE, replace(senior, born=b), n) for b, n in cohorts])


def _quotas(adv: Target, col: Target, fmc: Target) -> list[Quota]:
    older, younger = Profile(born_at((76, 92))), Profile(born_at((70, 75)))
    ill = shared.steady(AGES, emergency.two_conditions)
    older_and_ill = replace(older, illness=emergency.TWO_CONDITIONS)
    return [
        Quota(hosts_for(1.2, fmc), ill, older_and_ill, at_least=True),
        shared.colorectal_quota(col, COLORECTAL_AGES, younger, medicare=True),
        shared.dental_quota(adv, AGES, older),
    ]
