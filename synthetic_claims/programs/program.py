"""What every program's generator offers, and the small tables that they share."""

from collections.abc import Callable
from dataclasses import dataclass

from synthetic_claims.arrays import Random, total_by
from synthetic_claims.world import World

Rows = list[dict[str, str | int]]


@dataclass(frozen=True)
class Dataset:
    worlds: list[World]
    tables: dict[str, Rows]


@dataclass(frozen=True)
class Program:
    build: Callable[[Random, float], Dataset]
    demo_scale: float


def attestation(organization: str, contract: str, year: int, **items: object) -> Rows:
    row: dict[str, str | int] = {"organization": organization, "contract": contract, "year": year}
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
