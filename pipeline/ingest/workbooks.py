"""Excel workbooks."""

import re
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

from pipeline.errors import InputError
from pipeline.ingest.cells import cell_text
from pipeline.ingest.limits import MAX_ROWS_ABOVE_HEADER, MAX_SHEET_CELLS, MAX_WORKBOOK_BYTES

FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]+)(\d+)"[^>]*(?<!/)>')
# Formats 9 and 10 are Excel's own percentages.
PERCENT_STYLE = re.compile(rb'numFmtId="(9|10)"|formatCode="[^"]*%')


def first_rows(path: Path, name: str) -> Iterator[tuple[str, list[list[str]]]]:
    """The top of each visible sheet."""
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    with _open(path, name) as workbook:
        for sheet in workbook.sheets_metadata:
            if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet:
                rows = _cells(workbook, sheet.name, MAX_ROWS_ABOVE_HEADER + 1)
                yield sheet.name, [list(map(cell_text, row)) for row in rows]


def rows_below(path: Path, name: str, *, header_row: int, sheet: str) -> Iterator[list[str]]:
    with _open(path, name) as workbook:
        rows = _cells(workbook, sheet, None)
        for row, column, text in _shown_otherwise(path, sheet):
            if row <= len(rows) and column <= len(rows[row - 1]):
                rows[row - 1][column - 1] = text
    for cells in islice(rows, header_row, None):
        yield list(map(cell_text, cells))


def _cells(workbook: Any, sheet: str, count: int | None) -> list[list[Any]]:
    return workbook.get_sheet_by_name(sheet).to_python(skip_empty_area=False, nrows=count)


@contextmanager
def _open(path: Path, name: str) -> Iterator[Any]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        _check_size(path, name)
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as workbook:
            yield workbook
    except (CalamineError, zipfile.BadZipFile, zlib.error, KeyError) as error:
        raise InputError(
            f"{name} is a damaged workbook, or another kind of zip file. "
            "Unpack it, or save it again as xlsx or CSV."
        ) from error


def _check_size(path: Path, name: str) -> None:
    """The reader holds a sheet as one block, so a single far-off cell could exhaust memory."""
    with zipfile.ZipFile(path) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_WORKBOOK_BYTES:
            raise InputError(
                f"{name} unpacks to over the limit of {MAX_WORKBOOK_BYTES:,} bytes for a "
                "workbook. Save it as CSV."
            )
        for part in archive.namelist():
            if "worksheets/" in part and _extent(archive, part) > MAX_SHEET_CELLS:
                raise InputError(
                    f"{name} has a sheet that spans over the limit of {MAX_SHEET_CELLS:,} cells. "
                    "Delete stray cells far from the table, or save it as CSV."
                )


def _extent(archive: zipfile.ZipFile, part: str) -> int:
    rows = columns = 0
    tail = b""
    with archive.open(part) as xml:
        while chunk := xml.read(1 << 20):
            if cells := FILLED_CELL.findall(tail + chunk):
                letters, numbers = map(set, zip(*cells, strict=True))
                rows = max(rows, *map(int, numbers))
                columns = max(columns, *map(_column_number, letters))
            tail = chunk[-200:]
    return rows * columns


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _shown_otherwise(path: Path, sheet: str) -> Iterator[tuple[int, int, str]]:
    """Percentages, which calamine reads as 0.456, and errors, which it reads as blank."""
    with zipfile.ZipFile(path) as archive:
        parts = archive.namelist()
        styles = (archive.read(part) for part in parts if part.endswith("styles.xml"))
        sheets = (archive.read(part) for part in parts if "worksheets/" in part)
        if not any(map(PERCENT_STYLE.search, styles)) and not any(b't="e"' in x for x in sheets):
            return
    import openpyxl

    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        cells: Any = openpyxl.load_workbook(file, read_only=True, data_only=True)[sheet]
        cells.reset_dimensions()
        for cell in (cell for row in cells.iter_rows() for cell in row if cell.value is not None):
            if cell.data_type == "e":
                yield cell.row, cell.column, cell.value
            elif cell.data_type == "n" and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
                yield cell.row, cell.column, cell_text(cell.value * 100.0) + "%"
