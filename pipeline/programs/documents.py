"""The documents' printed tables, and the baselines that they give."""

import csv
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache, cached_property
from pathlib import Path

from pipeline.arithmetic import rounded
from pipeline.rates import Rate, RateKey

FOLDER = Path(__file__).parent / "published"
HIDDEN = "<6"
HIDDEN_BELOW = 6


@cache
def published_table(name: str) -> list[dict[str, str]]:
    with (FOLDER / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def published_programs() -> list[str]:
    """The programs of which a document prints tables."""
    rows = published_table("baselines") + published_table("tables_with_totals")
    return sorted({row["program"] for row in rows})


@dataclass(frozen=True)
class Cell:
    """A printed numerator, denominator and rate, with the errata about it by field."""

    table: str
    key: RateKey
    numerator: str
    denominator: str
    rate: Decimal
    final_target: Decimal | None
    errata: dict[str, dict[str, str]]

    @property
    def is_suppressed(self) -> bool:
        return HIDDEN in (self.numerator, self.denominator)

    @property
    def rate_is_misprint(self) -> bool:
        return self.errata.get("rate", {}).get("kind") == "misprint"

    def possible(self, field: str) -> range:
        """The counts that a printed numerator or denominator can stand for."""
        if (printed := getattr(self, field)) != HIDDEN:
            return range(int(printed), int(printed) + 1)
        if field in self.errata:
            return range(HIDDEN_BELOW, HIDDEN_BELOW + 1)
        return range(HIDDEN_BELOW)

    def fits_rate(self, numerator: int, denominator: int, per: int = 100) -> bool:
        """The state rounded some rates twice: to two decimals, then to one."""
        exact = Fraction(numerator * per, denominator) if denominator else Fraction(0)
        places = -int(self.rate.as_tuple().exponent)
        return self.rate in (rounded(exact, places), rounded(rounded(exact), places))

    def baseline(self, per: int) -> Rate | None:
        """Counts outrank a printed rate. A hidden cell takes the smallest counts that fit it."""
        if not self.is_suppressed:
            return Rate(int(self.numerator), int(self.denominator), per)
        if self.rate_is_misprint:
            return None
        return Rate(*self.smallest_counts, per, stated=self.rate)

    @cached_property
    def smallest_counts(self) -> tuple[int, int]:
        """Only percentages are hidden. A rough test comes first, since the exact one is slow."""
        return next(
            (numerator, denominator)
            for denominator in self.possible("denominator")
            for numerator in self.possible("numerator")
            if abs(numerator * 100 - self.rate * denominator) < denominator
            and self.fits_rate(numerator, denominator)
        )


@cache
def published_cells(program: str | None) -> list[Cell]:
    errata: dict[tuple[str, ...], dict[str, dict[str, str]]] = {}
    for row in published_table("errata"):
        errata.setdefault(_place(row), {})[row["field"]] = row
    return [
        Cell(
            table=row["table"],
            key=RateKey(
                row["contract"], row["mco"], row["measure"], int(row["year"]), row["stratum"]
            ),
            numerator=row["numerator"],
            denominator=row["denominator"],
            rate=Decimal(row["rate"]),
            final_target=Decimal(row["final_target"]) if row["final_target"] else None,
            errata=errata.get(_place(row), {}),
        )
        for row in published_table("baselines")
        if row["program"] == program
    ]


@cache
def published_keys(program: str | None) -> frozenset[RateKey]:
    return frozenset(cell.key for cell in published_cells(program))


def published_references(program: str | None) -> dict[tuple[str, str, int], Decimal]:
    """The printed statewide rates, by contract, measure and year."""
    years = {cell.table: cell.key.year for cell in published_cells(program)}
    return {
        (row["contract"], row["measure"], years[row["table"]]): Decimal(row["reference_rate"])
        for row in published_table("reference_rates")
        if row["program"] == program
    }


def _place(row: dict[str, str]) -> tuple[str, ...]:
    return row["program"], row["table"], row["mco"], row["stratum"]
