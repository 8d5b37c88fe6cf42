"""What Minnesota's three contracts of 2025 have in common."""

from collections.abc import Callable

import numpy as np

from synthetic_claims.arrays import Mask
from synthetic_claims.cohorts import Profile, born_to_be
from synthetic_claims.dates import Timeline, day
from synthetic_claims.episodes import Goals, pass_or_fail, tell_episodes, two_steps
from synthetic_claims.measures import cancer_screening, dental, emergency, mental_health
from synthetic_claims.members import Roll, tell_members
from synthetic_claims.outlook import Outlook
from synthetic_claims.people import Ages, Event, People
from synthetic_claims.quotas import Quota
from synthetic_claims.stories import Who
from synthetic_claims.targets import Target
from synthetic_claims.world import World

BASELINE, SCORED = 2023, 2025
TIMELINE = Timeline(BASELINE, SCORED)
YEARS = TIMELINE.years_from(BASELINE)


def outlook(baseline: Target, turn: int) -> Outlook:
    return Outlook(baseline, BASELINE, SCORED, turn)


def born_at(ages: Ages) -> tuple[int, int]:
    return born_to_be(ages, BASELINE)


def hospice_or_death(people: People, year: int) -> Mask:
    return people.in_hospice(year) | people.died(year)


def steady(ages: Ages, also: Callable[[People], Mask]) -> Callable[[People], Mask]:
    """People who can carry any story of the baseline year."""

    def who(people: People) -> Mask:
        enrolled = people.covered(day(BASELINE - 2, 12), day(BASELINE + 1, 3))
        return people.aged(BASELINE, *ages) & enrolled & (people.event == Event.NONE) & also(people)

    return who


def dental_roll(people: People, year: int, ages: Ages) -> Roll:
    return dental.minnesota(people, year, ages, people.in_hospice(year))


def dental_quota(target: Target, ages: Ages, filler: Profile) -> Quota:
    return Quota(target, lambda people: dental_roll(people, BASELINE, ages).counted, filler)


def tell_dental(world: World, adv: Outlook, ages: Ages) -> None:
    stories = dental.stories(denied_counts=False)
    for year in YEARS:
        tell_members(
            world, "adv", year, adv.at(year), dental_roll(world.people, year, ages), stories
        )


def colorectal_quota(target: Target, ages: Ages, filler: Profile, medicare: bool = False) -> Quota:
    def who(people: People) -> Mask:
        return cancer_screening.minnesota_colorectal(people, BASELINE, ages, medicare).counted

    return Quota(target, who, filler)


def tell_colorectal(
    world: World, bands: dict[str, tuple[Ages, Outlook]], medicare: bool = False
) -> None:
    """Screenings follow people from year to year, and from one age band to the next."""
    met_until = np.zeros(len(world.people), np.int64)
    for year in range(BASELINE, SCORED + 2):
        stories = cancer_screening.colorectal(first_year=year == BASELINE)
        for measure, (ages, rates) in bands.items():
            roll = cancer_screening.minnesota_colorectal(world.people, year, ages, medicare)
            tell_members(world, measure, year, rates.at(year), roll, stories, met_until=met_until)


def tell_mental_health(
    world: World, year: int, month: Outlook, week: Outlook, ages: Ages, wrong_age: Who
) -> None:
    people, targets = world.people, {"fuh_30": month.at(year), "fuh_7": week.at(year)}
    of_age, excluded = people.aged(year, *ages), hospice_or_death(people, year)
    outsiders: list[Who] = [lambda *_: of_age & excluded, wrong_age]
    episodes = mental_health.episodes(mental_health.MN_2025, year, of_age & ~excluded, outsiders)
    goals = two_steps(targets, mental_health.WEEK, mental_health.MONTH, mental_health.NONE)
    tell_episodes(world, episodes, month.baseline, goals)


def tell_follow_ups(world: World, year: int, fmc: Outlook, ages: Ages, other_goals: Goals) -> None:
    goals = pass_or_fail("fmc", fmc.at(year), emergency.FOLLOWED, emergency.UNFOLLOWED)
    episodes = emergency.follow_ups(world.people, year, ages)
    tell_episodes(world, episodes, fmc.baseline, goals | other_goals)
