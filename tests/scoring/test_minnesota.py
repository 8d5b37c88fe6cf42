"""The edges of Minnesota's unstratified methods, and its dollars."""

from dataclasses import replace
from decimal import Decimal as D

import pytest

from pipeline.scoring import Facts, score
from tests.scoring.builders import (
    attest,
    basis_of,
    checks,
    paid,
    points,
    program_from,
    rates_of,
    row_of,
    scored,
)

FAMILIES = "families_children"


@pytest.mark.parametrize(
    ("by_year", "expected"),
    [
        ({2023: "40", 2025: "39"}, "0"),
        ({2023: "40", 2025: "40"}, "0"),
        ({2023: "40", 2025: "43.99"}, "14.97"),
        ({2023: "40", 2025: "44"}, "15"),
        ({2023: "40.01", 2025: "41.01"}, "3.75"),
        # The target, 44.045, is not rounded: 3 of 3.995 is a share of 0.751, not 0.750.
        ({2023: "40.05", 2025: "43.05"}, "11.27"),
        ({2025: "80"}, "15"),
        ({2023: "79.99", 2025: "79.98"}, "0"),
        ({2023: "80", 2025: "75"}, "15"),
        ({2023: "80", 2025: "74.99"}, "0"),
        ({2023: "70", 2024: "81", 2025: "74"}, "0"),
        ({2021: "81", 2023: "76", 2025: "75"}, "15"),
        # The year of the fall is the new baseline, and its target is 71.
        ({2023: "81", 2024: "70", 2025: "70.5"}, "7.5"),
        ({2020: "81", 2021: "70", 2023: "77", 2025: "76"}, "0"),
        ({2022: "81", 2023: "60", 2024: "80", 2025: "76"}, "15"),
        ({2023: "40", 2025: "42", 2026: "90"}, "7.5"),
    ],
)
def test_gap_to_goal(by_year, expected):
    assert points("mn-2025", "seniors", "adv", by_year) == D(expected)


@pytest.mark.parametrize(
    ("contract", "measure", "size", "expected"),
    [(FAMILIES, "w15", 75, 10), (FAMILIES, "w15", 76, 0), ("hennepin_health", "adv", 75, 0)],
)
def test_a_denominator_of_75_earns_everything_in_two_measures(contract, measure, size, expected):
    by_year = {2013: "40", 2014: "40", 2015: (10, size)}
    assert points("mn-2015", contract, measure, by_year) == expected


@pytest.mark.parametrize(
    ("rate", "expected"), [("30", "0"), ("30.02", "0"), ("30.03", "0.05"), ("35", "5")]
)
def test_a_fixed_target_rounds_its_share_to_two_decimals(rate, expected):
    assert points("mn-2025", "snbc", "col_46_50", {2023: "30", 2025: rate}) == D(expected)


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        *(((90, 100), 15), ((89, 100), 0), ((85, 99), 15), ((84, 99), 0), ((17, 20), 15)),
        # 89.95 is 90.0, but 89.9495 is not: the rate is rounded once.
        *(((1799, 2000), 15), ((179899, 200000), 0), ("87", 0)),
    ],
)
def test_the_assessment_threshold(cell, expected):
    assert points("mn-2025", "seniors", "shra", {2025: cell}) == expected


@pytest.mark.parametrize(
    ("by_year", "expected"),
    [
        ({2009: "70", 2014: "60", 2015: "54"}, "10"),
        ({2009: "70", 2014: "60", 2015: "54.01"}, "9.98"),
        ({2009: "70", 2014: "60", 2015: "61"}, "0"),
        ({2009: "80", 2014: "50", 2015: "60"}, "10"),
        ({2009: "80", 2014: "50", 2015: "60.01"}, "0"),
        ({2009: "80", 2015: "60"}, "10"),
        ({2009: "80", 2015: "60.01"}, "0"),
        ({2014: "0", 2015: "0"}, "10"),
        ({2014: "0", 2015: "1"}, "0"),
    ],
)
def test_reduction(by_year, expected):
    assert points("mn-2015", FAMILIES, "ed_utilization", by_year) == D(expected)


@pytest.mark.parametrize(
    ("cell", "expected"), [((99, 1010), (0, 0)), ((100, 1020), (4, 10)), ((9, 100), (10, 10))]
)
def test_few_readmissions_that_miss_are_dropped(cell, expected):
    row = scored("mn-2015", FAMILIES, "readmissions", {2014: "10", 2015: cell})
    assert (row.points_earned, row.points_available) == expected


def test_a_risk_factor_multiplies_the_rate_of_its_own_measure():
    facts = Facts(attest(2015, measure="ed_utilization", risk_factor=0.95))
    by_year = {2014: "60", 2015: "60"}
    assert points("mn-2015", FAMILIES, "ed_utilization", by_year, facts=facts) == 5
    assert points("mn-2015", FAMILIES, "admissions", by_year, facts=facts) == 0


def test_statutory_baselines_stay_when_the_year_moves():
    by_year = {2009: "80", 2010: "10", 2016: "60"}
    assert points("mn-2015", FAMILIES, "ed_utilization", by_year, year=2016) == 10
    assert points("mn-2015", FAMILIES, "w15", {2013: "10", 2014: "40", 2016: "42"}, year=2016) == 5


def compliance(contract, measure, **items):
    rates = rates_of("mn-2025", contract, "fuh_7", {2025: "1"})
    scores = score(basis_of("mn-2025", rates, facts=Facts(attest(2025, **items))))
    return row_of(scores, contract, measure)


@pytest.mark.parametrize(
    ("counts", "expected"), [((4, 4, 4), 10), ((9, 9, 9), 10), ((2, 4, 1), 4), ((0, 4, 4), 0)]
)
def test_equity_meetings(counts, expected):
    names = (f"equity_meetings_{name}" for name in ("held", "documented", "with_action_plan"))
    row = compliance(FAMILIES, "equity_engagement", **dict(zip(names, counts, strict=True)))
    assert row.points_earned == expected


@pytest.mark.parametrize(
    ("measure", "items", "expected"),
    [
        ("stakeholder_group", {"stakeholder_meetings": 2, "stakeholder_reports_on_time": 2}, 14),
        ("stakeholder_group", {"stakeholder_meetings": 5, "stakeholder_reports_on_time": 1}, 0),
        ("no_repeat_deficiencies", {"no_repeat_deficiencies": "not_examined"}, 6),
        ("no_repeat_deficiencies", {"no_repeat_deficiencies": "no"}, 0),
        ("service_accessibility", {"service_accessibility": "yes"}, 14),
    ],
)
def test_compliance_is_all_or_nothing(measure, items, expected):
    assert compliance("snbc", measure, **items).points_earned == expected


def test_a_missing_item_earns_nothing_with_a_warning():
    row = compliance("snbc", "service_accessibility")
    assert (row.points_earned, row.points_available, row.warnings[0].check) == (
        0,
        14,
        "missing_attestation",
    )


def seniors(attestations=(), **options):
    """7.5 points of 15 for dental visits, and 0 of 40 for compliance."""
    rates = rates_of("mn-2025", "seniors", "adv", {2023: "40", 2025: "42"})
    rates |= rates_of("mn-2025", "seniors", "col", {2025: "42"})
    facts = Facts(attestations, paid(2025, 1_000_000))
    return basis_of("mn-2025", rates, facts=facts, **options)


def test_what_cannot_be_scored_is_left_out_of_both_totals():
    scores = score(seniors())
    (payout,) = scores.payouts
    assert (payout.points_earned, payout.points_available) == (D("7.5"), 55)
    assert (payout.withheld, payout.amount, payout.status) == (50_000, D("6818.18"), "provisional")
    assert row_of(scores, "seniors", "col").points_available is None
    assert {"no_baseline", "no_members"} <= checks(scores)


def test_a_changed_specification_leaves_its_measure_out():
    (payout,) = score(seniors(attest(2025, measure="adv", specification_changed="yes"))).payouts
    assert (payout.points_earned, payout.points_available) == (0, 40)


def test_a_cap_limits_the_loss(tmp_path):
    own = program_from(tmp_path, "extends: mn-2025\ncontracts: {seniors: {loss_cap_percent: 5}}")
    assert score(replace(seniors(), program=own)).payouts[0].amount == 47_500


def test_without_capitation_there_are_no_dollars():
    (payout,) = score(replace(seniors(), facts=Facts())).payouts
    assert (payout.withheld, payout.amount) == (None, None)


@pytest.mark.parametrize(
    ("plan", "choice", "expected"),
    [
        # Table 6A gives Blue Plus 3,571 of 11,910.
        ("Blue Plus", None, D("29.98")),
        ("Blue Plus", "published", D("29.98")),
        ("Blue Plus", "computed", 10),
        ("New Plan", None, 10),
        ("New Plan", "published", None),
    ],
)
def test_the_choice_of_baseline(plan, choice, expected):
    rates = rates_of("mn-2025", FAMILIES, "col_46_50", {2023: "10", 2025: "12"}, plan)
    scores = score(basis_of("mn-2025", rates, baseline=choice))
    assert row_of(scores, FAMILIES, "col_46_50", plan).baseline_rate == expected
