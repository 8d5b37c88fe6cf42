"""The stratified method: its routes, its two scales, and each reading."""

from decimal import Decimal as D

import pytest

from pipeline.rates import OVERALL
from pipeline.scoring import score
from tests.scoring.builders import basis_of, checks, rates_of, row_of, scored

FAMILIES = "families_children"
STATE = 5000, 10000


def wcv(groups, overall=(STATE, STATE), plan="Plan A", **options):
    """18 points, against a reference of 50. `groups` has each group's cells in both years."""
    by_year = {
        year: {OVERALL: overall[i]} | {name: pair[i] for name, pair in groups.items() if pair[i]}
        for i, year in enumerate((2023, 2025))
    }
    rates = rates_of("mn-2025", FAMILIES, "wcv", by_year, plan)
    return row_of(score(basis_of("mn-2025", rates, **options)), FAMILIES, "wcv", plan)


def earned(row):
    return {
        group.stratum: (group.earned, group.available) for group in row.groups if group.available
    }


@pytest.mark.parametrize(
    ("numerator", "tier"),
    [
        *((3900, "0"), (4000, "0"), (4099, "0"), (4100, "1"), (4200, "1"), (4201, "1.25")),
        *((4300, "1.25"), (4301, "1.5"), (4499, "1.5"), (4500, "1.75"), (4999, "1.75")),
    ],
)
def test_the_relative_scale_from_a_gap_of_ten(numerator, tier):
    row = wcv({"black": ((4000, 10000), (numerator, 10000))})
    assert earned(row) == {"black": (D(tier), D("1.75"))}


def test_the_change_is_rounded_to_one_decimal_before_its_tier_is_chosen():
    # 1.99 of 20 is 9.95%.
    assert earned(wcv({"black": ((3000, 10000), (3199, 10000))}))["black"][0] == 1


@pytest.mark.parametrize(
    ("before", "now", "tier", "available"),
    [
        ((2, 25), (2, 20), "0", "1.75"),
        ((2, 25), (3, 25), "1", "1.75"),
        ((2, 25), (11, 25), "1", "1.75"),
        ((2, 25), (12, 25), "1.5", "1.75"),
        ((2, 25), (21, 60), "1.5", "1.75"),
        ((2, 25), (22, 60), "1.75", "1.75"),
        ((2, 25), (45, 100), "1.75", "1.75"),
        ((2, 25), (4, 60), "0", "1.75"),
        ((2, 9), (25, 60), "1", "1"),
        ((2, 10), (25, 60), "1.5", "1.5"),
        ((2, 20), (25, 60), "1.75", "1.75"),
    ],
)
def test_the_discrete_scale(before, now, tier, available):
    assert earned(wcv({"black": (before, now)})) == {"black": (D(tier), D(available))}


@pytest.mark.parametrize(("hispanic", "tier"), [(9, "1"), (10, "1.75")])
def test_thirty_non_white_members_in_both_years_make_the_scale_relative(hispanic, tier):
    groups = {"black": ((4, 20), (8, 20)), "hispanic": ((8, 10), (8, hispanic))}
    groups["white"] = ((600, 1000), (600, 1000))
    assert earned(wcv(groups))["black"][0] == D(tier)


def test_only_groups_behind_in_both_years_share_the_points():
    row = wcv(
        {
            "white": ((60, 100), (45, 100)),
            "black": ((40, 100), (45, 100)),
            "native_american": ((40, 100), (41, 100)),
            "asian_pacific": ((40, 100), (50, 100)),
            "hispanic": ((40, 100), None),
            "multiracial": ((10, 100), (10, 100)),
        }
    )
    assert earned(row).keys() == {"black", "native_american"}
    assert row.points_earned == D("14.14")
    assert "18 x 2.75 earned / 3.5 available" in row.explanation
    for name in ("White", "Black", "Native American", "Asian/Pacific Islander", "Hispanic"):
        assert f"{name}: " in row.explanation


def test_a_new_gap_alone_earns_nothing():
    assert wcv({"black": ((60, 100), (45, 100))}, (STATE, (9000, 10000))).points_earned == 0


@pytest.mark.parametrize(("rate", "expected"), [(5000, "0"), (5167, "6.01"), (5500, "18")])
def test_with_no_gap_the_overall_rate_is_scored(rate, expected):
    row = wcv({"black": ((40, 100), (50, 100))}, (STATE, (rate, 10000)))
    assert (row.target, row.points_earned) == (55, D(expected))


def test_an_overall_100_earns_everything_though_the_target_is_above_it():
    assert wcv({"black": ((98, 100), (100, 100))}, ((98, 100), (100, 100))).points_earned == 18


@pytest.mark.parametrize(("contract", "expected"), [("snbc", "4.62"), ("seniors", "4.95")])
def test_snbc_and_seniors_aim_three_points_higher_with_a_share_of_two_decimals(contract, expected):
    row = scored("mn-2025", contract, "fmc", {2023: "50", 2025: "51"})
    assert (row.target, row.points_earned) == (53, D(expected))


def test_for_ed_visits_a_higher_rate_is_the_gap_and_a_fall_counts():
    by_year = {
        2023: {OVERALL: (1000, 10000), "black": (15, 25)},
        2025: {OVERALL: (1000, 10000), "black": (4, 25)},
    }
    row = scored("mn-2025", "snbc", "amb_ed", by_year)
    assert (row.groups[1].baseline_gap, row.groups[1].gap) == (500, 60)
    assert earned(row) == {"black": (D("1.5"), D("1.75"))}


def test_a_published_plan_is_held_to_the_printed_reference_and_its_own_counts():
    by_year = {2025: {OVERALL: (300, 1000), "black": (26, 100)}}
    rates = rates_of("mn-2025", FAMILIES, "cis_combo10", by_year, "blue plus")
    row = row_of(score(basis_of("mn-2025", rates)), FAMILIES, "cis_combo10", "blue plus")
    # Table 5: a reference of 30.2, and 195 of 891.
    assert (row.groups[1].baseline_gap, row.groups[1].gap) == (D("8.31"), D("4.20"))
    assert row.points_earned == 12


def test_a_computed_reference_is_pooled_over_the_plans():
    by_year = {year: {OVERALL: (50, 100), "black": (10, 40)} for year in (2023, 2025)}
    others = rates_of("mn-2025", FAMILIES, "wcv", {2023: (210, 300)}, "Plan B")
    assert scored("mn-2025", FAMILIES, "wcv", by_year, others).groups[1].gap == 65 - 25


def test_doubtful_inputs_are_warned_of():
    def warnings(by_year):
        return checks(score(basis_of("mn-2025", rates_of("mn-2025", FAMILIES, "wcv", by_year))))

    strata = {OVERALL: STATE, "black": (40, 100)}
    assert "no_strata" in warnings({2023: STATE, 2025: STATE})
    assert "no_baseline_strata" in warnings({2023: STATE, 2025: strata})
    assert "reference_of_one_plan" in warnings({2023: strata, 2025: strata})


def test_a_falling_state_average_narrows_no_gap_under_either_reference():
    for value in ("baseline", "current"):
        row = wcv(
            {"black": ((40, 100), (40, 100))}, (STATE, (4100, 10000)), readings={"reference": value}
        )
        assert row.points_earned == 0
