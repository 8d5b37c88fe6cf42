"""DuckDB connections that never reach the network, and safe quoting for them."""

import re
from pathlib import Path

import duckdb

from pipeline.formulas import FORMULA_STARTS

OFFLINE = {"autoinstall_known_extensions": "false", "autoload_known_extensions": "false"}


def connect(
    path: Path | None = None,
    *,
    read_only: bool = False,
    memory_limit: str | None = None,
    spill_folder: Path | None = None,
) -> duckdb.DuckDBPyConnection:
    """Open a database file, or one in memory."""
    config = dict(OFFLINE)
    if memory_limit:
        config["memory_limit"] = memory_limit
    if spill_folder:
        config["temp_directory"] = str(spill_folder)
    connection = duckdb.connect(str(path or ":memory:"), read_only=read_only, config={**config})
    connection.execute("set enable_progress_bar = false")
    return connection


def literal(text: object) -> str:
    """Text as a SQL string literal, for statements that take no parameters."""
    return "'" + str(text).replace("'", "''") + "'"


def inert(text: str) -> str:
    """SQL for a CSV cell: a leading quote keeps a spreadsheet from running text as a formula."""
    starts = re.escape("".join(FORMULA_STARTS))
    return rf"regexp_replace({text}, '^(\s*[{starts}]|[\t\r])', '''\1')"


def file_literal(path: Path) -> str:
    """A path to read, as a SQL literal in which glob characters stand for themselves."""
    return literal("".join(f"[{char}]" if char in "*?[" else char for char in str(path)))
