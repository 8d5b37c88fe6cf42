"""Well-child and well-care visits: W15, W30, W34, AWC and WCV."""

from synthetic_claims.arrays import Ints, Mask
from synthetic_claims.dates import day, year_end, year_of
from synthetic_claims.members import Roll
from synthetic_claims.people import People
from synthetic_claims.services import lab, visit
from synthetic_claims.stories import (
    MET,
    MISSED,
    Story,
    birthday,
    claim_histories,
    december_31,
    january_1,
    on,
    story,
    there_all_year,
)

ROUTINE = "Z00.129|V20.2"
INFANT = (visit("99391", ROUTINE, "pediatrics"), visit("99391 96110", ROUTINE))
TODDLER = (visit("99392 96110", ROUTINE, "pediatrics"), visit("99392", ROUTINE, "nurse"))
CHILD = (
    visit("99393 92551 99173", ROUTINE, "pediatrics"),
    visit("99394", ROUTINE),
    visit("99394", ROUTINE, "nurse"),
)
BY_DIAGNOSIS = visit("99213", ROUTINE)
BY_SPECIALIST = visit("99213", ROUTINE, "orthopedics")
ON_A_LAB_CLAIM = visit("85025", ROUTINE, place="81")


def fifteen_months(people: People, year: int = 0) -> Ints:
    return people.birthday(1) + 90


def thirty_months(people: People, year: int = 0) -> Ints:
    return people.birthday(2) + 180


def first_15_months(people: People, year: int, excluded: Mask) -> Roll:
    due = fifteen_months(people)
    nearby = (year_of(due) == year) & (people.start <= due)
    return Roll(nearby & people.covered_up_to(people.birth + 31, due) & ~excluded, nearby)


def up_to_30_months(people: People, year: int, excluded: Mask) -> Roll:
    due = thirty_months(people)
    nearby = (year_of(due) == year) & (people.start <= due)
    return Roll(nearby & people.covered_up_to(fifteen_months(people) + 1, due) & ~excluded, nearby)


def all_year(people: People, year: int, ages: tuple[int, int], excluded: Mask) -> Roll:
    counted = people.aged(year, *ages) & people.covered_up_to(day(year), year_end(year))
    return Roll(counted & ~excluded, people.aged(year, ages[0], ages[1] + 1) & people.present(year))


def after_30_months(people: People) -> Ints:
    """A three-year-old's yearly visit waits until it cannot also count toward 30 months."""
    return thirty_months(people) + 2


def _may_be_a_day_late(people: People, year: int) -> Mask:
    """A visit one day late for 15 months counts toward 30, so these never have just one more."""
    return people.lot < 0.3


def _never_a_day_late(people: People, year: int) -> Mask:
    return ~_may_be_a_day_late(people, year)


def _two_at_30_months(people: People, year: int) -> Mask:
    """Their visits around that date cannot count toward the yearly visit, which starts at 3."""
    return (year_of(thirty_months(people) + 1) == year) & (people.age(year) == 2)


def _only_one_at_30_months(people: People, year: int) -> Mask:
    return _two_at_30_months(people, year) & _never_a_day_late(people, year)


def _four_or_older(people: People, year: int) -> Mask:
    return there_all_year(people, year) & (people.age(year) > 3)


def six_visits(denied_counts: bool = True) -> list[Story]:
    born = birthday(0)
    ages = [(3, 28), (55, 75), (115, 135), (175, 200), (265, 290)]
    five = [on(days, *INFANT, since=born) for days in ages]
    sixth = on((365, 420), *TODDLER, since=born)
    last_day, day_after = (on(days, *TODDLER, since=fifteen_months) for days in (0, 1))
    same_day = [on(380, claim, since=born) for claim in (TODDLER[0], BY_DIAGNOSIS)]
    return [
        story("six visits", MET, *five, sixth, weight=40),
        story("seven visits", MET, *five, on((32, 45), *INFANT, since=born), sixth, weight=15),
        story("sixth on the last day", MET, *five, last_day, weight=3),
        story("sixth by diagnosis", MET, *five, on((365, 420), BY_DIAGNOSIS, since=born)),
        story("sixth a week after the fifth", MET, *five, on((291, 297), *INFANT, since=born)),
        story("five visits", MISSED, *five, weight=20),
        story("three visits", MISSED, *five[:3], weight=15),
        story("sixth a day late", MISSED, *five, day_after, weight=9, who=_may_be_a_day_late),
        story("two claims on one date", MISSED, *five[1:], *same_day, weight=2),
        story("sixth by a specialist", MISSED, *five, on(380, BY_SPECIALIST, since=born), weight=2),
        *claim_histories(MET, MISSED, sixth, *five, denied_counts=denied_counts),
    ]


def two_visits() -> list[Story]:
    first = on((70, 120), *TODDLER, since=fifteen_months)
    second = on((200, 270), *TODDLER, since=fifteen_months)
    last_day, day_after = (on(days, *TODDLER, since=thirty_months) for days in (0, 1))
    specialist = on((200, 270), BY_SPECIALIST, since=fifteen_months)
    return [
        story("two visits", MET, first, second, weight=50),
        story("first on the first day", MET, on(1, *TODDLER, since=fifteen_months), second),
        story("second on the last day", MET, first, last_day, weight=5, who=_two_at_30_months),
        story("no visit", MISSED, weight=10),
        story("one visit", MISSED, first, weight=30, who=_never_a_day_late),
        story("second a day late", MISSED, first, day_after, weight=9, who=_only_one_at_30_months),
        story("second by a specialist", MISSED, first, specialist, weight=3, who=_never_a_day_late),
    ]


def one_visit(*, telehealth_counts: bool, obstetrics_counts: bool) -> list[Story]:
    by_video = visit("99394-95", ROUTINE, place="02")
    by_obstetrician = visit("99394", ROUTINE, "obstetrics")
    return [
        story("well visit", MET, on(0, *CHILD), weight=80),
        story("well diagnosis alone", MET, on(0, BY_DIAGNOSIS), weight=4),
        story("well procedure alone", MET, on(0, visit("99393", "Z23|V04.81")), weight=3),
        story("January 1", MET, on(0, *CHILD, since=january_1()), weight=0.4, who=_four_or_older),
        story("December 31", MET, on(0, *CHILD, since=december_31()), who=_four_or_older),
        story("no visit", MISSED, weight=80),
        story("sick visit", MISSED, on(0, visit("99213"), lab("87880")), weight=15),
        story("specialist", MISSED, on(0, BY_SPECIALIST), weight=2),
        story("well diagnosis on a lab claim", MISSED, on(0, ON_A_LAB_CLAIM), weight=2),
        story("telehealth", MET if telehealth_counts else MISSED, on(0, by_video)),
        story("obstetrician", MET if obstetrics_counts else MISSED, on(0, by_obstetrician)),
        *claim_histories(MET, MISSED, on(0, *CHILD)),
    ]
