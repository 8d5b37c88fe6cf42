"""A run's DuckDB file: the input that goes in before dbt, and what is taken out after."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from duckdb import DuckDBPyConnection

from pipeline.database import inert, literal
from pipeline.ingest import LandedTable
from pipeline.programs import Program
from pipeline.rates import OVERALL, Rate, RateKey, Rates

WAREHOUSE = "warehouse.duckdb"
# Rows that agree in these are one event, so the order is fixed. The engines differ on nulls.
MEMBER_ORDER = (
    "contract, measure, year, organization nulls last, person_id, "
    "event_date nulls last, denominator, evidence nulls last"
)


def attach_input(database: DuckDBPyConnection, tables: Iterable[LandedTable]) -> None:
    database.execute("create schema landed")
    for table in tables:
        database.execute(f"create view landed.{table.name} as {source_sql(table, 'duckdb')}")


def source_sql(table: LandedTable, engine: str) -> str:
    """The table as dbt_project/models/sources.yml describes it."""
    return table.select_sql(engine, keep_repeats=table.name == "medical_claim")


def detach_input(database: DuckDBPyConnection) -> None:
    """The views read files that a later run replaces, and a published warehouse stands alone."""
    database.execute("drop schema landed cascade")


def read_rates(database: DuckDBPyConnection, program: Program) -> Rates:
    rows = database.execute("from rate_counts order by all").fetchall()
    rates = {}
    for *place, numerator, denominator in rows:
        key = RateKey(*place)
        measure = program.measure(key.contract, key.measure)
        if key.stratum == OVERALL or program.is_stratified(measure):
            rates[key] = Rate(numerator, denominator, measure.per)
    return rates


def read_product_numerators(database: DuckDBPyConnection) -> dict[RateKey, dict[str, int]]:
    numerators: dict[RateKey, dict[str, int]] = defaultdict(dict)
    for *place, product, count in database.execute("from product_counts order by all").fetchall():
        numerators[RateKey(*place)][product] = count
    return dict(numerators)


def export_member_results(database: DuckDBPyConnection, path: Path) -> None:
    database.execute(f"copy (from member_results order by {MEMBER_ORDER}) to {literal(path)}")


def export_care_gaps(database: DuckDBPyConnection, relation: str, path: Path) -> None:
    texts = ("contract", "organization", "measure", "person_id")
    safe = ", ".join(f"{inert(name)} as {name}" for name in texts)
    database.execute(
        f"copy (select * replace ({safe}) from {relation} order by all) "
        f"to {literal(path)} (format csv, header)"
    )
