"""A table that has landed as Parquet, and the SQL that reads it."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from pipeline.database import file_literal
from pipeline.findings import Finding
from pipeline.ingest.conversion import Converted
from pipeline.ingest.schema import Table
from pipeline.ingest.tables import TABLES

POSITION = {"duckdb": "file_row_number", "spark": "_metadata.row_index"}
WHOLE_DIVISION = {"duckdb": "//", "spark": "div"}


@dataclass(frozen=True)
class LandedFile:
    """`parquet` holds rejected rows too, and lacks absent columns: read it by `select_sql`."""

    name: str
    sheet: str
    sha256: str
    parquet: Path
    reused: bool
    content: Converted

    @property
    def rows(self) -> int:
        return self.content.rows

    @property
    def rejected(self) -> int:
        return sum(count for _, _, count, _ in self.content.rejections)


@dataclass(frozen=True)
class LandedTable:
    """`rows` = `loaded` + `repeats` + `rejected`. It leaves out what a mapping's `where` does."""

    name: str
    files: list[LandedFile]
    repeats: int = 0
    repeats_parquet: Path | None = None
    warnings: list[Finding] = field(default_factory=list)

    @property
    def rows(self) -> int:
        return sum(file.rows for file in self.files)

    @property
    def rejected(self) -> int:
        return sum(file.rejected for file in self.files)

    @property
    def loaded(self) -> int:
        return self.rows - self.rejected - self.repeats

    @property
    def left_out(self) -> int:
        return sum(file.content.left_out for file in self.files)

    @property
    def filled_columns(self) -> set[str]:
        filled = {name for file in self.files for name in file.content.filled_columns}
        return filled | {"source_file", "source_row"} if self.rows else set()

    def select_sql(self, engine: str = "duckdb", *, keep_repeats: bool = False) -> str:
        """A query for exactly the loaded rows, with all the table's landed columns.

        With `keep_repeats`, each row also has its `place`, by which `repeats_sql` lists them.
        """
        table = TABLES[self.name]
        names = [quoted(column.name, engine) for column in table.landed_columns]
        names += ["place"] if keep_repeats else []
        query = (
            f"select {', '.join(names)} from ({stored_sql(table, self.files, engine)}) as landed"
        )
        conditions = []
        if any(file.rejected or file.content.has_skipped_rows for file in self.files):
            conditions.append("problem is null")
        if self.repeats and not keep_repeats:
            conditions.append(
                f"not exists (select 1 from ({self.repeats_sql(engine)}) as repeats "
                "where repeats.place = landed.place and repeats.source_file = landed.source_file)"
            )
        return f"{query} where {' and '.join(conditions)}" if conditions else query

    def repeats_sql(self, engine: str = "duckdb") -> str:
        if not self.repeats_parquet:
            return "select '' as source_file, cast(0 as bigint) as place where false"
        return f"select source_file, place from {scan_sql([self.repeats_parquet], engine)}"


def stored_sql(table: Table, files: list[LandedFile], engine: str = "duckdb") -> str:
    """Every stored row: the landed columns, `problem`, `row_key`, and its `place` in its file."""
    alike = defaultdict(list)
    for file in files:
        content = file.content
        alike[tuple(content.columns), content.first_row, content.copies].append(file.parquet)
    scans = [
        f"select {_columns(table, columns, engine)}, source_file, "
        f"{POSITION[engine]} {WHOLE_DIVISION[engine]} {copies} + {first_row} as source_row, "
        f"{POSITION[engine]} as place, row_key, problem from {scan_sql(paths, engine)}"
        for (columns, first_row, copies), paths in alike.items()
    ]
    lineage = f"{_null('VARCHAR', engine)} as source_file, {_null('BIGINT', engine)} as source_row"
    no_rows = f"select {_columns(table, (), engine)}, {lineage}, 0 as place where false"
    return "\nunion all\n".join(scans) or no_rows


def scan_sql(paths: list[Path], engine: str = "duckdb") -> str:
    """The files, which are in one folder, as a relation."""
    if engine == "duckdb":
        return f"read_parquet([{', '.join(map(file_literal, paths))}], hive_partitioning = false)"
    folder = re.sub(r"[\\*?\[\]{}]", r"\\\g<0>", str(paths[0].parent)).replace("`", "``")
    return f"parquet.`{folder}/{{{','.join(path.name for path in paths)}}}`"


def quoted(name: str, engine: str = "duckdb") -> str:
    return f"`{name}`" if engine == "spark" else f'"{name}"'


def _columns(table: Table, stored: tuple[str, ...], engine: str) -> str:
    return ", ".join(
        quoted(column.name, engine)
        if column.name in stored
        else f"{_null(column.sql_type, engine)} as {quoted(column.name, engine)}"
        for column in table.columns
    )


def _null(sql_type: str, engine: str) -> str:
    return f"cast(null as {'STRING' if (sql_type, engine) == ('VARCHAR', 'spark') else sql_type})"
