"""DuckDB connections for reading files."""

from functools import cache
from pathlib import Path

from duckdb import DuckDBPyConnection

from pipeline.database import connect

# Below this, planning a query costs more than running it, and memory is no concern.
SMALL_BYTES = 2_000_000


def open_database(spill_folder: Path, memory_limit: str | None) -> DuckDBPyConnection:
    return _in_utc(connect(memory_limit=memory_limit, spill_folder=spill_folder))


def small_database() -> DuckDBPyConnection:
    """For small files. Starting a database takes longer than reading one, so this is shared."""
    return _shared().cursor()


@cache
def _shared() -> DuckDBPyConnection:
    # With one thread it has no workers of its own, and so survives a fork.
    connection = _in_utc(connect())
    connection.execute("set threads = 1; set temp_directory = ''")
    return connection


def _in_utc(connection: DuckDBPyConnection) -> DuckDBPyConnection:
    """A time stamp's date must not depend on the machine."""
    connection.execute("set global timezone = 'UTC'")
    return connection
