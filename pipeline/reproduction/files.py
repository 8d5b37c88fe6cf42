"""The files of a reconciliation. Like every CSV file of a run, they hide no small count."""

from collections.abc import Iterable
from dataclasses import astuple, fields
from decimal import Decimal
from pathlib import Path

from pipeline.programs import Program
from pipeline.programs.documents import published_cells
from pipeline.reporting.csv_files import write_csv
from pipeline.reproduction.comparisons import ComparedCell, Figure, Reconciliation
from pipeline.reproduction.layout import laid_out

RECONCILIATION = "reconciliation.csv"
TARGETS = "reconciliation_targets.csv"
COUNTS = ("numerator", "denominator", "rate")
CELL_COLUMNS = (
    *("table", "contract", "organization", "measure", "year", "stratum"),
    *(f"{side}_{count}" for side in ("published", "computed") for count in COUNTS),
    *("status", "note"),
)


def file_names(program: Program) -> list[str]:
    return [RECONCILIATION, TARGETS, *_table_files(program).values()]


def write_reconciliation(folder: Path, program: Program, compared: Reconciliation) -> None:
    write_csv(folder / RECONCILIATION, CELL_COLUMNS, map(_cell_row, compared.cells))
    write_figures(folder / TARGETS, compared.figures)
    for table, name in _table_files(program).items():
        (folder / name).parent.mkdir(exist_ok=True)
        header, *rows = laid_out(table, compared)
        write_csv(folder / name, header, rows)


def write_figures(path: Path, figures: Iterable[Figure]) -> None:
    rows = ([_as_it_is(value) for value in astuple(figure)] for figure in figures)
    write_csv(path, [field.name for field in fields(Figure)], rows)


def _table_files(program: Program) -> dict[str, str]:
    tables = (cell.table for cell in published_cells(program.published))
    return {table: f"tables/table_{table}.csv" for table in tables}


def _cell_row(compared: ComparedCell) -> list[object]:
    cell, rate = compared.published, compared.computed
    counts = (rate.numerator, rate.denominator) if rate else (None, None)
    computed = *counts, rate.value if rate and rate.has_members else None
    printed = cell.numerator, cell.denominator, _as_it_is(cell.rate)
    return [cell.table, *cell.key, *printed, *computed, compared.status, compared.note]


def _as_it_is(value: object) -> object:
    """A printed figure keeps its own decimals."""
    return str(value) if isinstance(value, Decimal) else value
