"""Is every input row loaded, dropped as a repeat, or rejected?"""

from duckdb import DuckDBPyConnection

from pipeline.findings import Finding
from pipeline.ingest import LandedTable
from pipeline.quality.check import Verdict
from pipeline.quality.reach import Reach
from pipeline.quality.results import OUR_FAULT

ROWS_ADD_UP = "rows_add_up"


def account_for(database: DuckDBPyConnection, table: LandedTable, reach: Reach) -> Verdict:
    """The loaded rows are counted afresh, through the query that the models read."""
    loaded, finding = 0, None
    if table.files:
        [(loaded,)] = database.execute(f"select count(*) from ({table.select_sql()})").fetchall()
    if table.rows != loaded + table.repeats + table.rejected:
        message = (
            f"{table.name}: {table.rows:,} rows were read, but {loaded:,} are loaded, "
            f"{table.repeats:,} repeated and {table.rejected:,} rejected. {OUR_FAULT}"
        )
        measures = reach.of_table(table.name) or reach.everything()
        finding = Finding(ROWS_ADD_UP, message, tuple(sorted(measures)))
    return Verdict(ROWS_ADD_UP, f"landed/{table.name}", int(bool(table.files)), finding)
