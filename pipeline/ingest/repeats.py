"""Find rows that repeat an earlier row in every loaded column."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from pipeline.database import literal
from pipeline.ingest.landed import LandedFile, quoted, scan_sql, stored_sql
from pipeline.ingest.schema import Table

# These take about 24 bytes each while they are fetched and sorted.
KEYS_AT_ONCE = 20_000_000


def write_repeats(
    connection: DuckDBPyConnection, table: Table, files: list[LandedFile], target: Path
) -> int:
    """List all copies but the first, by file name and then by row, and count them.

    The stored hash only narrows the search: rows that share one are compared in full.
    """
    _find_shared_keys(connection, files)
    filled = sorted({name for file in files for name in file.content.filled_columns})
    query = f"""
        select source_file, place
        from ({stored_sql(table, files)})
        where problem is null and row_key in (from shared)
        qualify row_number() over (
            partition by {", ".join(map(quoted, filled))} order by source_file, place
        ) > 1"""
    [(count,)] = connection.execute(
        f"copy ({query}) to {literal(target)} (format parquet)"
    ).fetchall()
    return int(count)


def _find_shared_keys(connection: DuckDBPyConnection, files: list[LandedFile]) -> None:
    """Make the table `shared`. Sorting the keys is several times as quick as grouping by them."""
    import numpy as np  # Here, so that `withhold score` does not wait for it.

    keys = " union all ".join(
        f"select row_key from {scan_sql([file.parquet])} where problem is null" for file in files
    )
    parts = sum(file.rows for file in files) // KEYS_AT_ONCE + 1
    connection.execute("create temp table shared (row_key ubigint)")
    for part in range(parts):
        query = f"select row_key from ({keys}) where row_key % {parts} = {part}"
        ordered = np.sort(connection.execute(query).fetchnumpy()["row_key"])
        connection.register("found", {"row_key": ordered[1:][ordered[1:] == ordered[:-1]]})
        connection.execute("insert into shared select distinct row_key from found")
