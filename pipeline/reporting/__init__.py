"""What people read: the CSV files, the page, the workbook and the terminal's scorecard."""

from pipeline.reporting.csv_files import (
    write_next_points,
    write_payouts,
    write_points,
    write_rates,
    write_readings,
)
from pipeline.reporting.page import write_html
from pipeline.reporting.report import Report
from pipeline.reporting.terminal import print_scorecard
from pipeline.reporting.text import printable, safe_text
from pipeline.reporting.workbook import write_workbook

__all__ = [
    "Report",
    "print_scorecard",
    "printable",
    "safe_text",
    "write_html",
    "write_next_points",
    "write_payouts",
    "write_points",
    "write_rates",
    "write_readings",
    "write_workbook",
]
