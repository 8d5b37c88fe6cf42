"""Prenatal and postpartum care: PPC. The index date is the delivery."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from synthetic_claims.arrays import Mask, round_together
from synthetic_claims.dates import day
from synthetic_claims.episodes import Episodes, Goal, Goals
from synthetic_claims.services import stay, visit
from synthetic_claims.stories import Care, Story, Who, claim_histories, on, story
from synthetic_claims.targets import Target

BOTH, PRENATAL, POSTPARTUM, NEITHER = "both", "prenatal", "postpartum", "neither"
PREGNANT, LIVE_BIRTH, AFTER_BIRTH = "Z34.90", "O80 Z37.0", "Z39.2"

IN_HOSPITAL = on(2, stay(2, LIVE_BIRTH, "ms-drg 807", lines="0122: 0720:", procedure="10E0XZZ"))
DELIVERED = on(0, *(visit(code, LIVE_BIRTH, "obstetrics", "21") for code in ("59409", "59514")))
BIRTH = (DELIVERED, IN_HOSPITAL)


@dataclass(frozen=True)
class Edition:
    last_delivery: tuple[int, int]
    postpartum: tuple[int, int]
    enrolled_through: int
    seen_before_joining: str  # the outcome of prenatal care from before enrollment


MN_2025 = Edition((10, 7), (7, 84), 60, PRENATAL)
MISSOURI = Edition((11, 5), (21, 56), 56, NEITHER)


def before(days: int | tuple[int, int] = (-245, -180)) -> Care:
    return on(
        days,
        visit("99213 81002", PREGNANT, "obstetrics"),
        visit("99204", "O09.90", "midwife"),
        visit("0500F", PREGNANT, "obstetrics"),
    )


def after(days: int | tuple[int, int] = (25, 50)) -> Care:
    return on(days, visit("59430", AFTER_BIRTH, "obstetrics"), visit("99213", AFTER_BIRTH))


@cache
def _usual(edition: Edition) -> list[Story]:
    first, last = edition.postpartum
    global_bill = on(0, visit("59400", LIVE_BIRTH, "obstetrics", "21"))
    specialist = on(-200, visit("99213", PREGNANT, "orthopedics"))
    twins = on(0, visit("59409 59409-59", "O30.003 Z37.2", "obstetrics", "21"))
    return [
        story("all care", BOTH, *BIRTH, before(), before((-150, -20)), after(), weight=40),
        story("hospital's claim alone", BOTH, IN_HOSPITAL, before(), after(), weight=2),
        story("twins", BOTH, twins, IN_HOSPITAL, before(), after()),
        story("first days", BOTH, *BIRTH, before(-280), after(first), weight=2),
        story("last days", BOTH, *BIRTH, before(-176), after(last), weight=3),
        story("no postpartum visit", PRENATAL, *BIRTH, before(), weight=25),
        story("postpartum too early", PRENATAL, *BIRTH, before(), after(first - 1), weight=2),
        story("postpartum too late", PRENATAL, *BIRTH, before(), after(last + 1), weight=3),
        story("second trimester", POSTPARTUM, *BIRTH, before((-170, -60)), after(), weight=20),
        story("day -175", POSTPARTUM, *BIRTH, before(-175), after(), weight=3),
        story("day -281", POSTPARTUM, *BIRTH, before(-281), after()),
        story("specialist", POSTPARTUM, *BIRTH, specialist, after(), weight=2),
        story("global bill", NEITHER, global_bill, IN_HOSPITAL, weight=3),
        story("no care", NEITHER, *BIRTH),
        *claim_histories(BOTH, PRENATAL, after(), *BIRTH, before()),
    ]


@cache
def _unusual(edition: Edition) -> list[Story]:
    through, elsewhere = edition.enrolled_through, edition.seen_before_joining
    stillbirth = on(0, visit("59409", "O36.4XX0 Z37.1", "obstetrics", "21"))
    return [
        story("stillbirth", "", stillbirth, before(), after()),
        story("first day", BOTH, *BIRTH, before(), after(), pin=("first", 0)),
        story("last day", PRENATAL, *BIRTH, before(), pin=("last", 0)),
        story("seen 42 days after joining", PRENATAL, *BIRTH, before(-78), pin=("joins", 120)),
        story("seen 43 days after joining", NEITHER, *BIRTH, before(-77), pin=("joins", 120)),
        story("seen before joining", elsewhere, *BIRTH, before(-121), pin=("joins", 120)),
        story("enrolled from day -43", POSTPARTUM, *BIRTH, after(), pin=("joins", 43)),
        story("enrolled from day -42", "", *BIRTH, after(), pin=("joins", 42)),
        story("enrolled long enough", PRENATAL, *BIRTH, before(), pin=("leaves", through)),
        story("left a day early", "", *BIRTH, before(), pin=("leaves", through - 1)),
    ]


def episodes(edition: Edition, year: int, hosts: Mask, outsiders: list[Who]) -> Episodes:
    left_out = [story("left out", "", *BIRTH, before(), who=who) for who in outsiders]
    return Episodes(
        year,
        intake=(day(year - 1, *edition.last_delivery) + 1, day(year, *edition.last_delivery)),
        enrolled=(-285, edition.enrolled_through),
        quiet=(-285, 86),
        hosts=hosts,
        usual=_usual(edition),
        unusual=_unusual(edition) + left_out,
    )


def goals(prenatal: Target, postpartum: Target) -> Goals:
    total, early, late = prenatal.denominator, prenatal.numerators(), postpartum.numerators()
    by_chance = round_together(early * late / np.maximum(total, 1))
    both = np.clip(by_chance, early + late - total, np.minimum(early, late))
    counts = {
        BOTH: (both, 1, 1),
        PRENATAL: (early - both, 1, 0),
        POSTPARTUM: (late - both, 0, 1),
        NEITHER: (total - early - late + both, 0, 0),
    }
    return {
        outcome: Goal(left, {"ppc_prenatal": (first, 1), "ppc_postpartum": (second, 1)})
        for outcome, (left, first, second) in counts.items()
    }
