"""Text from users stays text, wherever it is shown."""

import io
import json
from dataclasses import replace
from html.parser import HTMLParser

import pytest
from openpyxl import load_workbook
from rich.console import Console

from pipeline import reporting
from pipeline.scoring import Facts, NextPoints, OtherReading, score
from tests.scoring.builders import PLAN, invented, program_from
from tests.support import read_csv

TEXTS = (
    '"><b id="own">Bold</b> & {{ 7 * 7 }}',
    "=1+1",
    "\t@SUM(A1:A2)",
    "-2+3",
    "{=1+1}",
    "mailto:plan",
    "[bold]Plan[/red] :smile:",
    "\x1b[2J\u202eplan\r\nnext",
)


@pytest.fixture(params=TEXTS)
def text(request):
    return request.param


@pytest.fixture
def basis(text, tmp_path):
    """The text is a plan's name, every kind of title, a notice and an assumption."""
    quoted = json.dumps(text)
    own = program_from(
        tmp_path,
        f"""
        extends: mn-2025
        title: {quoted}
        notice: {quoted}
        assumptions: [{quoted}]
        contracts: {{seniors: {{title: {quoted}, measures: {{col: {{title: {quoted}}}}}}}}}
        """,
    )
    plain = invented("mn-2025", 1, sizes=(900, 900))
    rates = {
        key._replace(organization=key.organization.replace(PLAN, text)): rate
        for key, rate in plain.rates.items()
        if key.measure == "col"
    }
    return replace(plain, program=own, rates=rates, facts=Facts())


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.ids, self.texts = [], []
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.ids.append(dict(attributes).get("id"))

    def handle_data(self, data):
        self.texts.append(data)


def test_in_the_page_and_the_workbook(basis, text, written):
    path, workbook = written(basis)
    page, expected = Page(path.read_text()), reporting.printable(text)
    assert "own" not in page.ids
    assert expected in page.texts
    assert not set("\x1b\u202e") & set(path.read_text())

    cells = [cell for sheet in load_workbook(workbook) for row in sheet.rows for cell in row]
    assert expected in [cell.value for cell in cells]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]


def test_in_the_terminal(basis, text):
    console = Console(file=io.StringIO(), width=200)
    reporting.print_scorecard(console, basis, score(basis))
    assert console.file.getvalue().count(reporting.printable(text)) == 4
    assert not set("\x1b\r\u202e") & set(console.file.getvalue())


def test_in_the_csv_files(basis, text, tmp_path):
    scores, place = score(basis), ("seniors", text, "col")
    reporting.write_rates(tmp_path / "rates.csv", basis.program, basis.rates)
    reporting.write_points(tmp_path / "points.csv", basis, scores)
    reporting.write_payouts(tmp_path / "payouts.csv", basis, scores)
    reporting.write_next_points(
        tmp_path / "next_points.csv", [NextPoints(*place, "overall", 1, None, None)]
    )
    reporting.write_readings(
        tmp_path / "readings.csv", [OtherReading(*place, "a", "b", None, None)]
    )
    for path in tmp_path.glob("*.csv"):
        names = {row["organization"] for row in read_csv(path)}
        assert names - {"Plan B"}, path.name
        assert all(name.isprintable() and name.lstrip()[0] not in "=+-@" for name in names)


def test_a_negative_number_stays_a_number():
    assert reporting.safe_text("-12.50") == "-12.50"
