"""Rates as the state prints them: a row for each plan, and N, D and rate for each group."""

from collections import defaultdict

from pipeline.rates import OVERALL, STRATA
from pipeline.reporting.sheets import HIDDEN, Sheet, Value
from pipeline.reporting.shown import Cell, ShownContract, ShownMeasure

FIELDS = ("N", "D", "Rate")
Line = tuple[str, ShownMeasure, dict[str, Cell]]


def write_rate_tables(sheet: Sheet, contract: ShownContract, year: int, who: str) -> None:
    """One table for each measure and year."""
    sheet.worksheet.set_column(0, 0, 40)
    sheet.worksheet.set_column(1, len(STRATA) * len(FIELDS), 10)
    sheet.worksheet.freeze_panes(0, 1)
    top = 0
    for years in _lines(contract, year).values():
        for table_year, lines in sorted(years.items()):
            top = _write_table(sheet, top, lines, table_year, table_year == year, who) + 2


def _lines(contract: ShownContract, year: int) -> dict[str, dict[int, list[Line]]]:
    tables: dict[str, dict[int, list[Line]]] = defaultdict(lambda: defaultdict(list))
    for payout in contract.payouts:
        for measure in payout.measures:
            by_year = tables[measure.measure]
            if measure.baseline_year and measure.before:
                cells = {group.stratum: group.before for group in measure.groups if group.before}
                name = payout.organization + (" (published)" if measure.is_published else "")
                by_year[measure.baseline_year].append(
                    (name, measure, {OVERALL: measure.before, **cells})
                )
            if measure.now:
                cells = {group.stratum: group.now for group in measure.groups if group.now}
                by_year[year].append(
                    (payout.organization, measure, {OVERALL: measure.now, **cells})
                )
    return tables


def _write_table(
    sheet: Sheet, top: int, lines: list[Line], year: int, is_scored_year: bool, who: str
) -> int:
    """Returns the last row written."""
    measure = lines[0][1]
    unit = "%" if measure.per == 100 else "per 1,000 member months"
    sheet.put(top, 0, f"{measure.title} ({measure.measure}), {year}, {unit}", "title")
    references = sorted({m.references[is_scored_year] for _, m, _ in lines if m.references})
    reference = " or ".join(map(str, references))
    sheet.put(
        top + 1, 0, f"Reference: statewide rate of {reference}" if references else " ", "header"
    )
    sheet.put(top + 2, 0, who, "header")
    strata = [stratum for stratum in STRATA if any(stratum in cells for _, _, cells in lines)]
    for index, stratum in enumerate(strata):
        left = 1 + index * len(FIELDS)
        header = sheet.formats["centered header"]
        sheet.worksheet.merge_range(top + 1, left, top + 1, left + 2, STRATA[stratum], header)
        for offset, field in enumerate(FIELDS):
            sheet.put(top + 2, left + offset, field, "number header")
    for row, (name, _, cells) in enumerate(lines, top + 3):
        sheet.put(row, 0, name)
        for index, stratum in enumerate(strata):
            for offset, value in enumerate(cell_values(cells.get(stratum))):
                style = "rate" if FIELDS[offset] == "Rate" else "count"
                sheet.put(row, 1 + index * len(FIELDS) + offset, value, style)
    return top + 2 + len(lines)


def cell_values(cell: Cell | None) -> tuple[Value, Value, Value]:
    if not cell:
        return None, None, None
    return (
        (HIDDEN, HIDDEN, HIDDEN)
        if cell.is_hidden
        else (cell.numerator, cell.denominator, cell.rate)
    )
