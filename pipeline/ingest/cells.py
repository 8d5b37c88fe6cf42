"""The typed cells of workbooks and SAS files, as the text that a CSV file would hold."""

from decimal import Decimal

# A spreadsheet keeps 15 digits. A longer id has lost some, and its exponent gets it rejected.
EXACT_BELOW = 1e15


def cell_text(value: object) -> str:
    if value is None or value != value:
        return ""
    if not isinstance(value, float):
        return str(value)
    if abs(value) >= EXACT_BELOW:
        return f"{value:.14E}"
    return str(int(value)) if value.is_integer() else f"{Decimal(f'{value:.15g}'):f}"
