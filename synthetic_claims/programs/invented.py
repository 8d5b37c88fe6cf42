"""Populations and rates for the programs that publish no counts."""

from dataclasses import replace

import numpy as np

from synthetic_claims.arrays import Random
from synthetic_claims.cohorts import Profile, born_to_be, cohort
from synthetic_claims.dates import Timeline
from synthetic_claims.outlook import Outlook
from synthetic_claims.people import Ages, People
from synthetic_claims.targets import Target

FEWEST_MEMBERS = 300
# Shares by age at the end of the last measured year. Age -1 is born in the run-out.
FAMILIES = {(-1, 3): 0.2, (4, 20): 0.48, (21, 44): 0.2, (45, 64): 0.11, (65, 77): 0.01}
SENIORS = {(64, 76): 0.7, (77, 95): 0.3}
MEMBER = Profile((0, 0), female=0.56)
SENIOR = Profile((0, 0), female=0.62, joins_at_age=65)


def population(
    rng: Random,
    timeline: Timeline,
    members: list[float],
    ages: dict[Ages, float],
    profile: Profile,
) -> People:
    """About `members` people for each organization."""
    sizes = Target.by_organization(np.maximum(members, FEWEST_MEMBERS), np.zeros(len(members)))
    cohorts = [
        cohort(
            rng,
            timeline,
            replace(profile, born=born_to_be(band, timeline.last_year)),
            sizes.headcount(share),
        )
        for band, share in ages.items()
    ]
    return People.join(cohorts)


def outlooks(
    timeline: Timeline, percentages: dict[str, float], leads: list[float]
) -> dict[str, Outlook]:
    """Each organization starts at the measure's usual rate plus its lead, in points."""
    return {
        measure: Outlook(
            Target.by_organization(np.ones(len(leads)), (usual + np.array(leads)) / 100),
            timeline.first_year,
            timeline.last_year,
            turn,
        )
        for turn, (measure, usual) in enumerate(percentages.items())
    }
