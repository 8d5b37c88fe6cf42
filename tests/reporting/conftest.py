import pytest

from pipeline.reporting import write_html, write_workbook
from tests.scoring.builders import report_of


@pytest.fixture
def written(tmp_path):
    """Writes a basis's page and workbook, and gives their paths."""

    def write(basis, **options):
        report = report_of(basis, **options)
        write_html(tmp_path / "report.html", report)
        write_workbook(tmp_path / "report.xlsx", report)
        return tmp_path / "report.html", tmp_path / "report.xlsx"

    return write
