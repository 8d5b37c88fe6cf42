"""All the care of one kind, as columns of numbers that point into a list of services."""

from dataclasses import dataclass, fields
from typing import Self, TypeVar

import numpy as np

from synthetic_claims.arrays import Ints, Mask, Random
from synthetic_claims.output.roster import Roster
from synthetic_claims.services import Service

S = TypeVar("S", bound=Service)


@dataclass
class Ledger:
    row: Ints  # in the roster
    day: Ints
    service: Ints
    fate: Ints
    deadline: Ints

    def __len__(self) -> int:
        return len(self.row)

    def take(self, rows: Ints | Mask) -> Self:
        return type(self)(*(getattr(self, field.name)[rows] for field in fields(self)))

    @classmethod
    def join(cls, parts: list[Self]) -> Self:
        nothing = np.zeros(0, np.int32)
        columns = ([nothing, *(getattr(part, f.name) for part in parts)] for f in fields(cls))
        return cls(*(np.concatenate(column, dtype=np.int32) for column in columns))

    def in_date_order(self, rng: Random) -> Self:
        """Shuffled within each day, so that neither order nor claim id follows a story."""
        return self.take(np.argsort(self.day + rng.random(len(self)), kind="stable"))


def gather(roster: Roster, kind: type[S], first: list[S]) -> tuple[Ledger, list[S]]:
    """The ledger of one kind of service, and its list of services, which begins with `first`."""
    numbers = {service: number for number, service in enumerate(first)}
    rows, days, shared = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)], [(0, 0, 0, 0)]
    for world, offset in zip(roster.worlds, roster.offsets, strict=True):
        for given in world.given:
            if isinstance(given.service, kind):
                number = numbers.setdefault(given.service, len(numbers))
                rows.append(given.rows)
                days.append(given.days)
                shared.append((offset, number, given.fate, given.deadline))
    sizes = [len(part) for part in rows]
    offsets, *constants = (np.repeat(column, sizes) for column in np.array(shared, np.int32).T)
    row, day = (np.concatenate(column, dtype=np.int32) for column in (rows, days))
    return Ledger(row + offsets, day, *constants), list(numbers)
