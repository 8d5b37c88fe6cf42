"""A published results folder, opened for reading."""

import csv
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import duckdb

from pipeline.database import connect, file_literal, literal
from pipeline.errors import InputError, shortage
from pipeline.runs.record import read_record
from pipeline.warehouse.database import WAREHOUSE
from pipeline.warehouse.engines import MEMBER_RESULTS

Row = dict[str, Any]


class Published:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.record = read_record(path)

    @property
    def has_members(self) -> bool:
        """`withhold score` starts from rates, and knows no member."""
        return MEMBER_RESULTS in self.record["files"]

    def table(self, name: str) -> list[dict[str, str]]:
        """The rows of one of the run's CSV files."""
        with self._readable(name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def add_member_results(self, database: duckdb.DuckDBPyConnection, view: str) -> None:
        file = file_literal(self._readable(MEMBER_RESULTS))
        with self._unless_damaged(MEMBER_RESULTS):
            database.execute(
                f"create view {view} as from read_parquet({file}, hive_partitioning = false)"
            )

    def attach_warehouse(self, database: duckdb.DuckDBPyConnection, name: str) -> bool:
        """Whether it names members: a Spark run brings back only aggregates."""
        if not (self.path / WAREHOUSE).exists():
            return False
        with self._unless_damaged(WAREHOUSE):
            database.execute(f"attach {literal(self._readable(WAREHOUSE))} as {name} (read_only)")
        return ("members",) in database.execute(f"show tables from {name}.main").fetchall()

    def _readable(self, name: str) -> Path:
        path = self.path.resolve() / name
        try:
            path.open("rb").close()
        except OSError as error:
            raise InputError(
                f"{self.path / name} cannot be read: {error.strerror}. "
                "Ask as the user who made the run, or run it again."
            ) from error
        return path

    @contextmanager
    def _unless_damaged(self, name: str) -> Iterator[None]:
        try:
            yield
        except duckdb.Error as error:
            if shortage(error):
                raise
            raise InputError(
                f"{self.path / name} is damaged, or another program has it open for writing. "
                "Close that program, or run again."
            ) from error


@contextmanager
def scratch_database() -> Iterator[duckdb.DuckDBPyConnection]:
    """What spills to disk names members, so it goes to a private folder."""
    with TemporaryDirectory(prefix="withhold-") as spill, connect(spill_folder=Path(spill)) as db:
        yield db


def rows_of(database: duckdb.DuckDBPyConnection, query: str, *parameters: object) -> list[Row]:
    found = database.execute(query, parameters)
    names = [column[0] for column in found.description]
    return [dict(zip(names, values, strict=True)) for values in found.fetchall()]
