"""One contract's members, the care they were given, and the record of what it should count as."""

from dataclasses import dataclass, field

import numpy as np

from synthetic_claims.arrays import Ints, Mask, Random
from synthetic_claims.dates import Timeline
from synthetic_claims.people import People
from synthetic_claims.services import Fate, Service
from synthetic_claims.stories import Story


@dataclass(frozen=True)
class Given:
    """One service, given to many people."""

    service: Service
    fate: Fate
    deadline: int
    rows: Ints
    days: Ints


@dataclass(frozen=True)
class Credit:
    """What some people add to a measure."""

    measure: str
    year: int
    rows: Ints
    organization: Ints
    numerator: Ints
    denominator: Ints


class Diary:
    """The stretches of each person's time that a story has taken, as 64 bits across the timeline.

    Stories that share no stretch cannot change each other's results.
    """

    def __init__(self, timeline: Timeline, size: int) -> None:
        self._first_day = timeline.first_day
        self._stretch = (timeline.last_day - timeline.first_day) // 64 + 1
        self._taken = np.zeros(size, np.uint64)

    def _bits(self, first: Ints, last: Ints) -> np.ndarray:
        low, high = (
            np.clip((days - self._first_day) // self._stretch, 0, 63).astype(np.uint64)
            for days in (first, last)
        )
        every = ~np.uint64(0)
        return (every << low) & (every >> (np.uint64(63) - high))

    def free(self, rows: Ints, first: Ints, last: Ints) -> Mask:
        return (self._taken[rows] & self._bits(first, last)) == 0

    def append(self, other: "Diary") -> None:
        self._taken = np.concatenate([self._taken, other._taken])

    def take(self, rows: Ints, first: Ints, last: Ints) -> None:
        self._taken[rows] |= self._bits(first, last)


@dataclass
class World:
    contract: str
    organizations: tuple[str, ...]
    products: tuple[str, ...]
    timeline: Timeline
    people: People
    rng: Random
    payer: str | None = None  # where the organizations are care systems, not plans
    given: list[Given] = field(default_factory=list)
    credits: list[Credit] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.diary = Diary(self.timeline, len(self.people))
        self.elderly_waiver: Mask = np.zeros(len(self.people), bool)

    def tell(self, story: Story, year: int, rows: Ints, index: Ints, counts: bool = True) -> None:
        """Give these people the story's care. Unless it `counts`, it stops when they leave."""
        if not len(rows):
            return
        cast = self.people.take(rows)
        latest = self.timeline.last_day
        last_day = latest if counts else np.minimum(cast.last_day(), latest)
        deadline = self.timeline.deadline(year)
        for care in story.care:
            days = care.since(cast, year) if care.since else index
            days = days + self.rng.integers(care.days[0], care.days[1] + 1, len(rows))
            choice = self.rng.integers(0, len(care.choices), len(rows))
            happens = (days <= last_day) & (days >= cast.birth)
            for number, service in enumerate(care.choices):
                if (chosen := happens & (choice == number)).any():
                    self.given.append(
                        Given(service, care.fate, deadline, rows[chosen], days[chosen])
                    )

    def credit(
        self,
        measure: str,
        year: int,
        rows: Ints,
        numerator: Ints | Mask | int,
        denominator: Ints | int = 1,
        organization: Ints | None = None,
    ) -> None:
        if year not in self.timeline.measured:
            return
        if organization is None:
            organization = self.people.organization[rows]
        nothing = np.zeros(len(rows), np.int64)
        self.credits.append(
            Credit(measure, year, rows, organization, nothing + numerator, nothing + denominator)
        )

    def credit_months(self, measure: str, year: int, who: Mask) -> None:
        people = self.people
        for months, organization in (
            (people.months(year), people.organization),
            (people.earlier_months(year), people.earlier_organization),
        ):
            rows = np.flatnonzero(who & (months > 0))
            self.credit(measure, year, rows, 0, months[rows], organization[rows])
