"""Child and Teen Checkups: as many complete checkups as the schedule asks of the year."""

import numpy as np

from synthetic_claims.arrays import Ints, Mask
from synthetic_claims.dates import month_of
from synthetic_claims.measures.well_care import ROUTINE
from synthetic_claims.members import Roll, tell_members
from synthetic_claims.people import People
from synthetic_claims.services import visit
from synthetic_claims.stories import MET, MISSED, Story, claim_histories, january_1, on, story
from synthetic_claims.targets import Target
from synthetic_claims.world import World

MONTHS_DUE = np.array([0, 2, 4, 6, 9, 12, 15, 18, 24])
INFANT = (visit("99391-NU", ROUTINE, "pediatrics"), visit("99391-25-ST S0302", ROUTINE))
COMPLETE = (
    visit("99393-NU 92551", ROUTINE, "pediatrics"),
    visit("99394-25-S2", ROUTINE),
    visit("99393 S0302", ROUTINE, "nurse"),
)
UNSEEN = [
    story("no checkup", MISSED, weight=30),
    story("no referral code", MISSED, on(0, visit("99393", ROUTINE)), weight=5),
]


def _due(people: People, year: int) -> Ints:
    return ((month_of(people.birth)[:, None] + MONTHS_DUE) // 12 == year).sum(axis=1)


def _infancy(due: int) -> list[Story]:
    """From March on, since only those born by February have eleven months."""
    visits = [on((62 + 50 * n, 110 + 50 * n), *INFANT, since=january_1()) for n in range(due)]
    return [
        story("all", MET, *visits),
        story("one short", MISSED, *visits[1:]),
        story("none", MISSED),
    ]


def tell(world: World, year: int, target: Target, eligible: Mask, met_until: Ints) -> None:
    """From age 6 a checkup is due at even ages, and also serves the odd age after."""
    people = world.people
    age, due, checkup = people.age(year), _due(people, year), on(0, *COMPLETE)
    yearly = [story("checkup", MET, checkup, weight=30), *UNSEEN]
    groups = [
        *(((age <= 2) & (due == count) & eligible, _infancy(count)) for count in range(1, 6)),
        (people.aged(year, 3, 5), [*yearly, *claim_histories(MET, MISSED, checkup)]),
        (
            people.aged(year, 6, 20) & (age % 2 == 0),
            [story("even", MET, checkup, lasts=1), *UNSEEN],
        ),
        (people.aged(year, 7, 21) & (age % 2 == 1), yearly),
    ]
    for who, stories in groups:
        roll = Roll(who & eligible & (age <= 20), who & people.present(year))
        tell_members(world, "ctc", year, target, roll, stories, met_until=met_until)
