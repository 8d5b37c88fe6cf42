"""Columns that need no repair are copied as written, and checked afterwards.

Repairing and checking each value takes as long as reading the file. But a column of codes or dates
has few distinct values, and Parquet lists them at almost no cost. If each of those is already what
the careful reading would give, the copy is right. If not, the file is converted again.
"""

from collections.abc import Iterable

from duckdb import DuckDBPyConnection

from pipeline.ingest import rules, values
from pipeline.ingest.binding import Binding
from pipeline.ingest.dates import DateStyle
from pipeline.ingest.row_sql import text_rows_sql, value_unless_blank
from pipeline.ingest.schema import Column, Table

SAMPLE_ROWS = 20_000
MANY_VALUES = ("claim_id", "person_id", "original_claim_id")


class Trust:
    """What one table's files have shown so far. It changes how long landing takes, and no more."""

    def __init__(self, table: Table) -> None:
        others = {*MANY_VALUES, *rules.defaults(table)}
        self.columns = {
            column.name: column
            for column in table.columns
            if column.name not in others and column.sql_type in ("VARCHAR", "DATE")
        }
        self.is_clean: dict[str, bool] = {}

    def choose(self, connection: DuckDBPyConnection, binding: Binding, relation: str) -> set[str]:
        """The columns to copy. One that no file has shown yet is judged by its first rows."""
        given = self.columns.keys() & binding.texts.keys()
        if new := given - self.is_clean.keys():
            texts = ", ".join(f'text_{name} as "{name}"' for name in new)
            connection.execute(
                f"create or replace temp table first_rows as select {texts} "
                f"from ({text_rows_sql(binding, relation)}) limit {SAMPLE_ROWS}"
            )
            self.confirm(connection, "first_rows", new)
        return {name for name in given if self.is_clean[name]}

    def confirm(self, connection: DuckDBPyConnection, relation: str, names: set[str]) -> bool:
        """Whether all these columns are clean. Any that is not is never trusted again."""
        tests = ", ".join(_is_clean(self.columns[name], relation) for name in names)
        found = connection.execute(f"select {tests}").fetchall()[0]
        for name, is_clean in zip(names, found, strict=True):
            if is_clean:
                self.is_clean.setdefault(name, True)
            else:
                self.distrust([name])
        return all(found)

    def distrust(self, names: Iterable[str]) -> None:
        self.is_clean.update(dict.fromkeys(names, False))


def _is_clean(column: Column, relation: str) -> str:
    checks = values.checks(column, "written", "careful", semicolons=False)
    # DuckDB also reads the word `epoch` as this date, which the careful reading would reject.
    faults = " or ".join(["written = '1970-01-01'", *(condition for condition, _ in checks)])
    distinct = f'select distinct "{column.name}" as code from {relation}'
    loaded = value_unless_blank(column, "careful")
    return f"""(
        select count(*) = 0
        from (
            select written, {values.value_sql(column, "written", DateStyle())} as careful
            from (select code::varchar as written from ({distinct}))
        )
        where {faults} or ({loaded})::varchar is distinct from written
    )"""
