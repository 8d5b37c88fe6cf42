"""What every program's generator offers, and the small tables that they share."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from synthetic_claims.arrays import Random, total_by
from synthetic_claims.world import World

Rows = list[dict[str, str | int | None]]


@dataclass(frozen=True)
class Dataset:
    worlds: list[World]
    tables: dict[str, Rows]


@dataclass(frozen=True)
class Program:
    build: Callable[[Random, float], Dataset]
    demo_scale: float
    measures: tuple[str, ...]
    years: Iterable[int]

    @property
    def vouches_for(self) -> set[tuple[str, int]]:
        """The (measure, year) pairs in which the record is right for every person."""
        return {(measure, year) for measure in self.measures for year in self.years}


def attestation(organization: str, contract: str | None, year: int, **items: object) -> Rows:
    row = {"organization": organization, "contract": contract, "year": year}
    return [{**row, "item": item, "value": str(value)} for item, value in items.items()]


def capitation(world: World, year: int, monthly_rate: int, excluded_percent: int = 0) -> Rows:
    """What each plan was paid for its member months."""
    people = world.people
    months = total_by(people.organization, len(world.organizations), people.months(year))
    return [
        {
            "organization": organization,
            "contract": world.contract,
            "year": year,
            "amount": int(count) * monthly_rate,
            "excluded_amount": int(count) * monthly_rate * excluded_percent // 100,
        }
        for organization, count in zip(world.organizations, months, strict=True)
    ]
