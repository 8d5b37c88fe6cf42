"""The Families and Children contract."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from synthetic_claims import published
from synthetic_claims.arrays import Mask, Random
from synthetic_claims.cohorts import Profile, cohort
from synthetic_claims.dates import day, year_end
from synthetic_claims.episodes import tell_episodes, two_steps
from synthetic_claims.measures import immunization, life_events, maternity, well_care
from synthetic_claims.measures import substance_use as iet
from synthetic_claims.members import Roll, tell_members
from synthetic_claims.outlook import Outlook
from synthetic_claims.people import Event, People
from synthetic_claims.programs.mn_2025 import shared
from synthetic_claims.programs.mn_2025.shared import BASELINE, TIMELINE, born_at, hospice_or_death
from synthetic_claims.quotas import Quota, fit
from synthetic_claims.stories import Who, aged
from synthetic_claims.targets import Target, hosts_for
from synthetic_claims.world import World

CONTRACT = "families_children"
EVENT_TABLES = [
    ("fuh_30", "fuh_7"),
    ("iet_initiation", "iet_engagement"),
    ("ppc_prenatal", "ppc_postpartum"),
]
MEMBER_MEASURES = ("cis_combo10", "w30_15", "w30_30", "wcv", "col_46_50", "col_51_75")
MEASURES = (*MEMBER_MEASURES, *(measure for pair in EVENT_TABLES for measure in pair))
COLORECTAL_AGES = {"col_46_50": (46, 50), "col_51_75": (51, 75)}


def _two_year_olds(people: People, year: int) -> Roll:
    excluded = hospice_or_death(people, year) | (people.event == Event.IMMUNE_DISORDER)
    return immunization.turning(people, year, 2, excluded)


ROLLS: dict[str, Callable[[People, int], Roll]] = {
    "w30_30": lambda p, year: well_care.up_to_30_months(p, year, hospice_or_death(p, year)),
    "w30_15": lambda p, year: well_care.first_15_months(p, year, hospice_or_death(p, year)),
    "cis_combo10": _two_year_olds,
    "wcv": lambda p, year: well_care.all_year(p, year, (3, 21), hospice_or_death(p, year)),
}
# Birth dates that put a child in that measure and in no other, as far as there are any.
FILLER_BIRTHS = {
    "w30_30": (day(BASELINE - 3, 7, 10), year_end(BASELINE - 3)),
    "w30_15": (day(BASELINE - 1), day(BASELINE - 1, 9, 28)),
    "cis_combo10": (day(BASELINE - 2, 7, 10), day(BASELINE - 2, 9, 28)),
    "wcv": born_at((4, 21)),
}


def build(rng: Random, scale: float) -> World:
    targets = _targets(scale)
    people = fit(rng, TIMELINE, _population(rng, targets), _quotas(targets))
    plans, products = published.organizations("mn-2025", CONTRACT), ("PMAP",) * 6
    world = World(CONTRACT, plans, (*products, "MinnesotaCare"), TIMELINE, people, rng)
    turns = {measure: number for number, measure in enumerate(MEMBER_MEASURES)}
    turns |= {measure: 2 * number for number, pair in enumerate(EVENT_TABLES) for measure in pair}
    outlooks = {measure: shared.outlook(targets[measure], turns[measure]) for measure in MEASURES}
    life_events.tell(world)
    _tell_children(world, outlooks)
    shared.tell_colorectal(world, {m: (ages, outlooks[m]) for m, ages in COLORECTAL_AGES.items()})
    for year in shared.YEARS:
        _tell_births(world, year, outlooks)
        shared.tell_mental_health(
            world, year, outlooks["fuh_30"], outlooks["fuh_7"], (8, 75), aged(5, 5)
        )
        _tell_substance_use(world, year, outlooks)
    return world


def _targets(scale: float) -> dict[str, Target]:
    found = {m: published.targets("mn-2025", CONTRACT, m, overlap=0.1)[0] for m in MEMBER_MEASURES}
    for pair in EVENT_TABLES:
        both = published.targets("mn-2025", CONTRACT, *pair, nested=pair[0] != "ppc_prenatal")
        found |= dict(zip(pair, both, strict=True))
    floors = {"wcv": (300, 30)}
    return {m: target.scaled(scale, *floors.get(m, (50, 6))) for m, target in found.items()}


def _population(rng: Random, targets: dict[str, Target]) -> People:
    """Each cohort's size is its years of birth, times a measure's members for each such year."""
    children = targets["wcv"]
    cohorts = [
        ((day(BASELINE - 3, 7), TIMELINE.last_day), targets["w30_30"].headcount(5.83 * 1.05)),
        ((day(BASELINE - 22), day(BASELINE - 3, 6, 30)), children.headcount(19.5 / 19 * 1.17)),
        (born_at((23, 42)), children.headcount(0.36)),
        (born_at((43, 50)), targets["col_46_50"].headcount(8 / 5 * 1.17, children)),
        (born_at((51, 64)), targets["col_51_75"].headcount(1.14, children)),
        (born_at((65, 76)), targets["col_51_75"].headcount(0.04, children)),
    ]
    return People.join([cohort(rng, TIMELINE, Profile(born), size) for born, size in cohorts])


def _counted(measure: str) -> Callable[[People], Mask]:
    return lambda people: ROLLS[measure](people, BASELINE).counted


def _quotas(targets: dict[str, Target]) -> list[Quota]:
    adults = Profile(born_at((23, 40)))
    women = replace(adults, female=1)
    mothers = shared.steady((19, 42), lambda people: people.female)
    anyone = shared.steady((19, 64), lambda people: np.ones(len(people), bool))
    events = [targets[first] for first, _ in EVENT_TABLES]
    return [
        *(Quota(targets[m], _counted(m), Profile(born)) for m, born in FILLER_BIRTHS.items()),
        *(
            shared.colorectal_quota(
                targets[measure], ages, Profile(born_at((ages[0], ages[0] + 4)))
            )
            for measure, ages in COLORECTAL_AGES.items()
        ),
        Quota(hosts_for(2.5, targets["ppc_prenatal"]), mothers, women, at_least=True),
        Quota(hosts_for(2, *events), anyone, adults, at_least=True),
    ]


def _tell_children(world: World, outlooks: dict[str, Outlook]) -> None:
    stories = {
        "w30_15": well_care.six_visits(),
        "w30_30": well_care.two_visits(),
        "cis_combo10": immunization.combination_10(),
        "wcv": well_care.one_visit(telehealth_counts=True, obstetrics_counts=True),
    }
    earliest = well_care.after_30_months(world.people)
    for year in TIMELINE.years_of_infancy:
        for measure, roll in ROLLS.items():
            if measure != "wcv" or year in TIMELINE.years:
                target, members = outlooks[measure].at(year), roll(world.people, year)
                tell_members(
                    world, measure, year, target, members, stories[measure], earliest=earliest
                )


def _tell_births(world: World, year: int, outlooks: dict[str, Outlook]) -> None:
    people = world.people
    women, excluded = people.female & people.aged(year, 18, 43), hospice_or_death(people, year)
    episodes = maternity.episodes(
        maternity.MN_2025, year, women & ~excluded, [lambda *_: women & excluded]
    )
    prenatal, postpartum = outlooks["ppc_prenatal"].at(year), outlooks["ppc_postpartum"].at(year)
    tell_episodes(world, episodes, prenatal, maternity.goals(prenatal, postpartum))


def _tell_substance_use(world: World, year: int, outlooks: dict[str, Outlook]) -> None:
    of_age, excluded = world.people.aged(year, 15, 75), hospice_or_death(world.people, year)
    outsiders: list[Who] = [lambda *_: of_age & excluded, aged(12, 12)]
    targets = {m: outlooks[m].at(year) for m in ("iet_initiation", "iet_engagement")}
    goals = two_steps(targets, iet.ENGAGED, iet.INITIATED, iet.UNTREATED)
    episodes = iet.episodes(year, of_age & ~excluded, outsiders)
    tell_episodes(world, episodes, targets["iet_initiation"], goals)
