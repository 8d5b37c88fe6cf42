"""What a file is, told from its content, and where its header lies."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal, NamedTuple

import duckdb

from pipeline.database import file_literal
from pipeline.errors import InputError
from pipeline.ingest import delimited, sas, workbooks
from pipeline.ingest.binding import Binder, Layout, header_key
from pipeline.ingest.connections import small_database
from pipeline.ingest.limits import MAX_COLUMNS
from pipeline.ingest.schema import Table

Form = Literal["text", "parquet", "workbook", "sas"]

FORMS: dict[bytes, Form] = {
    b"PAR1": "parquet",
    b"PK\x03\x04": "workbook",
    sas.TRANSPORT: "sas",
    sas.DATA_SET: "sas",
}
OLD_OR_LOCKED_WORKBOOK = b"\xd0\xcf\x11\xe0"


class Stamp(NamedTuple):
    """Enough to tell that a file changed between its header, its hash and its rows being read."""

    size: int
    modified: int


@dataclass(frozen=True)
class Source:
    """A file, or one sheet of a workbook. `header_row` is 0 where the header is no row."""

    path: Path
    name: str
    table: Table
    layout: Layout
    form: Form
    stamp: Stamp
    header: tuple[str, ...] = ()
    header_row: int = 0
    delimiter: str = ""
    sheet: str = ""

    @property
    def quoted(self) -> bool:
        """The FDA's directory has quotes within values, and none around them."""
        return not (self.table.name == "fda_product" and self.delimiter == "\t")

    def binder(self) -> Binder:
        return Binder(self.table, self.layout, self.name, self.header)


def find_sources(path: Path, name: str, table: Table, layout: Layout) -> list[Source]:
    """Raises InputError unless the file has the columns that the table needs."""
    try:
        source = Source(path, name, table, layout, _form(path, name), file_stamp(path))
        sources = _sheets(source) if source.form == "workbook" else [_with_header(source)]
    except OSError as error:
        raise InputError(f"{name} cannot be read: {error.strerror}. Check the file.") from error
    for each in sources:
        if len(each.header) > MAX_COLUMNS:
            raise InputError(
                f"{name} has over the limit of {MAX_COLUMNS:,} columns. Export fewer columns."
            )
        if not any(each.header):
            raise InputError(f"{name} is empty. Get it again, or remove it.")
        each.binder().bind()
    return sources


def file_stamp(path: Path) -> Stamp:
    status = path.stat()
    return Stamp(status.st_size, status.st_mtime_ns)


def parquet_sql(path: Path) -> str:
    return f"read_parquet({file_literal(path)}, hive_partitioning = false, binary_as_string = true)"


def damaged_parquet(name: str) -> InputError:
    return InputError(f"{name} is a cut-off or damaged Parquet file. Get it again.")


def _form(path: Path, name: str) -> Form:
    with path.open("rb") as file:
        start = file.read(32)
    if start.startswith(OLD_OR_LOCKED_WORKBOOK):
        raise InputError(
            f"{name} is an old or password-protected workbook. Save it as xlsx with no password."
        )
    return next((form for mark, form in FORMS.items() if start.startswith(mark)), "text")


def _with_header(source: Source) -> Source:
    if source.form == "sas":
        return replace(source, header=tuple(sas.header(source.path, source.name)))
    if source.form == "parquet":
        return replace(source, header=_parquet_header(source))
    candidates = (
        replace(source, header=tuple(row), header_row=number, delimiter=delimiter)
        for number, delimiter, row in delimited.first_rows(source.path, source.name)
    )
    return _likeliest(source, candidates)


def _parquet_header(source: Source) -> tuple[str, ...]:
    try:
        with small_database() as connection:
            return tuple(connection.sql(f"from {parquet_sql(source.path)}").columns)
    except duckdb.Error as error:
        raise damaged_parquet(source.name) from error


def _sheets(source: Source) -> list[Source]:
    """Every sheet that has the table's columns; failing that, the one that comes closest."""
    sheets = [
        _best_row(replace(source, sheet=sheet), rows)
        for sheet, rows in workbooks.first_rows(source.path, source.name)
    ]
    whole = [sheet for sheet in sheets if _binds(sheet)]
    if len(whole) > 1:
        return [replace(sheet, name=f"{sheet.name} [{sheet.sheet}]") for sheet in whole]
    return whole or [_likeliest(source, sheets)]


def _binds(source: Source) -> bool:
    try:
        source.binder().bind()
    except InputError:
        return False
    return True


def _best_row(source: Source, rows: list[list[str]]) -> Source:
    numbered = enumerate(rows, start=1)
    return _likeliest(source, (replace(source, header=tuple(r), header_row=n) for n, r in numbered))


def _likeliest(source: Source, candidates: Iterable[Source]) -> Source:
    """The header is the first row that has the columns, else the one that names the most."""
    known = source.layout.known_headers(source.table)
    best, most = source, (0, 0)
    for candidate in candidates:
        cells = [cell for cell in candidate.header[: MAX_COLUMNS + 1] if cell.strip()]
        named = len(known.intersection(map(header_key, cells)))
        if named > 1 and _binds(candidate):
            return candidate
        # Of rows that name none, the first with several cells is likelier than a title.
        if (score := (named, min(len(cells), 3))) > most:
            best, most = candidate, score
    return best
