"""Find rows that repeat an earlier row in every loaded column."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from pipeline.database import literal
from pipeline.ingest.landed import LandedFile, quoted, scan_sql, stored_sql
from pipeline.ingest.schema import Table


def write_repeats(
    connection: DuckDBPyConnection, table: Table, files: list[LandedFile], target: Path
) -> int:
    """List all copies but the first, by file name and then by row, and count them.

    The stored hash only narrows the search: rows that share one are compared in full.
    """
    keys = " union all ".join(
        f"select row_key from {scan_sql([file.parquet])} where problem is null" for file in files
    )
    connection.execute(
        f"create temp table shared as select row_key from ({keys}) group by all having count(*) > 1"
    )
    filled = sorted({name for file in files for name in file.content.filled_columns})
    query = f"""
        select source_file, place
        from ({stored_sql(table, files)})
        where problem is null and row_key in (from shared)
        qualify row_number() over (
            partition by {", ".join(map(quoted, filled))} order by source_file, place
        ) > 1"""
    return connection.execute(f"copy ({query}) to {literal(target)} (format parquet)").fetchall()[
        0
    ][0]
