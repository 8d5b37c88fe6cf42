"""Dates as whole days since 1970, so that whole populations can be shifted at once."""

from dataclasses import dataclass
from datetime import date
from functools import cache

import numpy as np

from synthetic_claims.arrays import Ints

_MONTH_STARTS = np.arange("1880-01", "2100-01", dtype="datetime64[M]").astype("datetime64[D]")
_STARTS = _MONTH_STARTS.astype(np.int64)
_MONTHS = np.repeat(np.arange(len(_STARTS) - 1), np.diff(_STARTS)) + 1880 * 12


@cache
def day(year: int, month: int = 1, day_of_month: int = 1) -> int:
    return (date(year, month, day_of_month) - date(1970, 1, 1)).days


def year_end(year: int) -> int:
    return day(year, 12, 31)


def month_of(days: Ints) -> Ints:
    """Months numbered so that January of a year is `year * 12`."""
    return _MONTHS[days - _STARTS[0]]


def year_of(days: Ints) -> Ints:
    return month_of(days) // 12


def month_start(months: Ints) -> Ints:
    return _STARTS[months - 1880 * 12]


def month_end(months: Ints) -> Ints:
    return month_start(months + 1) - 1


def add_months(days: Ints, count: int) -> Ints:
    """The same day of a later month, or that month's last day."""
    month = month_of(days)
    same_day = month_start(month + count) + days - month_start(month)
    return np.minimum(same_day, month_end(month + count))


OPEN = day(2050)
"""The end of an enrollment that has not ended."""


@dataclass(frozen=True)
class Timeline:
    """The years that are measured, with a year of history before and some run-out after."""

    first_year: int
    last_year: int
    cut_off: tuple[int, int] = (5, 31)
    skipped: tuple[int, ...] = ()  # years in between that no measure compares with

    @property
    def measured(self) -> list[int]:
        return [y for y in range(self.first_year, self.last_year + 1) if y not in self.skipped]

    @property
    def years(self) -> range:
        return range(self.first_year - 1, self.last_year + 2)

    def years_from(self, baseline: int) -> list[int]:
        """The baseline year has the first pick of people, because its counts must be exact."""
        return sorted(self.years, key=lambda year: year != baseline)

    @property
    def years_of_infancy(self) -> range:
        """An infant's care begins up to 30 months before the year in which it is measured."""
        return range(self.first_year - 1, self.last_year + 4)

    @property
    def first_day(self) -> int:
        return day(self.first_year - 1)

    @property
    def last_day(self) -> int:
        """The last date of service in the files."""
        return day(self.last_year + 1, 4, 30)

    @property
    def extracted(self) -> int:
        """The last date of receipt in the files."""
        return day(self.last_year + 1, 7, 31)

    def deadline(self, year: int) -> int:
        return day(year + 1, *self.cut_off)
