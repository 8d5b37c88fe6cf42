"""The Special Needs BasicCare contract, for adults with disabilities."""

from dataclasses import replace

from synthetic_claims import published
from synthetic_claims.arrays import Mask, Random
from synthetic_claims.cohorts import Profile, cohort
from synthetic_claims.episodes import Goal, per_month, tell_episodes
from synthetic_claims.measures import emergency, life_events
from synthetic_claims.measures.emergency import NO_CONDITION, TWO_CONDITIONS
from synthetic_claims.outlook import Outlook, UsageOutlook
from synthetic_claims.people import People
from synthetic_claims.programs.mn_2025 import shared
from synthetic_claims.programs.mn_2025.shared import BASELINE, SCORED, TIMELINE, born_at
from synthetic_claims.quotas import MonthQuota, Quota, fit
from synthetic_claims.stories import aged
from synthetic_claims.targets import Target, hosts_for
from synthetic_claims.world import World

CONTRACT = "snbc"
MEASURES = ("adv", "amb_ed", "col_46_50", "col_51_64", "fmc", "fuh_30", "fuh_7")
AGES = (18, 64)
COLORECTAL_AGES = {"col_46_50": (46, 50), "col_51_64": (51, 64)}
FEWEST_MEMBERS = 250


def build(rng: Random, scale: float) -> World:
    targets = _targets(scale)
    people = fit(rng, TIMELINE, _population(rng, targets), _quotas(targets))
    plans = published.organizations("mn-2025", CONTRACT)
    world = World(CONTRACT, plans, ("SNBC",), TIMELINE, people, rng)
    outlooks = {m: shared.outlook(targets[m], min(turn, 5)) for turn, m in enumerate(MEASURES)}
    life_events.tell(world)
    shared.tell_dental(world, outlooks["adv"], AGES)
    shared.tell_colorectal(world, {m: (ages, outlooks[m]) for m, ages in COLORECTAL_AGES.items()})
    visits = UsageOutlook(targets["amb_ed"], BASELINE, SCORED, turn=1, pace=-1.5)
    for year in shared.YEARS:
        shared.tell_mental_health(
            world, year, outlooks["fuh_30"], outlooks["fuh_7"], AGES, aged(65, 65)
        )
        _tell_emergencies(world, year, visits.at(year), outlooks["fmc"])
    return world


def _targets(scale: float) -> dict[str, Target]:
    """A plan's measures shrink together, since its months must hold its members' visits."""
    found = {
        m: published.targets("mn-2025", CONTRACT, m)[0] for m in ("adv", "fmc", *COLORECTAL_AGES)
    }
    # The more Hispanic members have a second stratum, the more months are left for those of
    # unknown race, whose FMC events need them.
    found["amb_ed"] = published.targets("mn-2025", CONTRACT, "amb_ed", overlap=0.35)[0]
    found["fuh_30"], found["fuh_7"] = published.targets("mn-2025", CONTRACT, "fuh_30", "fuh_7")
    scales = found["adv"].scales(scale, FEWEST_MEMBERS)
    floors = {"amb_ed": (0, 300), "fmc": (0, 5), "fuh_30": (30, 3), "fuh_7": (30, 3)}
    return {m: target.scaled(scales, *floors.get(m, (30, 0))) for m, target in found.items()}


def _population(rng: Random, targets: dict[str, Target]) -> People:
    mix = targets["amb_ed"]
    younger, older = (targets[measure] for measure in COLORECTAL_AGES)
    rest = targets["adv"].less(younger).less(older)
    cohorts = [
        (born_at((15, 45)), rest.headcount(31 / 28 * 1.25, mix)),
        (born_at((46, 50)), younger.headcount(1.25, mix)),
        (born_at((51, 65)), older.headcount(15 / 14 * 1.25, mix)),
    ]
    return People.join(
        [cohort(rng, TIMELINE, Profile(born, churn=0.2, joins_at_age=18), n) for born, n in cohorts]
    )


def _has_months(people: People, year: int = BASELINE) -> Mask:
    return people.aged(year, *AGES) & ~people.in_hospice(year)


def _quotas(targets: dict[str, Target]) -> list[Quota]:
    young, months = Profile(born_at((23, 45))), targets["amb_ed"]
    visits = replace(months, denominator=months.numerators())
    ill, well = (replace(young, illness=range_) for range_ in (TWO_CONDITIONS, NO_CONDITION))
    carriers = [
        (hosts_for(1.2, targets["fmc"], targets["fuh_30"]), emergency.two_conditions, ill),
        (hosts_for(0.15, visits), emergency.no_condition, well),
    ]
    return [
        *(
            Quota(need, shared.steady(AGES, who), filler, at_least=True)
            for need, who, filler in carriers
        ),
        *(
            shared.colorectal_quota(targets[measure], ages, Profile(born_at(ages)))
            for measure, ages in COLORECTAL_AGES.items()
        ),
        shared.dental_quota(targets["adv"], AGES, young),
        MonthQuota(months, _has_months, young, year=BASELINE),
    ]


def _tell_emergencies(world: World, year: int, amb: Target, fmc: Outlook) -> None:
    """FMC's events are emergency visits too; people with no chronic condition make up the rest."""
    people = world.people
    counted, well = _has_months(people, year), emergency.no_condition(people)
    visits = per_month(world, "amb_ed", year, amb, counted)
    goals = {emergency.VISIT: Goal(visits, {"amb_ed": (1, 0)})}
    shared.tell_follow_ups(world, year, fmc, AGES, goals)
    hosts = counted & well
    episodes = emergency.visits(year, hosts, lambda *_: hosts, [lambda *_: well & ~counted])
    tell_episodes(world, episodes, amb, goals)
