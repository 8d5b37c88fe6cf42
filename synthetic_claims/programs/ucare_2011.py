"""UCare 2011: the members of invented care systems, in 2010 and 2011."""

from dataclasses import replace

import numpy as np

from synthetic_claims.arrays import Mask, Random
from synthetic_claims.cohorts import Profile
from synthetic_claims.dates import Timeline, day, year_end
from synthetic_claims.measures import (
    blood_pressure,
    cancer_screening,
    checkups,
    chlamydia,
    diabetes,
    lead,
    life_events,
    optimal_care,
)
from synthetic_claims.members import Roll, choose, credit, having, tell_each, tell_members
from synthetic_claims.people import Ages, Event, People
from synthetic_claims.programs import invented
from synthetic_claims.programs.program import Dataset, Program, attestation
from synthetic_claims.world import World

TIMELINE = Timeline(2010, 2011)
# Each care system's share of the members, and its lead over the usual rates.
SYSTEMS = {
    "Birchwood Clinics": (0.24, 2),
    "Granite Falls Medical": (0.12, -6),
    "Headwaters Health": (0.2, 7),
    "Lakeside Care System": (0.18, -2),
    "North Woods Physicians": (0.14, -9),
    "Tallgrass Family Care": (0.12, 4),
}
RATES: dict[str, float] = {
    "ctc": 52,
    "chl": 50,
    "ccs": 70,
    "bcs": 60,
    "col": 52,
    "lead": 42,
    "diabetes_eye": 58,
    "diabetes_in_control": 26,
    "cbp": 62,
}
OUTLOOKS = invented.outlooks(TIMELINE, RATES, [ahead for _, ahead in SYSTEMS.values()])
MHCP_PRODUCTS = ("PMAP", "PMAP", "PMAP", "MinnesotaCare", "SNBC")
MEDICARE_PRODUCTS = ("MSHO", "MSC+", "Medicare Advantage", "Medicare Advantage")


def build(rng: Random, scale: float) -> Dataset:
    mhcp = _world(rng, "mhcp", MHCP_PRODUCTS, 140_000 * scale, invented.FAMILIES, invented.MEMBER)
    medicare = _world(
        rng, "medicare", MEDICARE_PRODUCTS, 60_000 * scale, invented.SENIORS, invented.SENIOR
    )
    for world in (mhcp, medicare):
        life_events.tell(world)
        _tell_cancer_screening(world)
        _tell_chronic_care(world)
    _tell_the_young(mhcp)
    attested = attestation("UCare", "mhcp", TIMELINE.last_year, lead_goal_met="yes")
    return Dataset([mhcp, medicare], {"attestation": attested})


def _world(
    rng: Random,
    contract: str,
    products: tuple[str, ...],
    size: float,
    ages: dict[Ages, float],
    profile: Profile,
) -> World:
    members = [size * share for share, _ in SYSTEMS.values()]
    people = invented.population(rng, TIMELINE, members, ages, replace(profile, switches=False))
    return World(contract, tuple(SYSTEMS), products, TIMELINE, people, rng, payer="UCare")


def _eligible(people: People, year: int) -> Mask:
    return (people.months(year) >= 11) & people.covered_at_all(day(year, 12), year_end(year))


def _roll(people: People, year: int, ages: Ages, who: Mask, excused: Mask) -> Roll:
    counted = who & people.aged(year, *ages) & _eligible(people, year)
    return Roll(
        counted, who & people.aged(year, ages[0], ages[1] + 1) & people.present(year), excused
    )


def _tell_the_young(world: World) -> None:
    people, met_until = world.people, np.zeros(len(world.people), np.int64)
    for year in TIMELINE.years:
        eligible, toddlers = _eligible(people, year), lead.toddlers(people, year)
        checkups.tell(world, year, OUTLOOKS["ctc"].at(year), eligible, met_until)
        chlamydia.tell(world, year, OUTLOOKS["chl"].at(year), eligible)
        tell_members(world, "lead", year, OUTLOOKS["lead"].at(year), toddlers, lead.IN_THE_YEAR)


def _tell_cancer_screening(world: World) -> None:
    people = world.people
    without_breasts, without_cervix = cancer_screening.tell_surgery(world)
    everyone, colon_cancer = np.ones(len(people), bool), people.event == Event.COLON_CANCER
    screenings = {
        "col": ((50, 75), everyone, colon_cancer, cancer_screening.colorectal_2011),
        "bcs": ((52, 69), people.female, without_breasts, cancer_screening.breast),
    }
    if world.contract == "mhcp":
        screenings["ccs"] = ((24, 64), people.female, without_cervix, cancer_screening.cervical)
    for measure, (ages, who, excused, stories) in screenings.items():
        met_until = np.zeros(len(people), np.int64)
        for year in TIMELINE.years[1:]:
            roll, target = _roll(people, year, ages, who, excused), OUTLOOKS[measure].at(year)
            told = stories(first_year=year == TIMELINE.first_year)
            tell_members(world, measure, year, target, roll, told, met_until=met_until)


def _tell_chronic_care(world: World) -> None:
    people = world.people
    diabetic = diabetes.tell_signs(world, one_emergency_suffices=True)
    heart_disease = optimal_care.tell_heart_disease(world)
    for year in TIMELINE.years:
        roll = _roll(people, year, diabetes.AGES, diabetic[year], diabetes.polycystic(people))
        eyes = OUTLOOKS["diabetes_eye"].at(year)
        tell_members(world, "diabetes_eye", year, eyes, roll, diabetes.EYE_EXAM)
        reviewed = (diabetic[year] | heart_disease[year]) & people.present(year)
        results = _tell_results(world, year, roll.counted, reviewed)
        credit(world, "diabetes_in_control", year, roll, results[optimal_care.CONTROLLED])
        # Someone in control has sent every result, so is not excused: they count 0 of 1.
        sent = replace(
            roll, excused=diabetes.polycystic(people) & ~results[optimal_care.CONTROLLED]
        )
        credit(world, "diabetes_submitted", year, sent, results[optimal_care.SUBMITTED])
        everyone = replace(roll, excused=None)
        credit(world, "hba1c_poor_control", year, everyone, results[optimal_care.POOR])
        if world.contract == "medicare":
            eligible = _eligible(people, year)
            counted = heart_disease[year] & eligible & people.aged(year, *diabetes.AGES)
            credit(
                world, "cvd_in_control", year, Roll(counted, counted), results[optimal_care.HEART]
            )
            blood_pressure.tell(world, year, OUTLOOKS["cbp"].at(year), eligible, reviewed)


def _tell_results(world: World, year: int, counted: Mask, reviewed: Mask) -> dict[str, Mask]:
    """One yearly review decides all the result measures."""
    good = choose(world, OUTLOOKS["diabetes_in_control"].at(year), Roll(counted, reviewed))
    passing, failing = optimal_care.IN_CONTROL, optimal_care.NOT_IN_CONTROL
    passed = tell_each(world, passing, year, reviewed & good, reviewed)
    failed = tell_each(world, failing, year, reviewed & ~good, reviewed)
    return {
        outcome: having(outcome, passing, passed) | having(outcome, failing, failed)
        for outcome in optimal_care.OUTCOMES
    }


PROGRAM = Program(build, demo_scale=0.1)
