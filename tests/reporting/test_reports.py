"""What the page and the workbook say."""

import io
from dataclasses import replace
from datetime import date
from decimal import Decimal as D

import pytest
from openpyxl import load_workbook
from rich.console import Console

from pipeline.arithmetic import dollars
from pipeline.findings import Finding
from pipeline.programs.mistakes import METHODS
from pipeline.rates import OVERALL
from pipeline.reporting import Report, notes, print_scorecard
from pipeline.reporting.intervals import interval
from pipeline.scoring import Facts, score
from tests.scoring.builders import PLAN, basis_of, invented, paid, rates_of, report_of
from tests.support import SHIPPED

FAMILIES = "families_children"


def rows_of(workbook, sheet):
    return list(load_workbook(workbook)[sheet].values)


def printed(basis):
    console = Console(file=io.StringIO(), width=120)
    print_scorecard(console, basis, score(basis))
    return console.file.getvalue()


@pytest.mark.parametrize("name", SHIPPED)
def test_both_reports_hold_every_payout_and_score(name, written):
    basis = invented(name, 1, sizes=(9, 3000))
    scores = score(basis)
    page, workbook = written(basis, hide_below=0)
    text = page.read_text()
    assert "<script" not in text
    assert "http" not in text.replace("http-equiv", "")
    assert all(dollars(payout.amount) in text for payout in scores.payouts)

    _, _, _, header, *payouts = rows_of(workbook, "Summary")
    found = [row[header.index("Amount")] for row in payouts]
    assert found == [float(payout.amount) for payout in scores.payouts]
    header, *points = rows_of(workbook, "Points")
    found = [row[header.index("Points earned")] for row in points]
    assert found == [row.points_earned and float(row.points_earned) for row in scores.points]


@pytest.mark.parametrize("name", SHIPPED)
def test_a_range_holds_the_true_total(name, written):
    basis = invented(name, 2, sizes=(8, 20, 45))
    report = report_of(basis)
    shown = [payout for contract in report.contracts for payout in contract.payouts]
    assert report.has_hidden_earnings
    for payout, true in zip(shown, report.scores.payouts, strict=True):
        assert payout.amount.least <= true.amount
        assert payout.amount.most is None or true.amount <= payout.amount.most
    assert "as a range" in written(basis)[0].read_text()


def test_rates_are_numbers_in_the_states_layout(written):
    by_year = {2025: {OVERALL: (3000, 7000), "white": (900, 2500), "black": (300, 900)}}
    rates = rates_of("mn-2025", FAMILIES, "cis_combo10", by_year, "Blue Plus")
    rows = rows_of(written(basis_of("mn-2025", rates))[1], "Rates, Families and Children")
    title, groups, fields, baseline = (row[:10] for row in rows[:4])
    assert title[0] == "Childhood immunizations, Combo 10 (cis_combo10), 2023, %"
    assert groups[0] == "Reference: statewide rate of 30.20"
    assert groups[1::3] == ("Overall", "Non-Hispanic White", "Black")
    assert fields == ("Plan", *("N", "D", "Rate") * 3)
    assert baseline[1:] == (2149, 7270, 29.56, 731, 2530, 28.89, 195, 891, 21.89)
    assert rows[8][:7] == ("Blue Plus", 3000, 7000, 42.86, 900, 2500, 36)


def test_the_page_charts_gaps_and_names_the_nearest_gain_and_the_other_readings(written):
    def year(black, hispanic):
        return {OVERALL: (500, 1000), "black": (black, 100), "hispanic": (hispanic, 100)}

    rates = rates_of("mn-2025", FAMILIES, "wcv", {2023: year(30, 40), 2025: year(30, 55)})
    facts = Facts(capitation=paid(2025, 600_000))
    text = " ".join(written(basis_of("mn-2025", rates, facts=facts))[0].read_text().split())
    assert "each group's gap to the statewide rate in 2023 and 2025" in text
    # $30,000 is withheld for 30 points. Two members narrow a gap of 20 by a tenth: 18 x 1 / 1.75.
    assert (
        "2 more in the numerator, among Black members, would add 10.29 points and $10,290" in text
    )
    assert "+$9,000.00" in text.partition("closed_gap=reward")[2]


@pytest.mark.parametrize(
    ("name", "words"),
    [("mo-2020", "Percentiles are invented"), ("mn-2009", "formula are inferred")],
)
def test_what_is_invented_or_inferred_is_marked_before_any_figure(name, words, written):
    page, workbook = written(invented(name, 1, sizes=(500,)))
    assert words in page.read_text().partition("<main>")[0]
    assert words in rows_of(workbook, "Summary")[1][0]


def test_the_terminal_says_that_the_prices_of_2009_are_inferred():
    assert "inferred" in printed(invented("mn-2009", 1, sizes=(500,)))


def test_a_year_in_progress_is_marked(written):
    basis = replace(invented("mn-2015", 1, sizes=(500,)), year_to_date=True)
    page, workbook = written(basis, as_of=date(2015, 8, 1))
    header = page.read_text().partition("<main>")[0]
    assert "Year to date" in header
    assert "August 1, 2015" in header
    assert "Year to date" in rows_of(workbook, "Summary")[1][0]
    assert "year to date" in printed(basis)
    assert {payout.status for payout in score(basis).payouts} == {"year to date"}


def test_a_report_of_nothing_says_why(written):
    text = written(basis_of("mn-2025", {}))[0].read_text()
    assert "Nothing was scored for 2025" in text


@pytest.mark.parametrize(("limit", "is_shown"), [(6, True), (11, False)])
def test_the_limit_is_a_setting(limit, is_shown, written):
    rates = rates_of("mn-2025", "snbc", "adv", {2023: "40", 2025: (7, 53)})
    page, workbook = written(basis_of("mn-2025", rates), hide_below=limit)
    assert ("13.21" in page.read_text()) == is_shown
    assert (13.21 in rows_of(workbook, "Points")[1]) == is_shown


def test_a_finding_does_not_count_a_few_members():
    basis = basis_of("mn-2025", {})
    finding = Finding("check", f"3 members of {PLAN} have no race, and 30 members no sex.")
    shown = Report(basis, score(basis), [finding]).shown_findings[0].message
    assert shown == f"fewer than 6 members of {PLAN} have no race, and 30 members no sex."


def test_every_method_is_put_in_words():
    assert notes.METHODS.keys() == METHODS.keys()


def test_intervals():
    # Wilson's limits are the roots of (p - 0.5)^2 = 1.96^2 p (1 - p) / 100.
    assert interval(50, 100, 100) == (D("40.38"), D("59.62"))
    assert interval(0, 10, 100)[0] == 0
    assert interval(10, 10, 100)[1] == 100
    # The exact Poisson limits for 100 events are 81.36 and 121.63.
    assert interval(100, 1000, 1000) == (D("81.36"), D("121.63"))
