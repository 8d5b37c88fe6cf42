"""Tables small enough to hold as Python rows. Money turns on each row, so none is set aside."""

from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from pipeline.errors import InputError
from pipeline.ingest.binding import Layout
from pipeline.ingest.connections import small_database
from pipeline.ingest.conversion import convert
from pipeline.ingest.folder import Inputs
from pipeline.ingest.landed import LandedFile, stored_sql
from pipeline.ingest.rejects import problem_text
from pipeline.ingest.schema import Table
from pipeline.ingest.sources import Source, find_sources
from pipeline.ingest.store import file_hash, scratch_folder
from pipeline.ingest.tables import RATES
from pipeline.ingest.trust import Trust

Row = dict[str, Any]

EXACT_KINDS = ("money", "percent")
VALUE_SHOWN = 40


class FileDescription(NamedTuple):
    name: str
    sha256: str
    rows: int


def read_table(inputs: Inputs, name: str) -> list[Row]:
    """The table's rows, each with its `source_file` and `source_row`; none if it is absent."""
    sources = inputs.sources.get(name, [])
    return without_repeats(row for source in sources for row in read_source(source))


def describe_files(inputs: Inputs, name: str) -> list[FileDescription]:
    return [
        FileDescription(source.name, file_hash(source.path), len(read_source(source)))
        for source in inputs.sources.get(name, [])
    ]


def read_rates(path: Path) -> list[Row]:
    """The rows of a file shaped like rates.csv, each with its `source_row`."""
    rows = without_repeats(read_file(path, RATES))
    return [{key: row[key] for key in row if key != "source_file"} for row in rows]


def read_file(path: Path, table: Table) -> list[Row]:
    if not path.is_file():
        raise InputError(f"{path} is not a file. Check the path.")
    sources = find_sources(path.resolve(), path.name, table, Layout())
    if rows := [row for source in sources for row in read_source(source)]:
        return rows
    raise InputError(f"{path.name} has a header and no rows. Check that it is the right file.")


def without_repeats(rows: Iterable[Row]) -> list[Row]:
    first: dict[tuple[Any, ...], Row] = {}
    for row in rows:
        values = tuple(row[key] for key in row if key not in ("source_file", "source_row"))
        first.setdefault(values, row)
    return list(first.values())


def read_source(source: Source) -> list[Row]:
    table = source.table
    with scratch_folder() as scratch, small_database() as connection:
        parquet = scratch / "rows.parquet"
        content = convert(connection, source, parquet, scratch, Trust(source.table))
        file = LandedFile(source.name, source.sheet, "", parquet, False, content)
        query = (
            f"select * exclude (place, row_key) from ({stored_sql(table, [file])}) order by place"
        )
        stored = connection.execute(query).fetchall()
    rows = []
    for *values, problem in stored:
        if problem is None:
            rows.append(_typed(table, values))
        elif "|" in problem:
            raise _refusal(source, values[-1], problem)
    return rows


def _typed(table: Table, values: list[Any]) -> Row:
    return {
        column.name: Decimal(value) if value and column.kind in EXACT_KINDS else value
        for column, value in zip(table.landed_columns, values, strict=True)
    }


def _refusal(source: Source, row: int, problem: str) -> InputError:
    column, reason, value = problem.split("|", 2)
    if value.strip() and not source.table.names_members:
        column = f"{column} {value[:VALUE_SHOWN]!r}"
    return InputError(problem_text(source.name, row, column, reason))
