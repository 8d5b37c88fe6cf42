"""Any source as a SQL relation of text fields, with one row for each row below the header."""

import csv
from collections.abc import Iterable, Iterator
from pathlib import Path

from pipeline.database import file_literal, literal
from pipeline.ingest import delimited, sas, workbooks
from pipeline.ingest.binding import field_name
from pipeline.ingest.encoding import count_plain_lines, write_plain
from pipeline.ingest.limits import MAX_LINE_LENGTH
from pipeline.ingest.row_sql import EMPTY
from pipeline.ingest.sources import Source, parquet_sql


def parquet_relation(source: Source, positions: list[int]) -> str:
    names = ", ".join(map(field_name, range(len(source.header))))
    fields = ", ".join(f"{field_name(at)}::varchar as {field_name(at)}" for at in positions)
    return f"""(select {fields}, null::varchar as line_problem
        from {parquet_sql(source.path)} as file({names}))"""


def direct_relation(source: Source, scratch: Path) -> tuple[str, int]:
    """A text file for DuckDB to read by itself, and the rows it must find: one to a line."""
    path = source.path
    lines = count_plain_lines(path)
    if lines is None or lines == 1:
        path = scratch / "plain.csv"
        lines = write_plain(source.path, source.name, path)
    fields = map(field_name, range(len(source.header)))
    text = _csv_sql(path, fields, source.delimiter, '"' * source.quoted, MAX_LINE_LENGTH)
    return f"(select *, null::varchar as line_problem from {text})", lines - 1


def careful_relation(source: Source, positions: list[int], scratch: Path) -> str:
    """The needed fields, copied row by row to a file that DuckDB is sure to read."""
    path = scratch / "tidy.csv"
    fields = ["line_problem", *map(field_name, positions)]
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(fields)
        writer.writerows(_tidy_rows(source, positions))
    return _csv_sql(path, fields, ",", '"', 8 * MAX_LINE_LENGTH)


def _csv_sql(path: Path, fields: Iterable[str], delimiter: str, quote: str, limit: int) -> str:
    columns = ", ".join(f"{field}: 'varchar'" for field in fields)
    return f"""read_csv({file_literal(path)}, columns = {{{columns}}}, header = true,
        delim = {literal(delimiter)}, quote = '{quote}', escape = '{quote}', auto_detect = false,
        strict_mode = true, compression = 'none', hive_partitioning = false,
        max_line_size = {limit}, buffer_size = {16 * MAX_LINE_LENGTH})"""


def _tidy_rows(source: Source, positions: list[int]) -> Iterator[list[str]]:
    if source.form == "sas":
        rows = sas.rows(source.path, source.name, [source.header[at] for at in positions])
        yield from (["", *row] for row in rows)
        return
    width = len(source.header)
    # A delimiter that ends only the header line names no column.
    named = max(at for at, name in enumerate(source.header) if name.strip()) + 1
    blanks = [""] * len(positions)
    for row in _rows_below(source):
        if not "".join(row).strip():
            yield [EMPTY, *blanks]
        elif len(row) < named or "".join(row[width:]).strip():
            reason = f"is {len(row)} columns wide, and the header {named}. Check its delimiters"
            yield [f"|{reason}|", *blanks]
        else:
            yield ["", *[row[at] for at in positions]]


def _rows_below(source: Source) -> Iterator[list[str]]:
    path, name, header_row = source.path, source.name, source.header_row
    if source.form == "workbook":
        return workbooks.rows_below(path, name, header_row=header_row, sheet=source.sheet)
    return delimited.rows_below(
        path, name, header_row=header_row, delimiter=source.delimiter, quoted=source.quoted
    )
