"""Every worked example in the five documents, and the printed figures that follow from a rule."""

from dataclasses import replace
from decimal import Decimal as D

import pytest

from pipeline.programs.documents import published_cells, published_table
from pipeline.rates import OVERALL
from pipeline.scoring import Facts, score
from pipeline.scoring.facts import ClinicRequests
from tests.scoring.builders import (
    attest,
    basis_of,
    paid,
    percentiles,
    points,
    program,
    program_from,
    rates_of,
    row_of,
    scored,
)

FAMILIES = "families_children"


def black_group(before, now):
    """A state and plan at 25%, in which one group is behind."""
    by_year = {
        year: {OVERALL: (2500, 10000), "white": (1500, 5000), "black": cell}
        for year, cell in {2023: before, 2025: now}.items()
    }
    row = scored("mn-2025", FAMILIES, "wcv", by_year)
    return next(group for group in row.groups if group.stratum == "black")


def test_2025_a_group_at_20_in_a_state_at_25_has_a_gap_of_5():
    assert black_group((200, 1000), (200, 1000)).gap == 5


def test_2025_a_gap_from_5_to_4_earns_one_point_on_the_relative_scale():
    group = black_group((200, 1000), (210, 1000))
    assert (group.baseline_gap, group.gap, group.earned) == (5, 4, 1)
    assert "20.0%" in group.explanation


def test_2025_two_more_members_earn_one_point_on_the_discrete_scale():
    assert black_group((5, 29), (7, 29)).earned == 1


def test_2025_the_two_parts_of_ppc_have_seven_points_each():
    parts = ("ppc_prenatal", "ppc_postpartum")
    assert [program("mn-2025").measure(FAMILIES, name).scoring.points for name in parts] == [7, 7]


def test_2025_seniors_dental_example():
    row = scored("mn-2025", "seniors", "adv", {2023: "40", 2025: "42"})
    assert (row.target, row.points_earned) == (44, D("7.5"))


def test_2025_snbc_dental_example_earns_7_not_the_printed_7_5():
    # The example is a copy of the one for seniors, who have 15 points. Half of SNBC's 14 is 7.
    row = scored("mn-2025", "snbc", "adv", {2023: "40", 2025: "42"})
    assert (row.target, row.points_earned) == (44, 7)


def test_2025_ed_example_earns_9_38_which_is_printed_as_9_4():
    row = scored("mn-2025", "snbc", "amb_ed", {2023: "118", 2025: "116"})
    assert (row.target, row.points_earned) == (115, D("9.38"))
    assert "14 x 0.67" in row.explanation


def test_2025_one_full_equity_meeting_earns_2_5():
    items = ("held", "documented", "with_action_plan")
    facts = Facts(attest(2025, **{f"equity_meetings_{item}": 1 for item in items}))
    row = row_of(score(basis_of("mn-2025", {}, facts=facts)), FAMILIES, "equity_engagement")
    assert row.points_earned == D("2.5")


@pytest.mark.parametrize(
    ("contract", "measure", "baseline_year"),
    [
        (FAMILIES, "amm_continuation", 2013),
        (FAMILIES, "w15", 2013),
        ("hennepin_health", "iet_initiation", 2014),
        ("hennepin_health", "fuh_30", 2014),
        ("hennepin_health", "adv", 2014),
    ],
)
def test_2015_half_the_way_from_40_to_44_earns_five(contract, measure, baseline_year):
    row = scored("mn-2015", contract, measure, {baseline_year: "40", 2015: "42"})
    assert (row.target, row.points_earned) == (44, 5)


def test_2015_ed_example_earns_the_printed_6_only_in_tenths():
    # The document says that 4/6 is 60%. It is 66.7%, unless the share is cut to one decimal.
    example = "mn-2015", FAMILIES, "ed_utilization", {2014: "60", 2015: "56"}
    assert scored(*example).target == 54
    assert points(*example) == D("6.67")
    assert points(*example, readings={"share": "tenths"}) == 6


def test_2015_admissions_example_earns_10_not_the_printed_5(tmp_path):
    # The example takes 10% off, where the rule takes 5%. Under its own 10%, it earns its 5.
    rates = rates_of("mn-2015", FAMILIES, "admissions", {2014: "4.0", 2015: "3.8"})
    basis = basis_of("mn-2015", rates)
    assert row_of(score(basis), FAMILIES, "admissions").points_earned == 10
    as_printed = program_from(
        tmp_path,
        """
        extends: mn-2015
        contracts: {families_children: {measures: {admissions: {scoring: {yearly: 0.10}}}}}
        """,
    )
    row = row_of(score(replace(basis, program=as_printed)), FAMILIES, "admissions")
    assert (row.target, row.points_earned) == (D("3.6"), 5)


def test_2015_readmissions_example():
    row = scored("mn-2015", FAMILIES, "readmissions", {2014: (500, 5000), 2015: (490, 5000)})
    assert (row.target, row.points_earned) == (D("9.5"), 4)


def test_2015_every_printed_final_target_is_ours():
    cells = [cell for cell in published_cells("mn-2015") if cell.final_target]
    rates = {}
    for cell in cells:
        contract, plan, measure, *_ = cell.key
        rates |= rates_of("mn-2015", contract, measure, {2015: str(cell.final_target)}, plan)
    scores = score(basis_of("mn-2015", rates))
    assert len(cells) == 24
    for cell in cells:
        row = row_of(scores, cell.key.contract, cell.key.measure, cell.key.organization)
        assert (row.target, row.points_earned) == (cell.final_target, 10)


def test_missouri_withhold_example():
    rates = rates_of("mo-2020", "managed_care", "fuh_30", {2019: "50"})
    (payout,) = score(
        basis_of("mo-2020", rates, facts=Facts(capitation=paid(2019, "800500250.00")))
    ).payouts
    assert payout.withheld == D("24015007.50")


@pytest.mark.parametrize(
    ("before", "now", "benchmarks", "expected"),
    [
        ("64.65", "65.65", {75: "65.65"}, "0.250"),
        ("64.65", "69.50", {}, "0.3125"),
        ("64.65", "72.80", {}, "0.375"),
        # Two percentage points over 10 is 12, and 1.487 is 1.49.
        ("10", "12", {}, "0.25"),
        ("10", "10.2", {}, "0"),
        ("0.99", "1.487", {}, "0.0625"),
    ],
)
def test_missouri_examples(before, now, benchmarks, expected):
    facts = Facts(benchmarks=percentiles(2019, "fuh_30", benchmarks))
    by_year = {2018: before, 2019: now}
    assert points("mo-2020", "managed_care", "fuh_30", by_year, facts=facts) == D(expected)


def ucare_payment(measure, by_year, network):
    benchmarks = sum((percentiles(year, measure, {60: at}) for year, at in network.items()), ())
    return scored("ucare-2011", "mhcp", measure, by_year, facts=Facts(benchmarks=benchmarks)).amount


def test_ucare_system_x_gets_50_for_each_exam():
    assert ucare_payment("diabetes_eye", {2011: (80, 100)}, {2011: 75}) == 80 * 50


def test_ucare_system_y_gets_the_printed_25_only_if_it_improved():
    # The example leaves out the improvement that the rule above it requires.
    network = {2010: 75, 2011: 75}
    assert ucare_payment("diabetes_eye", {2010: (60, 100), 2011: (70, 100)}, network) == 70 * 25
    assert ucare_payment("diabetes_eye", {2011: (70, 100)}, network) == 0


@pytest.mark.parametrize(("screened", "expected"), [(596, 596 * D("37.50")), (595, 0)])
def test_ucare_system_a_must_reach_59_6(screened, expected):
    by_year = {2010: "57", 2011: (screened, 1000)}
    assert ucare_payment("bcs", by_year, {2010: 70, 2011: 70}) == expected


def test_2009_the_one_valid_request_of_2008_earns_125():
    facts = Facts(requests=(ClinicRequests("Clinic", 2008, (1,)),))
    (payout,) = score(basis_of("mn-2009", {}, 2008, facts=facts)).payouts
    assert payout.amount == 125


def test_2009_the_elder_evaluation_payments_of_table_20_are_ours():
    rows = [r for r in published_table("cehe") if r["year"] == "2009" and r["mco"] != "total"]
    assert len(rows) == 9
    for row in rows:
        visits = int(row["new_patient_visits"]) + int(row["established_patient_visits"])
        facts = Facts(attest(2009, cehe_additional_codes=int(row["additional_codes"])))
        found = scored("mn-2009", "seniors", "cehe", {2009: (visits, 50000)}, facts=facts)
        assert found.amount == int(row["amount"])


def test_2009_the_withhold_totals_are_ours_but_for_one_wrong_sum():
    # Table 23 gives UCare 90 for 2008, and its elements add up to 100.
    differences = {}
    for year in range(2003, 2010):
        items = [
            attest(year, row["mco"], contract, **{row["element"].lower(): D(row["points_earned"])})
            for row in published_table("withhold_points")
            if int(row["year"]) == year and row["points_earned"].isdigit()
            for contract in row["contracts"].split(";")
        ]
        payouts = score(basis_of("mn-2009", {}, year, facts=Facts(sum(items, ())))).payouts
        ours = {(each.organization, each.contract): each.points_earned for each in payouts}
        for row in published_table("withhold_totals"):
            key = row["mco"], row["contract"]
            if int(row["year"]) == year and ours[key] != D(row["total"]):
                differences[year, *key] = ours[key]
    assert differences == {(2008, "UCare", FAMILIES): 100}
