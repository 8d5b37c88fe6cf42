"""The annual dental visit: ADV."""

from synthetic_claims.arrays import Mask
from synthetic_claims.dates import day, year_end
from synthetic_claims.members import Roll
from synthetic_claims.people import People
from synthetic_claims.services import visit
from synthetic_claims.stories import (
    MET,
    MISSED,
    Story,
    claim_histories,
    december_31,
    january_1,
    on,
    story,
    there_all_year,
)

EXAM = "Z01.20|V72.2"
VISITS = (
    visit("D0120 D1110 D0274", EXAM, "dentist"),
    visit("D0140", EXAM, "dentist"),
    visit("D2391", "K02.9|521.00", "dentist"),
    visit("D1110", EXAM, "hygienist"),
)


def minnesota(people: People, year: int, ages: tuple[int, int], excluded: Mask) -> Roll:
    """One month's gap, anywhere in the year."""
    counted = people.aged(year, *ages) & people.covered(day(year), year_end(year), 31) & ~excluded
    return Roll(counted, people.present(year))


def stories(*, denied_counts: bool) -> list[Story]:
    return [
        story("dental visit", MET, on(0, *VISITS), weight=60),
        story("January 1", MET, on(0, *VISITS, since=january_1()), weight=0.4, who=there_all_year),
        story("December 31", MET, on(0, *VISITS, since=december_31()), who=there_all_year),
        story("no visit", MISSED, weight=90),
        story("varnish at the doctor's", MISSED, on(0, visit("D1206", "Z29.3|V07.31")), weight=2),
        *claim_histories(MET, MISSED, on(0, *VISITS), denied_counts=denied_counts),
    ]
