"""Who the members are: one column for each fact, one row for each person."""

from dataclasses import dataclass, fields
from enum import IntEnum
from typing import Self

import numpy as np

from synthetic_claims.arrays import Floats, Ints, Mask
from synthetic_claims.dates import add_months, day, month_of, year_end, year_of

Ages = tuple[int, int]


class Race(IntEnum):
    """Groups that do not overlap, from which the published strata add up."""

    WHITE = 0
    BLACK = 1
    NATIVE_AMERICAN = 2
    ASIAN_PACIFIC = 3
    HISPANIC = 4  # and White, or of unknown race
    UNKNOWN = 5
    HISPANIC_BLACK = 6
    HISPANIC_NATIVE_AMERICAN = 7
    HISPANIC_ASIAN_PACIFIC = 8


RACES = len(Race)


class Event(IntEnum):
    """Something that can take a person out of a measure. Nobody has more than one."""

    NONE = 0
    HOSPICE_CLAIM = 1
    HOSPICE_FLAG = 2
    DEATH = 3
    PALLIATIVE_CARE = 4
    FRAILTY = 5
    FRAILTY_ON_ONE_DATE = 6
    COLON_CANCER = 7
    IMMUNE_DISORDER = 8
    INSTITUTION = 9


@dataclass
class People:
    """Each person has one enrollment, from `start` to `end`, with at most one break inside it.

    Some came from another plan, where they were from `earlier_start` to the day before `start`:
    never long enough to be continuously enrolled there.
    """

    organization: Ints
    race: Ints
    birth: Ints
    female: Mask
    start: Ints
    end: Ints
    break_start: Ints
    break_days: Ints
    earlier_organization: Ints  # -1 for none
    earlier_start: Ints
    event: Ints
    event_day: Ints
    illness: Floats  # 0 to 1; measures give their chronic conditions to a range of it
    lot: Floats  # 0 to 1; keeps apart stories that must not meet in one person

    def __len__(self) -> int:
        return len(self.birth)

    def take(self, rows: Ints | Mask) -> Self:
        return type(self)(*[column[rows] for column in vars(self).values()])

    @classmethod
    def join(cls, parts: list[Self]) -> Self:
        return cls(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(cls)))

    def age(self, year: int) -> Ints:
        """Age on December 31."""
        return year - year_of(self.birth)

    def aged(self, year: int, youngest: int, oldest: int) -> Mask:
        return (self.birth >= day(year - oldest)) & (self.birth <= year_end(year - youngest))

    def birthday(self, age: int) -> Ints:
        return add_months(self.birth, 12 * age)

    def ill(self, illness: tuple[float, float]) -> Mask:
        return (self.illness >= illness[0]) & (self.illness < illness[1])

    def turn(self, count: int) -> Ints:
        """Each person's one turn out of `count`, for stories that nobody may be told twice."""
        return (self.lot * count).astype(np.int64)

    def had(self, year: int, *events: Event) -> Mask:
        in_year = (self.event_day >= day(year)) & (self.event_day <= year_end(year))
        return in_year & np.array([event in events for event in Event])[self.event]

    def in_hospice(self, year: int) -> Mask:
        return self.had(year, Event.HOSPICE_CLAIM, Event.HOSPICE_FLAG)

    def died(self, year: int) -> Mask:
        return self.had(year, Event.DEATH)

    def last_day(self) -> Ints:
        """The last day on which the person can be given care."""
        return np.where(self.event == Event.DEATH, self.event_day, self.end)

    def present(self, year: int) -> Mask:
        return (self.start <= year_end(year)) & (self.end >= day(year))

    def covered(self, first: Ints | int, last: Ints | int, gap: int = 0) -> Mask:
        """Enrolled from `first` to `last`, but for at most one gap of `gap` days."""
        late = np.maximum(self.start - first, 0)
        early = np.maximum(last - self.end, 0)
        back = np.minimum(self.break_start + self.break_days, last + 1)
        away = np.maximum(back - np.maximum(self.break_start, first), 0)
        longest = np.maximum(np.maximum(late, early), away)
        return (longest <= gap) & (late + early + away == longest)

    def covered_up_to(self, first: Ints | int, last: Ints | int) -> Mask:
        """The usual rule: a gap of up to 45 days, but not on the last day."""
        return self.covered(first, last, 45) & self.covered(last, last)

    def covered_at_all(self, first: Ints | int, last: Ints | int) -> Mask:
        first, last = np.maximum(first, self.start), np.minimum(last, self.end)
        away = (first >= self.break_start) & (last < self.break_start + self.break_days)
        return (first <= last) & ~away

    def months(self, year: int) -> Ints:
        """Months of the year with a covered day."""
        away_from = month_of(self.break_start - 1) + 1
        away_to = month_of(self.break_start + self.break_days) - 1
        enrolled = _months_in(year, month_of(self.start), month_of(self.end))
        return enrolled - _months_in(year, away_from, away_to)

    def earlier_months(self, year: int) -> Ints:
        months = _months_in(year, month_of(self.earlier_start), month_of(self.start - 1))
        return months * (self.earlier_organization >= 0)


def _months_in(year: int, first: Ints, last: Ints) -> Ints:
    return np.maximum(np.minimum(last, year * 12 + 11) - np.maximum(first, year * 12) + 1, 0)
