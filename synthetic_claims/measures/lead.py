"""Lead tests: by the second birthday (LSC), and in the year at 9 to 30 months."""

import numpy as np

from synthetic_claims.arrays import Ints, Mask
from synthetic_claims.dates import add_months, day, year_end
from synthetic_claims.members import Roll
from synthetic_claims.people import People
from synthetic_claims.services import lab, lab_result
from synthetic_claims.stories import MET, MISSED, birthday, claim_histories, on, story

TEST = lab("83655 36416", "Z13.88|V82.5")

BY_TWO = [
    story("tested", MET, on((0, 300), TEST, since=birthday(1)), weight=30),
    story("result", MET, on(20, lab_result("5671-3", "1.2"), since=birthday(1)), weight=4),
    story("on the second birthday", MET, on(0, TEST, since=birthday(2))),
    story("untested", MISSED, weight=20),
    story("a day late", MISSED, on(1, TEST, since=birthday(2))),
    *claim_histories(MET, MISSED, on((0, 300), TEST, since=birthday(1))),
]


def _first_day(people: People, year: int) -> Ints:
    return np.maximum(add_months(people.birth, 9), day(year))


def _last_day(people: People, year: int) -> Ints:
    return np.minimum(add_months(people.birth, 31) - 1, year_end(year))


def _some_day(people: People, year: int) -> Ints:
    first = np.maximum(_first_day(people, year), people.start)
    last = np.minimum(_last_day(people, year), people.end)
    return first + ((last - first) * people.lot).astype(np.int64)


def _nine_months_this_year(people: People, year: int) -> Mask:
    return _first_day(people, year) > day(year)


def _31_months_this_year(people: People, year: int) -> Mask:
    return _last_day(people, year) < year_end(year)


def toddlers(people: People, year: int) -> Roll:
    counted = people.covered_at_all(_first_day(people, year), _last_day(people, year))
    return Roll(counted, counted)


IN_THE_YEAR = [
    story("tested", MET, on(0, TEST, since=_some_day), weight=30),
    story("on the first day", MET, on(0, TEST, since=_first_day)),
    story("on the last day", MET, on(0, TEST, since=_last_day)),
    story("untested", MISSED, weight=30),
    story("a day early", MISSED, on(-1, TEST, since=_first_day), who=_nine_months_this_year),
    story("a day late", MISSED, on(1, TEST, since=_last_day), who=_31_months_this_year),
    *claim_histories(MET, MISSED, on(0, TEST, since=_some_day)),
]
