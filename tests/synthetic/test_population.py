"""The generator's own arithmetic, against plain day-by-day counting."""

from datetime import date, timedelta
from itertools import groupby

import numpy as np
import pytest

from synthetic_claims.cohorts import Profile, born_to_be, cohort
from synthetic_claims.dates import Timeline, add_months, day, year_end
from synthetic_claims.diary import STRETCH_DAYS, Diary
from synthetic_claims.quotas import MonthQuota, Quota, fit
from synthetic_claims.targets import Target

TIMELINE = Timeline(2023, 2024)
ADULTS = Profile(born_to_be((20, 60), 2023), churn=0.5)
YEAR = range(day(2023), year_end(2023) + 1)


@pytest.fixture(scope="module")
def people():
    sizes = Target.by_organization(np.array([500, 500]), np.zeros(2))
    return cohort(np.random.default_rng(0), TIMELINE, ADULTS, sizes.headcount(1))


@pytest.fixture(scope="module")
def calendars(people):
    """For each person, whether each day of the year is covered."""
    spans = zip(people.start, people.end, people.break_start, people.break_days, strict=True)
    return [
        [start <= each <= end and not away <= each < away + days for each in YEAR]
        for start, end, away, days in np.array(list(spans)).tolist()
    ]


@pytest.mark.parametrize("allowed", [0, 31, 45])
def test_continuous_enrollment_allows_one_gap(people, calendars, allowed):
    gaps = [[len(list(run)) for covered, run in groupby(days) if not covered] for days in calendars]
    expected = [len(own) <= 1 and sum(own) <= allowed for own in gaps]
    assert people.covered(YEAR[0], YEAR[-1], allowed).tolist() == expected


def test_a_month_with_any_covered_day_is_a_member_month(people, calendars):
    months = np.array([(date(2023, 1, 1) + timedelta(n)).month for n in range(len(YEAR))])
    assert people.months(2023).tolist() == [len(set(months[days])) for days in calendars]


def test_a_leap_day_birthday_falls_on_february_28():
    assert add_months(np.array([day(2020, 2, 29)]), 12).tolist() == [day(2021, 2, 28)]


def test_quotas_of_members_and_of_months_are_met_together(people):
    def all_year(them):
        return them.covered(YEAR[0], YEAR[-1])

    members = Target.by_organization(np.array([100, 400]), np.zeros(2))
    months = Target.by_organization(np.array([3001, 7003]), np.zeros(2))
    quotas = [
        Quota(members, all_year, ADULTS),
        MonthQuota(months, lambda them: them.aged(2023, 0, 99), ADULTS, year=2023),
    ]
    fitted = fit(np.random.default_rng(0), TIMELINE, people, quotas)
    assert np.bincount(fitted.organization[all_year(fitted)]).tolist() == [100, 400]
    assert not quotas[1].excess(fitted).any()


def test_the_diary_keeps_stories_apart_across_its_words():
    diary, first = Diary.blank(TIMELINE, 2), TIMELINE.first_day + 60 * STRETCH_DAYS
    last = first + 10 * STRETCH_DAYS - 1
    diary.take(np.array([0]), np.array([first]), np.array([last]))
    days = np.array([first - 1, first, last, last + 1])
    assert diary.free(np.zeros(4, int), days, days).tolist() == [True, False, False, True]
    assert diary.free(np.ones(4, int), days, days).all()
