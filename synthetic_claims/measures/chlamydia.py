"""Chlamydia screening of young women who are sexually active: CHL."""

import numpy as np

from synthetic_claims.arrays import Mask
from synthetic_claims.members import Roll, having, tell_each, tell_members
from synthetic_claims.people import People
from synthetic_claims.services import SPRAIN, Fill, lab, lab_result, visit
from synthetic_claims.stories import MET, MISSED, claim_histories, on, story
from synthetic_claims.targets import Target
from synthetic_claims.world import World

AGES = (16, 24)
TESTS = (lab("87491", "Z11.3|V73.98"), lab("87810", "Z11.3|V73.98"))
PREGNANCY_TEST = on(0, lab("81025"))
X_RAY = visit("73610", SPRAIN, "radiology")

SIGNS = [
    story("the pill", "", on(0, Fill("ethinyl estradiol+norgestimate", 28)), weight=5),
    story("advice", "", on(0, visit("99213", "Z30.09|V25.09")), weight=3),
    story("pregnancy test", "", PREGNANCY_TEST, weight=2),
]
NO_SIGNS = [
    story("nothing", "", weight=40),
    story("a progestin by mouth", "", on(0, Fill("medroxyprogesterone", 10))),
    story("test before an X-ray", "", PREGNANCY_TEST, on(6, X_RAY), length=6),
    story("test before isotretinoin", "", PREGNANCY_TEST, on(2, Fill("isotretinoin")), length=2),
    story("X-ray on day 7", MISSED, PREGNANCY_TEST, on(7, X_RAY), length=7),
]
SCREENING = [
    story("tested", MET, on(0, *TESTS), weight=40),
    story("result alone", MET, on(0, lab_result("21613-5", "negative")), weight=3),
    story("untested", MISSED, weight=40),
    *claim_histories(MET, MISSED, on(0, *TESTS)),
]


def active(people: People, year: int) -> Mask:
    """Only these may be given a pregnancy or a Pap test, since either shows activity."""
    return (people.lot < 0.55) | (people.age(year) >= AGES[1])


def tell(world: World, year: int, target: Target, eligible: Mask) -> None:
    """`eligible` are those of any age and sex who are enrolled long enough and not excluded."""
    people = world.people
    women = people.female & people.present(year)
    nearby = women & people.aged(year, AGES[0] - 1, AGES[1] + 1)
    counted = women & people.aged(year, *AGES) & eligible
    shown = active(people, year)
    tell_each(world, SIGNS, year, nearby & shown, counted)
    roll = Roll(counted & shown, nearby & shown)
    tell_members(world, "chl", year, target, roll, SCREENING)
    told = tell_each(world, NO_SIGNS, year, nearby & ~shown, counted)
    world.credit("chl", year, np.flatnonzero(counted & having(MISSED, NO_SIGNS, told)), 0)
