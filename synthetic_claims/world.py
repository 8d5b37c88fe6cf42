"""One contract's members, the care they were given, and the record of what it should count as."""

from dataclasses import dataclass, field

import numpy as np

from synthetic_claims.arrays import Ints, Mask, Random
from synthetic_claims.dates import Timeline
from synthetic_claims.diary import Diary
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
        self.diary = Diary.blank(self.timeline, len(self.people))
        self.elderly_waiver: Mask = np.zeros(len(self.people), bool)

    def tell(self, story: Story, year: int, rows: Ints, index: Ints, counts: bool = True) -> None:
        """Give these people the story's care. Unless it `counts`, it stops when they leave."""
        if not len(rows):
            return
        cast, deadline = self.people.take(rows), self.timeline.deadline(year)
        latest = self.timeline.last_day
        last_day = latest if counts else np.minimum(cast.last_day(), latest)
        anchors = {care.since for care in story.care if care.since}
        origins = {None: index} | {since: since(cast, year) for since in anchors}
        for care in story.care:
            days = origins[care.since] + self._between(*care.days, len(rows))
            happens = (days <= last_day) & (days >= cast.birth)
            choice = self._between(0, len(care.choices) - 1, len(rows))
            for number, service in enumerate(care.choices):
                if len(chosen := (happens & (choice == number)).nonzero()[0]):
                    given = Given(service, care.fate, deadline, rows[chosen], days[chosen])
                    self.given.append(given)

    def _between(self, low: int, high: int, size: int) -> Ints | int:
        """Much quicker than `integers` for the many small casts."""
        if low == high:
            return low
        return low + (self.rng.random(size) * (high - low + 1)).astype(np.int64)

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
