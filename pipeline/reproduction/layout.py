"""Computed values as the document lays them out: a row for each plan, columns for each group."""

from decimal import Decimal
from fractions import Fraction

from pipeline.arithmetic import rounded
from pipeline.rates import STRATA
from pipeline.reporting.rate_tables import FIELDS
from pipeline.reproduction.comparisons import (
    ComparedCell,
    Figure,
    Reconciliation,
    Status,
    printed_places,
)


def laid_out(table: str, compared: Reconciliation) -> list[list[str]]:
    """A header and the plans' rows. The last column names what differs from the document."""
    cells = [cell for cell in compared.cells if cell.published.table == table]
    figures = [figure for figure in compared.figures if figure.table == table]
    plans = dict.fromkeys(cell.published.key.organization for cell in cells)
    rows = [
        _row(
            plan,
            [cell for cell in cells if cell.published.key.organization == plan],
            [figure for figure in figures if figure.organization in (plan, "")],
        )
        for plan in plans
    ]
    return [list(rows[0]), *([row[column] for column in rows[0]] for row in rows)]


def _row(plan: str, cells: list[ComparedCell], figures: list[Figure]) -> dict[str, str]:
    row, differing = {"MCO": plan}, []
    for cell in cells:
        group = STRATA[cell.published.key.stratum]
        row |= {
            f"{group} {field}": value for field, value in zip(FIELDS, _values(cell), strict=True)
        }
        differing += [group] * (cell.status == Status.DIFFERENT)
    for figure in figures:
        title = figure.figure.capitalize()
        row[title] = _to_printed_places(figure.computed, figure.published)
        differing += [title] * (figure.status == Status.DIFFERENT)
    return row | {"Differs": "; ".join(differing)}


def _values(cell: ComparedCell) -> tuple[str, str, str]:
    if not (rate := cell.computed):
        return "", "", ""
    shown = _to_printed_places(rate.exact if rate.has_members else None, cell.published.rate)
    return str(rate.numerator), str(rate.denominator), shown


def _to_printed_places(value: Decimal | Fraction | None, printed: Decimal) -> str:
    return "" if value is None else str(rounded(value, printed_places(printed)))
