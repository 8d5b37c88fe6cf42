"""Rates from the rows of a file shaped like rates.csv."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from pipeline.programs import Program
from pipeline.programs.names import fold
from pipeline.rates import OVERALL, STRATA, Rate, RateKey, Rates
from pipeline.scoring.inputs.rows import Row, Unique, Vocabulary, by_spelling, reported_names

STRATUM_NAMES = by_spelling(STRATA)


def rates_from_rows(table: Iterable[Mapping[str, Any]], program: Program) -> Rates:
    vocabulary, unique = Vocabulary(program), Unique()
    rows = [row for row in _own_rows(table, program) if not vocabulary.is_left_out(row)]
    names = reported_names(rows, program)
    rates, sources = {}, {}
    for row in rows:
        contract = vocabulary.contract(row)
        measure_id = vocabulary.measure(row, contract)
        measure = program.measure(contract, measure_id)
        if not measure.has_rates:
            table_name = "ffs_request" if measure.scoring.method == "requests" else "attestation"
            raise row.error(
                "measure", f"{measure_id} has no rate. Give it in the {table_name} table (--data)."
            )
        stratum = row.choice("stratum", STRATUM_NAMES, "rates") if row.text("stratum") else OVERALL
        key = RateKey(contract, names[row.text("organization")], measure_id, row.year(), stratum)
        rate = _rate(row, measure.per)
        if unique.is_new(key, rate, row, "numerator" if rate.stated is None else "rate"):
            rates[key], sources[key] = rate, row
    _check_strata(rates, sources)
    return dict(sorted(rates.items()))


def _own_rows(table: Iterable[Mapping[str, Any]], program: Program) -> list[Row]:
    """A file that holds several programs gives each its own rows."""
    rows = [Row(values) for values in table]
    present = {fold(row.text("program")) for row in rows}
    for name in (program.name, program.published):
        if name and fold(name) in present:
            return [row for row in rows if fold(row.text("program")) in (fold(name), "")]
    return rows


def _rate(row: Row, per: int) -> Rate:
    numerator, denominator = _count(row, "numerator"), _count(row, "denominator")
    stated = row.number("rate")
    if numerator is not None and denominator is not None:
        if numerator > denominator and (per == 100 or not denominator):
            raise row.error(
                "numerator",
                f"{numerator} is above the denominator, {denominator}. Check whether the two "
                "columns are swapped.",
            )
        return Rate(numerator, denominator, per)
    if denominator == 0:
        return Rate(0, 0, per)
    if stated is None:
        if numerator is None and denominator is None:
            return Rate(per=per)
        column = "numerator" if numerator is None else "denominator"
        raise row.error(column, "the value is blank. Give both counts, or the rate.")
    if per == 100 and stated > 100:
        raise row.error("rate", f"{stated.normalize():f} is above 100. Give a percentage.")
    return Rate(numerator, denominator, per, stated)


def _count(row: Row, column: str) -> int | None:
    number: Decimal | None = row.number(column)
    if number is not None and number % 1:
        raise row.error(column, f"{number} is not a whole number. Give a count.")
    return None if number is None else int(number)


def _check_strata(rates: Rates, sources: dict[RateKey, Row]) -> None:
    for key, row in sources.items():
        if rates[key].has_members and key._replace(stratum=OVERALL) not in rates:
            raise row.error(
                "stratum",
                f"{key.measure} has a rate for {key.stratum} in {key.year} and none overall. "
                "Add a row with the stratum 'overall'.",
            )
