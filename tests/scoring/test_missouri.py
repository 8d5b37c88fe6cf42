"""Tiers, percentiles, supplements and the cap."""

from decimal import Decimal as D

import pytest

from pipeline.scoring import Facts, score
from tests.scoring.builders import basis_of, paid, percentiles, points, program, rates_of, row_of

LEAD = "mo-2020", "managed_care", "lsc"
MEASURES = [name for _, name, _ in program("mo-2020").measures()]


@pytest.mark.parametrize(
    ("least", "below", "at"),
    [
        ("0.5", 0, 25),
        ("1", 25, 50),
        ("1.5", 50, 75),
        ("2", 75, 100),
        ("4", 100, 125),
        ("6", 125, 150),
    ],
)
def test_each_tier_begins_at_its_rise(least, below, at):
    for rise, percent in ((D(least) - D("0.01"), below), (D(least), at)):
        assert points(*LEAD, {2018: "50", 2019: str(50 + rise)}) == D("0.0025") * percent


@pytest.mark.parametrize(
    ("by_year", "expected"),
    [
        ({2019: "54.99"}, "0"),
        ({2019: "55"}, "0.1875"),
        ({2018: "70", 2019: "60"}, "0.25"),
        ({2018: "53", 2019: "55"}, "0.25"),
        ({2018: "50", 2019: "60"}, "0.375"),
    ],
)
def test_the_better_of_rise_and_percentile_pays(by_year, expected):
    facts = Facts(benchmarks=percentiles(2019, "lsc", {33.33: 55, 50: 60}))
    assert points(*LEAD, by_year, facts=facts) == D(expected)


def plan(rates_2019, benchmark_year=2019, previous=None):
    """The first measures of the program, with percentiles at 55 and 60."""
    rates, benchmarks = {}, ()
    for name, rate in zip(MEASURES, rates_2019, strict=False):
        by_year = {2018: str(previous or rate), 2019: str(rate)}
        rates |= rates_of("mo-2020", "managed_care", name, by_year)
        benchmarks += percentiles(benchmark_year, name, {33.33: 55, 50: 60})
    facts = Facts(capitation=paid(2019, 1_000_000), benchmarks=benchmarks)
    scores = score(basis_of("mo-2020", rates, facts=facts))
    return row_of(scores, "managed_care", "supplemental"), scores.payouts[0]


@pytest.mark.parametrize(
    ("rates", "supplement", "total"),
    [
        ([55, 55], "0", "0.375"),
        ([55, 55, 60], "0.75", "1.375"),
        ([60] * 4, "0.75", "1.75"),
        ([60] * 5, "1.50", "2.75"),
        ([60] * 7, "1.50", "3"),
        ([60] * 14, "0", "3"),
    ],
)
def test_supplements_and_the_cap(rates, supplement, total):
    row, payout = plan(rates)
    assert (row.points_earned, row.points_available) == (D(supplement), 0)
    assert (payout.points_earned, payout.points_available) == (D(total), 3)
    assert (payout.withheld, payout.amount) == (30_000, D(total) * 10_000)


def test_six_points_of_rise_everywhere_returns_no_more_than_the_withhold():
    assert plan([50] * 14, previous=40)[1].amount == 30_000


def test_last_years_percentiles_serve_the_supplement_alone():
    row, payout = plan([60] * 5, benchmark_year=2018)
    assert row.points_earned == payout.points_earned == D("1.50")


def test_a_later_fiscal_year_compares_with_the_year_before_it():
    assert points(*LEAD, {2018: "10", 2020: "50", 2021: "51"}, year=2021) == D("0.125")
