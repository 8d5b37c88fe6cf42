"""A story is some care, told in days from an index date, and the result it is meant to have."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

import numpy as np

from synthetic_claims.arrays import Ints, Mask
from synthetic_claims.dates import day, year_end
from synthetic_claims.people import People
from synthetic_claims.services import Claim, Fate, Service

Anchor = Callable[[People, int], Ints]
Who = Callable[[People, int], Mask]
Pin = tuple[Literal["first", "last", "joins", "leaves", "dies"], int]

MET, MISSED = "met", "missed"
CLEAR_OF_A_STAY = 32  # days in which another stay or visit would change what a stay means


@dataclass(frozen=True)
class Care:
    """One of `choices`, on a day drawn from `days`."""

    days: tuple[int, int]
    choices: tuple[Service, ...]
    since: Anchor | None = None  # instead of the index date
    fate: Fate = Fate.PAID

    def reach(self) -> tuple[int, int]:
        claims = [choice for choice in self.choices if isinstance(choice, Claim)]
        longest = max((claim.days for claim in claims), default=0)
        margin = CLEAR_OF_A_STAY if any(claim.drg for claim in claims) else 0
        return self.days[0] - longest - margin, self.days[1] + margin


@dataclass(frozen=True)
class Story:
    """`outcomes` has a word for each unit that the story should add to a measure."""

    name: str  # for the reader only
    outcomes: tuple[str, ...]
    care: tuple[Care, ...]
    weight: float = 1
    who: Who | None = None  # the only people it suits
    pin: Pin | None = None  # the index date, in days from an edge of the intake or the enrollment
    length: int = 0  # days from the index date to the last event that counts
    lasts: int = 0  # further years in which a screening still counts


def on(days: int | tuple[int, int], *choices: Service, since: Anchor | None = None) -> Care:
    return Care((days, days) if isinstance(days, int) else days, choices, since)


def story(
    name: str,
    outcomes: str,
    *care: Care,
    weight: float = 1,
    who: Who | None = None,
    pin: Pin | None = None,
    length: int = 0,
    lasts: int = 0,
) -> Story:
    return Story(name, tuple(outcomes.split()), care, weight, who, pin, length, lasts)


def claim_histories(
    stands: str, falls: str, key: Care, *rest: Care, denied_counts: bool = True
) -> list[Story]:
    """The same care under every fate of its `key` claim, with the outcomes if that stands or falls.

    A late record does exist for later years, so `key` must be care that only its own year sees.
    """
    standing = {Fate.CORRECTED, Fate.CORRECTED_TWICE, Fate.RESENT, Fate.REPEATED}
    standing |= {Fate.JUST_IN_TIME, Fate.VOIDED_LATE, *([Fate.DENIED] if denied_counts else [])}
    return [
        story(
            f"claim {fate.name.lower()}",
            stands if fate in standing else falls,
            replace(key, fate=fate),
            *rest,
            weight=0.5 if fate in standing else 0.8,
        )
        for fate in Fate
        if fate != Fate.PAID
    ]


@cache
def birthday(age: int) -> Anchor:
    return lambda people, year: people.birthday(age)


@cache
def january_1(years_back: int = 0) -> Anchor:
    return lambda people, year: np.full(len(people), day(year - years_back))


@cache
def december_31(years_back: int = 0) -> Anchor:
    return lambda people, year: np.full(len(people), year_end(year - years_back))


def aged(youngest: int, oldest: int) -> Who:
    return lambda people, year: people.aged(year, youngest, oldest)


def there_all_year(people: People, year: int) -> Mask:
    return (people.start <= day(year)) & (people.last_day() >= year_end(year))
