"""Settle, for each date column of a file, day first or month first and what a number counts."""

from duckdb import DuckDBPyConnection

from pipeline.errors import InputError
from pipeline.ingest.binding import Binding
from pipeline.ingest.dates import EXCEL_EPOCH, SAS_EPOCH, DateStyle, evidence_sql
from pipeline.ingest.row_sql import text_rows_sql
from pipeline.ingest.sources import Source

# Up to this share of a column's telling dates may point the other way, as slips to reject.
MAX_SLIPS = 0.02


def assumed_styles(source: Source, binding: Binding) -> dict[str, DateStyle]:
    """What to try first. A column is only surveyed if some of its dates then fail."""
    return {
        column.name: DateStyle(day_first=bool(source.layout.day_first))
        for column in source.table.columns
        if column.sql_type == "DATE" and column.name in binding.texts
    }


def surveyed_styles(
    connection: DuckDBPyConnection, source: Source, binding: Binding, relation: str
) -> dict[str, DateStyle]:
    names = list(assumed_styles(source, binding))
    counts = ", ".join(evidence_sql(f"text_{name}") for name in names)
    query = f"select {counts} from ({text_rows_sql(binding, relation)}) where line_problem is null"
    evidence = dict(zip(names, connection.execute(query).fetchall()[0], strict=True))
    shown = {
        name: _day_first(source, binding.labels[name], *counted[2:])
        for name, counted in evidence.items()
    }
    # Spans that all begin on the 1st show nothing themselves, and follow the file's other dates.
    usual = set(shown.values()) - {None} == {True}
    epoch = SAS_EPOCH if source.form == "sas" else EXCEL_EPOCH
    return {
        name: DateStyle(
            day_first=usual if shown[name] is None else bool(shown[name]),
            epoch=epoch
            if numbers and (source.form == "workbook" or numbers * 2 >= filled)
            else None,
        )
        for name, (filled, numbers, _, _) in evidence.items()
    }


def _day_first(source: Source, label: str, day_first: int, month_first: int) -> bool | None:
    if source.layout.day_first is not None:
        return source.layout.day_first
    fewer, more = sorted((day_first, month_first))
    if fewer and (fewer == more or fewer > max(1, more * MAX_SLIPS)):
        raise InputError(
            f"{source.name}, column {label}: {day_first:,} dates have the day first and "
            f"{month_first:,} the month, so one like 3/4/2025 could be either. "
            "Write them all as 2025-03-04."
        )
    return day_first > month_first if more else None
