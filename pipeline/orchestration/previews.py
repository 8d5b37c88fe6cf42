"""What the Dagster UI shows of an asset: its size, its columns and its first rows."""

from collections.abc import Mapping, Sequence
from typing import Any

import dagster as dg

from pipeline.ingest import Table
from pipeline.rates import OVERALL
from pipeline.runs.from_claims import ClaimsRun

MOST_ROWS = 200
PLACE = {"contract": "text", "organization": "text"}


def input_schema(table: Table) -> dg.TableSchema:
    return dg.TableSchema(
        [dg.TableColumn(c.name, c.sql_type, c.description) for c in table.landed_columns]
    )


def of_rates(run: ClaimsRun) -> dict[str, Any]:
    """The scored year's overall rates. Dagster's history has many readers, so no small cells."""
    small = range(1, run.options.hide_below)
    rows = [
        (key.contract, key.organization, key.measure, rate.value)
        for key, rate in run.rates.items()
        if (key.year, key.stratum) == (run.options.year, OVERALL) and rate.has_members
        if rate.numerator not in small and (rate.denominator or 0) >= run.options.hide_below
    ]
    return _metadata(PLACE | {"measure": "text", "rate": "decimal"}, rows, len(run.rates))


def of_points(run: ClaimsRun) -> dict[str, Any]:
    columns = PLACE | {"measure": "text", "method": "text"}
    columns |= dict.fromkeys(("points_earned", "points_available", "amount"), "decimal")
    return _metadata(columns, [[getattr(row, name) for name in columns] for row in run.points])


def of_payouts(run: ClaimsRun) -> dict[str, Any]:
    figures = ("points_earned", "points_available", "withheld", "amount")
    columns = PLACE | dict.fromkeys(figures, "decimal") | {"status": "text"}
    rows = [[getattr(row, name) for name in columns] for row in run.scores.payouts]
    return _metadata(columns, rows)


def _metadata(
    columns: Mapping[str, str], rows: Sequence[Sequence[object]], count: int | None = None
) -> dict[str, Any]:
    """A table value, not Markdown, so that a user's text stays text."""
    schema = dg.TableSchema([dg.TableColumn(name, kind) for name, kind in columns.items()])
    records = [
        dg.TableRecord({n: "" if v is None else str(v) for n, v in zip(columns, row, strict=True)})
        for row in rows[:MOST_ROWS]
    ]
    return {
        "dagster/row_count": len(rows) if count is None else count,
        "dagster/column_schema": schema,
        "preview": dg.MetadataValue.table(records, schema),
    }
