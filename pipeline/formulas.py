"""What a spreadsheet runs as a formula. CSV files are written by Python and by DuckDB alike."""

# With the full-width forms, which some locales accept.
FORMULA_STARTS = tuple("=+-@\uff1d\uff0b\uff0d\uff20")
