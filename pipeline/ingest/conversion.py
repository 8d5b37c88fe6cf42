"""Convert one source to Parquet: in one pass if it is as expected, and again with care if not."""

import os
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import duckdb

from pipeline.database import file_literal, literal
from pipeline.errors import InputError
from pipeline.ingest import relations
from pipeline.ingest.binding import Binding
from pipeline.ingest.date_styles import assumed_styles, surveyed_styles
from pipeline.ingest.dates import DAY_NUMBER, NUMERIC, TIME, DateStyle
from pipeline.ingest.row_sql import (
    ALL_BLANK,
    EMPTY,
    LEFT_OUT,
    rows_sql,
    stored_columns,
    text_rows_sql,
)
from pipeline.ingest.sources import Source, damaged_parquet
from pipeline.ingest.text_sql import matches, trimmed
from pipeline.ingest.trust import Trust

PARQUET_OPTIONS = "format parquet, write_bloom_filter false, return_stats"
NO_FAULT_OF_THE_FILE = (duckdb.OutOfMemoryException, duckdb.InterruptException)
MANY_COLUMNS = 50
QUICK_TO_SCAN_BYTES = 10_000_000


@dataclass(frozen=True)
class Converted:
    """What a source's Parquet file holds. `rows` are those loaded or rejected."""

    rows: int
    left_out: int
    has_skipped_rows: bool
    rejections: list[tuple[str, str, int, int]]  # column, reason, count, first row
    columns: list[str]
    filled_columns: list[str]
    first_row: int
    copies: int
    notes: list[tuple[str, str]]  # check, message


def convert(
    connection: duckdb.DuckDBPyConnection, source: Source, target: Path, scratch: Path, trust: Trust
) -> Converted:
    """Write `target`, using the empty folder `scratch`."""
    try:
        return _Conversion(connection, source, target, scratch, trust).run()
    except (duckdb.BinderException, duckdb.CatalogException) as error:
        if not _has_expressions(source):
            raise
        cause = str(error).splitlines()[0]
        raise InputError(f"The mapping's SQL cannot run on {source.name}. {cause}") from error
    except duckdb.Error as error:
        # DuckDB's own message would quote the member's row.
        if _has_expressions(source) and isinstance(
            error, duckdb.DataError | duckdb.ProgrammingError
        ):
            raise InputError(
                f"The mapping's SQL fails on a value in {source.name}. Use try_cast, "
                "try_strptime or try(...), which give a blank for a value that does not fit."
            ) from None
        ours = isinstance(error, NO_FAULT_OF_THE_FILE) or "write" in str(error)
        if source.form == "parquet" and not ours:
            raise damaged_parquet(source.name) from None
        raise


def _has_expressions(source: Source) -> bool:
    return bool(source.layout.where or any(r.expression for r in source.layout.rules.values()))


class _Conversion:
    def __init__(
        self,
        connection: duckdb.DuckDBPyConnection,
        source: Source,
        target: Path,
        scratch: Path,
        trust: Trust,
    ) -> None:
        self.connection, self.source = connection, source
        self.target, self.scratch, self.trust = target, scratch, trust
        self.binder = source.binder()
        self.binding = self.binder.bind()
        self.styles: dict[str, DateStyle] = assumed_styles(source, self.binding)
        self.written = 0
        self.filled: set[str] = set()
        self.problems: list[tuple[str, str, int, int, bool]] = []

    def run(self) -> Converted:
        relation = self._write_directly() or self._write_carefully()
        dates = {self.binding.labels[name] for name in self.styles}
        if any(column in dates and restyle for column, *_, restyle in self.problems):
            styles = surveyed_styles(self.connection, self.source, self.binding, relation)
            if styles != self.styles:
                self.styles = styles
                self._write(relation)
        return self._summary()

    def _write_directly(self) -> str | None:
        """DuckDB skips blank lines and joins quoted ones, so trust it only if the counts agree."""
        source = self.source
        if source.form != "text" or source.header_row != 1 or "\n" in "".join(source.header):
            return None
        relation, lines = relations.direct_relation(source, self.scratch)
        try:
            self._write(relation)
        except duckdb.InvalidInputException:
            return None
        maybe_empty = any(f"|{reason}|" == ALL_BLANK for _, reason, *_ in self.problems)
        agrees = self.written == lines * source.layout.copies
        return relation if agrees and not maybe_empty else None

    def _write_carefully(self) -> str:
        positions = sorted(self.binding.positions) or [0]
        if self.source.form == "parquet":
            relation = relations.parquet_relation(self.source, positions)
        else:
            relation = relations.careful_relation(self.source, positions, self.scratch)
        self._write(relation)
        return relation

    def _without_empty_columns(self, relation: str) -> Binding:
        """In a small, wide file, finding these costs less than planning how to read them."""
        texts = self.binding.texts
        optional = [c.name for c in self.source.table.columns if c.name in texts and not c.required]
        if len(optional) < MANY_COLUMNS or self.source.stamp.size > QUICK_TO_SCAN_BYTES:
            return self.binding
        counts = ", ".join(f"count(text_{name})" for name in optional)
        query = f"select {counts} from ({text_rows_sql(self.binding, relation)})"
        counted = zip(optional, self.connection.execute(query).fetchall()[0], strict=True)
        empty = {name for name, count in counted if not count}
        return replace(self.binding, texts={n: texts[n] for n in texts if n not in empty})

    def _write(self, relation: str) -> None:
        trusted = set()
        if self.source.stamp.size > QUICK_TO_SCAN_BYTES:
            trusted = self.trust.choose(self.connection, self.binding, relation)
        if not (trusted and self._write_on_trust(relation, trusted)):
            self._copy(relation)

    def _write_on_trust(self, relation: str, trusted: set[str]) -> bool:
        try:
            self._copy(relation, trusted)
        except (duckdb.InvalidInputException, duckdb.ConversionException):
            self.trust.distrust(trusted & self.styles.keys())
            return False
        # An optional column that is empty cannot be wrong, and wide files have a hundred of them.
        required = {column.name for column in self.source.table.columns if column.required}
        in_doubt = trusted & (self.filled | required)
        return not in_doubt or self.trust.confirm(self.connection, self._written_rows, in_doubt)

    @property
    def _written_rows(self) -> str:
        return f"read_parquet({file_literal(self.target)}, hive_partitioning = false)"

    def _copy(self, relation: str, trusted: Collection[str] = ()) -> None:
        query = rows_sql(
            self.source.table,
            self._without_empty_columns(relation),
            relation,
            file_name=self.source.name,
            styles=self.styles,
            semicolons=self.source.delimiter == ";",
            trusted=trusted,
        )
        copy = f"copy ({query}) to {literal(self.target)} ({PARQUET_OPTIONS})"
        _, self.written, _, _, statistics, *_ = self.connection.execute(copy).fetchall()[0]
        self.filled = {
            name.strip('"')
            for name, column in statistics.items()
            if int(column["null_count"]) < self.written
        }
        self.problems = self._count_problems() if "problem" in self.filled else []

    def _count_problems(self) -> list[tuple[str, str, int, int, bool]]:
        """Column, reason, count, first position, and whether another date style might help."""
        value = trimmed("split_part(problem, '|', 3)")
        return self.connection.execute(f"""
            select split_part(problem, '|', 1), split_part(problem, '|', 2), count(*),
                min(file_row_number), bool_or({matches(value, f"{NUMERIC}{TIME}|{DAY_NUMBER}")})
            from {self._written_rows}
            where problem is not null
            group by all
            order by 4""").fetchall()

    def _summary(self) -> Converted:
        first_row, copies = self.source.header_row + 1, self.source.layout.copies
        unread = {word: count for word, reason, count, *_ in self.problems if not reason}
        columns = stored_columns(self.source.table, self.binding)
        return Converted(
            rows=self.written - unread.get(EMPTY, 0) - unread.get(LEFT_OUT, 0),
            left_out=unread.get(LEFT_OUT, 0),
            has_skipped_rows=bool(unread),
            rejections=[
                (column, reason, count, position // copies + first_row)
                for column, reason, count, position, _ in self.problems
                if reason
            ],
            columns=columns,
            filled_columns=[name for name in columns if name in self.filled],
            first_row=first_row,
            copies=copies,
            notes=list(self._notes()),
        )

    def _notes(self) -> Iterator[tuple[str, str]]:
        """Each follows the name of the file, or of several that it is true of."""
        for header, column in self.binder.near_misses().items():
            message = f"the column '{header}' is not loaded. If it is {column}, rename or map it."
            yield "column_name", message
        if self.source.layout.day_first is None and any(s.day_first for s in self.styles.values()):
            message = (
                "dates are read day first, as some can only be. If other files are so too, "
                "put 'dates: day-first' in a --mapping file."
            )
            yield "day_first_dates", message
        if len(self.source.header) - 1 in self.binding.positions and self._ends_in_mid_line():
            message = "the last row has no line end. Check that its last value is not cut off."
            yield "no_line_end", message

    def _ends_in_mid_line(self) -> bool:
        if self.source.form != "text":
            return False
        plain = self.scratch / "plain.csv"
        with (plain if plain.exists() else self.source.path).open("rb") as file:
            file.seek(-1, os.SEEK_END)
            return not re.match(rb'[\r\n"\x1a\0]', file.read()) and self.written > 0
