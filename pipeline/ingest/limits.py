"""Sizes above anything real, beyond which a file is refused before it can exhaust memory."""

MAX_LINE_LENGTH = 1_000_000
MAX_COLUMNS = 2_000
MAX_ROWS_ABOVE_HEADER = 50
MAX_WORKBOOK_BYTES = 1_000_000_000  # unpacked
MAX_SHEET_CELLS = 50_000_000  # from A1 to the last row and column in use
