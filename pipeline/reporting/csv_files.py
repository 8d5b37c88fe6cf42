"""The CSV files of a run. They hide nothing, and equal input gives equal bytes."""

import csv
from collections.abc import Iterable, Sequence
from decimal import Decimal
from pathlib import Path

from pipeline.programs import Program
from pipeline.rates import STRATA, RateKey, Rates
from pipeline.reporting.text import safe_text
from pipeline.scoring import Basis, NextPoints, OtherReading, Scores
from pipeline.scoring.wording import figure

PLACE = ("contract", "organization", "measure")
RATES = ("program", *PLACE, "year", "stratum", "numerator", "denominator", "rate")
POINTS = (
    *PLACE,
    *("year", "method", "baseline_rate", "rate", "target"),
    *("points_earned", "points_available", "amount", "explanation"),
)
PAYOUTS = (
    *("contract", "organization", "year", "points_earned", "points_available"),
    *("withheld", "amount", "status"),
)
NEXT_POINTS = (*PLACE, "stratum", "members_needed", "points_gained", "dollars_gained")
READINGS = (*PLACE, "reading", "value", "points_change", "dollars_change")


def write_rates(path: Path, program: Program, rates: Rates) -> None:
    measures = {(contract, name): n for n, (contract, name, _) in enumerate(program.measures())}
    contracts, strata = list(program.contracts), list(STRATA)

    def order(key: RateKey) -> tuple[int, str, str, int, int, int]:
        place = contracts.index(key.contract), key.organization.casefold(), key.organization
        return *place, measures[key.contract, key.measure], key.year, strata.index(key.stratum)

    rows = (
        (program.name, *key, r.numerator, r.denominator, r.value if r.has_members else None)
        for key in sorted(rates, key=order)
        for r in [rates[key]]
    )
    write_csv(path, RATES, rows)


def write_points(path: Path, basis: Basis, scores: Scores) -> None:
    rows = ((basis.program.name, *_fields(row, POINTS)) for row in scores.points)
    write_csv(path, ("program", *POINTS), rows)


def write_payouts(path: Path, basis: Basis, scores: Scores) -> None:
    rows = ((basis.program.name, *_fields(row, PAYOUTS)) for row in scores.payouts)
    write_csv(path, ("program", *PAYOUTS), rows)


def write_next_points(path: Path, rows: Iterable[NextPoints]) -> None:
    write_csv(path, NEXT_POINTS, (_fields(row, NEXT_POINTS) for row in rows))


def write_readings(path: Path, rows: Iterable[OtherReading]) -> None:
    write_csv(path, READINGS, (_fields(row, READINGS) for row in rows))


def _fields(row: object, columns: Sequence[str]) -> list[object]:
    return [getattr(row, column) for column in columns]


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(header)
        writer.writerows(map(_cell, row) for row in rows)


def _cell(value: object) -> object:
    if isinstance(value, Decimal):
        return figure(value)
    return safe_text(value) if isinstance(value, str) else value
