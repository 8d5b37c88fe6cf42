"""Controlling high blood pressure: CBP."""

from synthetic_claims.arrays import Mask
from synthetic_claims.dates import day
from synthetic_claims.members import Roll, having, tell_each, tell_members
from synthetic_claims.services import Entry, visit
from synthetic_claims.stories import (
    MET,
    MISSED,
    Anchor,
    Care,
    december_31,
    january_1,
    on,
    story,
)
from synthetic_claims.targets import Target
from synthetic_claims.world import World

AGES = (18, 75)
HYPERTENSIVE = (0.3, 0.6)  # a range of `People.illness` that has no other condition
IN_TIME = "in_time"

SEEN = visit("99213", "I10|401.9")
IN_SPRING = on((20, 180), SEEN, since=january_1())
DIAGNOSES = [
    story("diagnosed", IN_TIME, IN_SPRING, weight=40),
    story("June 30", IN_TIME, on(-184, SEEN, since=december_31())),
    story("July 1", "", on(-183, SEEN, since=december_31())),
]
KIDNEY_FAILURE = story("kidney failure", "", on(0, visit("99214", "N18.6|585.6")))


def readings(pressure: str, days: int = 0, since: Anchor | None = None) -> list[Care]:
    values = zip(("8480-6", "8462-4"), pressure.split("/"), strict=True)
    return [on(days, Entry("observation", code, value), since=since) for code, value in values]


# The index date is in the second half of the year, after the diagnosis.
READINGS = [
    story("128/78", MET, *readings("128/78"), weight=20),
    story("139/89", MET, *readings("139/89"), weight=3),
    story("coded", MET, on(0, visit("3075F 3079F")), weight=4),
    story("the lowest of each", MET, *readings("144/82"), *readings("136/92"), weight=2),
    story("improved", MET, *readings("152/94"), *readings("130/80", 30), length=30, weight=3),
    story("no reading", MISSED, weight=10),
    story("140/80", MISSED, *readings("140/80"), weight=5),
    story("130/90", MISSED, *readings("130/90"), weight=3),
    story("worsened", MISSED, *readings("130/80"), *readings("152/94", 30), length=30, weight=3),
    story("before the diagnosis", MISSED, *readings("120/70", 10, january_1())),
]


def tell(world: World, year: int, target: Target, eligible: Mask, reviewed: Mask) -> None:
    """`reviewed` have diabetes or heart disease: they are diagnosed too, but counted there."""
    people = world.people
    ill = people.ill(HYPERTENSIVE) & people.present(year)
    told = tell_each(world, DIAGNOSES, year, ill | (reviewed & (people.lot < 0.5)), eligible)
    counted = ill & eligible & people.aged(year, *AGES) & having(IN_TIME, DIAGNOSES, told)
    on_dialysis = ill & (people.lot > 0.97)
    tell_each(world, [KIDNEY_FAILURE], year, on_dialysis, eligible)
    roll = Roll(counted, ill & people.covered(day(year, 7, 2), day(year, 7, 2)), on_dialysis)
    tell_members(world, "cbp", year, target, roll, READINGS, earliest=day(year, 7, 2))
