"""Missouri's fiscal 2020: invented plans in 2018 and 2019, against invented percentiles."""

import numpy as np

from synthetic_claims.arrays import Mask, Random
from synthetic_claims.dates import Timeline, day, year_end
from synthetic_claims.episodes import pass_or_fail, tell_episodes
from synthetic_claims.measures import (
    asthma,
    chlamydia,
    dental,
    diabetes,
    immunization,
    lead,
    life_events,
    maternity,
    mental_health,
    well_care,
)
from synthetic_claims.members import Roll, tell_members
from synthetic_claims.outlook import Outlook
from synthetic_claims.people import RACES, Event
from synthetic_claims.programs import invented
from synthetic_claims.programs.program import Dataset, Program, Rows, capitation
from synthetic_claims.stories import Who, aged
from synthetic_claims.targets import Target
from synthetic_claims.world import World

CONTRACT = "managed_care"
TIMELINE = Timeline(2018, 2019, cut_off=(6, 30))
# Each plan's members, and its lead over the usual rates.
PLANS = {
    "Bluff Health Plan": (220_000, 3),
    "Prairie Care": (170_000, -4),
    "River Health": (150_000, -7),
    "Trailhead Health": (110_000, -12),
}
# The usual rates, which are also the invented 50th percentiles.
RATES: dict[str, float] = {
    "w15": 64,
    "w34": 68,
    "awc": 52,
    "adv": 55,
    "cis_combo10": 34,
    "ima_combo1": 72,
    "lsc": 69,
    "mma_5_11": 33,
    "mma_12_18": 31,
    "cdc_hba1c_8": 48,
    "ppc_prenatal": 81,
    "ppc_postpartum": 65,
    "chl": 56,
    "fuh_30": 58,
}
PERCENTILES = {"50": 0, "33.33": -4}
DELIVERIES, DISCHARGES = 0.025, 0.012  # for each member in a year
MONTHLY_RATE = 310

Outlooks = dict[str, Outlook]


def build(rng: Random, scale: float) -> Dataset:
    members = [size * scale for size, _ in PLANS.values()]
    people = invented.population(rng, TIMELINE, members, invented.FAMILIES, invented.MEMBER)
    world = World(CONTRACT, tuple(PLANS), ("Managed Care",), TIMELINE, people, rng)
    outlooks = invented.outlooks(TIMELINE, RATES, [ahead for _, ahead in PLANS.values()])
    life_events.tell(world)
    for year in TIMELINE.years_of_infancy:
        _tell_infants(world, year, outlooks)
    diabetic = diabetes.tell_signs(world, one_emergency_suffices=False)
    asthmatic = np.zeros(len(people), bool)
    for year in TIMELINE.years:
        targets = {measure: outlook.at(year) for measure, outlook in outlooks.items()}
        _tell_children(world, year, targets)
        bands = {"mma_5_11": (5, 11), "mma_12_18": (12, 18)}
        asthmatic = asthma.tell(world, year, {m: (bands[m], targets[m]) for m in bands}, asthmatic)
        _tell_adults(world, year, targets, diabetic[year])
        _tell_births(world, year, targets)
        _tell_mental_health(world, year, targets["fuh_30"])
    paid = capitation(world, TIMELINE.last_year, MONTHLY_RATE, excluded_percent=6)
    return Dataset([world], {"benchmark": _benchmarks(), "capitation": paid})


def _benchmarks() -> Rows:
    return [
        {
            "measure": measure,
            "year": year,
            "percentile": percentile,
            "rate": str(usual + below),
            "source": "invented",
        }
        for measure, usual in RATES.items()
        for year in TIMELINE.measured
        for percentile, below in PERCENTILES.items()
    ]


def _tell_infants(world: World, year: int, outlooks: Outlooks) -> None:
    people, hospice = world.people, world.people.in_hospice(year)
    two = immunization.turning(people, year, 2, hospice)
    vaccines = Roll(two.counted, two.nearby, excused=people.event == Event.IMMUNE_DISORDER)
    for measure, roll, stories in (
        ("w15", well_care.first_15_months(people, year, hospice), well_care.six_visits()),
        ("cis_combo10", vaccines, immunization.combination_10(nasal_flu_counts=False)),
        ("lsc", two, lead.BY_TWO),
        ("ima_combo1", immunization.turning(people, year, 13, hospice), immunization.adolescent()),
    ):
        tell_members(world, measure, year, outlooks[measure].at(year), roll, stories)


def _tell_children(world: World, year: int, targets: dict[str, Target]) -> None:
    for measure, ages, stories in (
        ("w34", (3, 6), well_care.one_visit(telehealth_counts=False, obstetrics_counts=False)),
        ("awc", (12, 21), well_care.one_visit(telehealth_counts=False, obstetrics_counts=True)),
        ("adv", (2, 20), dental.stories(denied_counts=True)),
    ):
        roll = well_care.all_year(world.people, year, ages, world.people.in_hospice(year))
        tell_members(world, measure, year, targets[measure], roll, stories)


def _tell_adults(world: World, year: int, targets: dict[str, Target], diabetic: Mask) -> None:
    people = world.people
    eligible = people.covered_up_to(day(year), year_end(year)) & ~people.in_hospice(year)
    chlamydia.tell(world, year, targets["chl"], eligible)
    frail = people.had(year, Event.FRAILTY, Event.FRAILTY_ON_ONE_DATE) & (people.age(year) >= 66)
    counted = diabetic & eligible & people.aged(year, *diabetes.AGES) & ~frail
    roll = Roll(counted, diabetic & people.present(year))
    tell_members(world, "cdc_hba1c_8", year, targets["cdc_hba1c_8"], roll, diabetes.BELOW_8)


def _events(world: World, target: Target, for_each_member: float) -> Target:
    members = np.bincount(world.people.organization, minlength=len(PLANS))
    return Target.by_organization(members * for_each_member, target.rate[::RACES])


def _tell_births(world: World, year: int, targets: dict[str, Target]) -> None:
    people, hospice = world.people, world.people.in_hospice(year)
    women = people.female & people.aged(year, 18, 43) & chlamydia.active(people, year - 1)
    episodes = maternity.episodes(
        maternity.MISSOURI, year, women & ~hospice, [lambda *_: women & hospice]
    )
    prenatal, postpartum = (
        _events(world, targets[measure], DELIVERIES)
        for measure in ("ppc_prenatal", "ppc_postpartum")
    )
    tell_episodes(world, episodes, prenatal, maternity.goals(prenatal, postpartum))


def _tell_mental_health(world: World, year: int, rates: Target) -> None:
    """A stay for diabetes could be a readmission, so these have none."""
    people, hospice = world.people, world.people.in_hospice(year)
    of_age = people.aged(year, 8, 75) & (people.illness < diabetes.BORDERLINE[0])
    outsiders: list[Who] = [lambda *_: of_age & hospice, aged(5, 5)]
    episodes = mental_health.episodes(mental_health.MISSOURI, year, of_age & ~hospice, outsiders)
    target = _events(world, rates, DISCHARGES)
    goals = pass_or_fail("fuh_30", target, mental_health.MONTH, mental_health.NONE)
    tell_episodes(world, episodes, target, goals)


PROGRAM = Program(build, demo_scale=0.025)
