"""Draw people at random, with the churn, breaks and life events of a real membership."""

from dataclasses import dataclass

import numpy as np

from synthetic_claims.arrays import Ints, Random, draw
from synthetic_claims.dates import (
    OPEN,
    Timeline,
    day,
    month_end,
    month_of,
    month_start,
    year_end,
    year_of,
)
from synthetic_claims.people import RACES, Ages, Event, People

# Lengths on both sides of the 28-day, one-month and 45-day rules, and plainly long ones.
BREAK_DAYS = np.array([14, 27, 28, 30, 31, 31, 32, 32, 45, 45, 45, 46, 46, 61, 92, 153])
BREAK_SHARE = 0.16
SWITCH_SHARE = 0.25

# Each event's chance over the measured years, and the ages at which it happens.
EVENT_ODDS = [
    (Event.HOSPICE_CLAIM, 0.003, 0, 49),
    (Event.HOSPICE_CLAIM, 0.015, 50, 120),
    (Event.HOSPICE_FLAG, 0.002, 0, 49),
    (Event.HOSPICE_FLAG, 0.010, 50, 120),
    (Event.DEATH, 0.004, 0, 49),
    (Event.DEATH, 0.025, 50, 120),
    (Event.PALLIATIVE_CARE, 0.006, 46, 120),
    (Event.FRAILTY, 0.030, 64, 120),
    (Event.FRAILTY_ON_ONE_DATE, 0.020, 64, 120),
    (Event.COLON_CANCER, 0.008, 46, 120),
    (Event.IMMUNE_DISORDER, 0.010, 0, 2),
    (Event.INSTITUTION, 0.030, 68, 120),
]


@dataclass(frozen=True)
class Profile:
    """A kind of member."""

    born: tuple[int, int]
    female: float = 0.52
    illness: tuple[float, float] = (0.0, 1.0)
    churn: float = 0.15  # the share who join late, and the share who leave
    joins_at_age: int = 0
    since: int | None = None  # the first day on which anyone is enrolled
    switches: bool = True


def born_to_be(ages: Ages, year: int) -> tuple[int, int]:
    """The birth dates of those who have these ages at the end of the year."""
    return day(year - ages[1]), year_end(year - ages[0])


def steady_people(rng: Random, timeline: Timeline, profile: Profile, groups: Ints) -> People:
    """One person for each group number, enrolled throughout, to whom nothing happens."""
    size = len(groups)
    birth = rng.integers(profile.born[0], profile.born[1] + 1, size)
    old_enough = month_start(month_of(birth) + 12 * profile.joins_at_age)
    long_ago = month_start((timeline.first_year - 2) * 12 - rng.integers(0, 36, size))
    start = np.maximum(np.maximum(birth, old_enough), profile.since or long_ago)
    return People(
        organization=groups // RACES,
        race=groups % RACES,
        birth=birth,
        female=rng.random(size) < profile.female,
        start=start,
        end=np.full(size, OPEN),
        break_start=start + 1,
        break_days=np.zeros(size, np.int64),
        earlier_organization=np.full(size, -1),
        earlier_start=start.copy(),
        event=np.zeros(size, np.int64),
        event_day=start.copy(),
        illness=rng.uniform(*profile.illness, size),
        lot=rng.random(size),
    )


def cohort(rng: Random, timeline: Timeline, profile: Profile, counts: Ints) -> People:
    """`counts[group]` people of each plan and race, as untidy as life."""
    people = steady_people(rng, timeline, profile, np.repeat(np.arange(len(counts)), counts))
    first_start = people.start.copy()
    _join_and_leave(rng, timeline, people, profile.churn)
    _add_events(rng, timeline, people)
    _add_breaks(rng, timeline, people)
    if profile.switches:
        _add_switches(rng, people, first_start)
    return people.take(people.start <= timeline.last_day)


def _any_day(rng: Random, first: Ints, last: Ints | int) -> Ints:
    return rng.integers(first, np.maximum(first, last) + 1)


def _join_and_leave(rng: Random, timeline: Timeline, people: People, churn: float) -> None:
    """Most enrollments follow calendar months; one in five starts or ends on any day."""
    size = len(people)
    joins = _any_day(rng, np.maximum(people.start, timeline.first_day), timeline.last_day)
    joins = np.where(rng.random(size) < 0.8, month_start(month_of(joins)), joins)
    people.start = np.where(rng.random(size) < churn, np.maximum(joins, people.start), people.start)
    leaves = _any_day(rng, np.maximum(people.start + 20, timeline.first_day), timeline.last_day)
    leaves = np.where(rng.random(size) < 0.8, month_end(month_of(leaves)), leaves)
    people.end = np.where((rng.random(size) < churn) & (leaves < timeline.last_day), leaves, OPEN)


def _add_events(rng: Random, timeline: Timeline, people: People) -> None:
    size = len(people)
    year = rng.choice(timeline.measured, size)
    event, _, youngest, oldest = np.array([*EVENT_ODDS, (Event.NONE, 0, 0, 0)]).T.astype(np.int64)
    odds = [row[1] for row in EVENT_ODDS]
    row = draw(rng, [*odds, 1 - sum(odds)], size)
    # A death leaves the year's enrollment whole only in December, so only then is it the reason.
    in_december = (event[row] == Event.DEATH) & (rng.random(size) < 0.4)
    month = year * 12 + np.where(in_december, 11, rng.integers(0, 11, size))
    when = month_start(month) + rng.integers(0, 28, size)
    age = year - year_of(people.birth)
    fits = (age >= youngest[row]) & (age <= oldest[row])
    fits &= (when > people.start + 35) & (when + 30 < people.end)
    people.event = np.where(fits, event[row], Event.NONE)
    people.event_day = when
    people.end = np.where(people.event == Event.DEATH, month_end(month), people.end)


def _add_breaks(rng: Random, timeline: Timeline, people: People) -> None:
    size = len(people)
    begins = _any_day(rng, np.maximum(people.start + 1, timeline.first_day), timeline.last_day)
    days = rng.choice(BREAK_DAYS, size)
    fits = begins + days <= np.minimum(people.end, timeline.last_day)
    fits &= people.event == Event.NONE
    has_break = fits & (rng.random(size) < BREAK_SHARE)
    people.break_start = np.where(has_break, begins, people.start + 1)
    people.break_days = np.where(has_break, days, 0)


def _add_switches(rng: Random, people: People, first_start: Ints) -> None:
    """Some late joiners come from another plan, drawn in proportion to the plans' sizes."""
    size = len(people)
    other = rng.permutation(people.organization)
    since = month_start(month_of(people.start) - rng.integers(1, 7, size))
    switched = (rng.random(size) < SWITCH_SHARE) & (other != people.organization)
    switched &= since >= np.maximum(first_start, people.birthday(3))
    people.earlier_organization = np.where(switched, other, -1)
    people.earlier_start = np.where(switched, since, people.start)
