"""The methods that pay for members and services: UCare's, and Minnesota's of 2009."""

from decimal import Decimal as D

import pytest

from pipeline.rates import RateKey
from pipeline.scoring import Facts, score
from pipeline.scoring.facts import ClinicRequests
from tests.scoring.builders import PLAN, attest, basis_of, paid, percentiles, rates_of, scored

FAMILIES = "families_children"


@pytest.mark.parametrize(
    ("screened", "percentile", "amounts"),
    [
        ([50], 50, [0]),
        ([40, 50], 46, [0, 3750]),
        ([10, 20, 30, 40, 50], 34, [0, 0, 0, 3000, 3750]),
        # With six systems the fourth is the percentile, and so is not above it.
        ([10, 20, 30, 40, 50, 60], 40, [0, 0, 0, 0, 3750, 4500]),
    ],
)
def test_the_networks_percentile_is_interpolated(screened, percentile, amounts):
    rates = rates_of("ucare-2011", "medicare", "bcs", {2011: (99, 100)}, "Elsewhere")
    for count in screened:
        rates |= rates_of("ucare-2011", "mhcp", "bcs", {2011: (count, 100)}, f"System {count}")
    rows = score(basis_of("ucare-2011", rates)).points
    rows = [row for row in rows if (row.contract, row.measure) == ("mhcp", "bcs")]
    assert {row.target for row in rows} == {percentile}
    assert [row.amount for row in rows] == amounts


def network(measure, attestations=()):
    benchmarks = percentiles(2010, measure, {60: 60}) + percentiles(2011, measure, {60: 70})
    return Facts(attestations, benchmarks=benchmarks)


@pytest.mark.parametrize(
    ("before", "now", "price"),
    [
        (50, 71, "75"),
        (50, 70, "37.5"),
        (50, 52, "37.5"),
        (50, 51, "0"),
        (65, 65, "37.5"),
        (65, 64, "0"),
    ],
)
def test_full_half_or_nothing(before, now, price):
    by_year = {2010: (before, 100), 2011: (now, 100)}
    assert scored("ucare-2011", "mhcp", "bcs", by_year, facts=network("bcs")).amount == now * D(
        price
    )


@pytest.mark.parametrize(("size", "expected"), [(100, 30 * 125 + 50 * 100), (125, 4375)])
def test_medicare_pays_by_product(size, expected):
    key = RateKey("medicare", PLAN, "col", 2011)
    options = {"facts": network("col"), "product_numerators": {key: {"msho": 30, "MSC+": 50}}}
    row = scored("ucare-2011", "medicare", "col", {2010: "50", 2011: (80, size)}, **options)
    assert (row.amount, row.warnings) == (expected, ())


def test_rates_alone_pay_the_ordinary_price_and_say_so():
    row = scored("ucare-2011", "medicare", "col", {2011: (80, 100)}, facts=network("col"))
    assert (row.amount, row.warnings[0].check) == (8000, "no_products")


@pytest.mark.parametrize(
    ("who", "answer", "expected"), [("UCare", "yes", 8000), ("UCare", "no", 0), (PLAN, "yes", 0)]
)
def test_lead_pays_only_if_ucare_met_its_goal(who, answer, expected):
    facts = network("lead", attest(2011, who, lead_goal_met=answer))
    assert scored("ucare-2011", "mhcp", "lead", {2011: (80, 100)}, facts=facts).amount == expected


@pytest.mark.parametrize(
    ("measure", "price"),
    [
        ("diabetes_in_control", 150),
        ("diabetes_submitted", 25),
        ("cvd_in_control", 100),
        ("cbp", 75),
    ],
)
def test_flat_prices(measure, price):
    row = scored("ucare-2011", "medicare", measure, {2011: (7, 1000)})
    assert (row.amount, row.points_earned) == (7 * price, None)


def test_a_rate_without_counts_is_not_paid_for():
    row = scored("ucare-2011", "medicare", "cbp", {2011: "50"})
    assert (row.amount, row.warnings[0].check) == (None, "no_counts")


@pytest.mark.parametrize(
    ("cell", "expected"), [((100, 300), 0), ((99, 300), 100), ((30, 99), 300), ((30, 98), 200)]
)
def test_poor_control_pays_for_whole_members_moved_from_an_unrounded_third(cell, expected):
    row = scored("ucare-2011", "mhcp", "hba1c_poor_control", {2010: (1, 3), 2011: cell})
    assert row.amount == expected


@pytest.mark.parametrize(("services", "added"), [(90, 0), (100, 0), (101, 0), (102, 1), (150, 49)])
def test_added_services_are_rounded_down(services, added):
    # Last year's rate would have given 100.03.
    by_year = {2008: (100, 3000), 2009: (services, 3001)}
    assert scored("mn-2009", FAMILIES, "well_child", by_year).amount == 90 * added


def test_cervical_screening_compares_with_2005():
    by_year = {2005: (10, 1000), 2007: (50, 1000), 2008: (20, 1000)}
    assert (
        scored("mn-2009", FAMILIES, "cervical_cancer_screening", by_year, year=2008).amount == 500
    )


def test_a_payout_is_the_returned_withhold_plus_the_incentives():
    items = attest(2009, dtr="yes", qa="no", pb="yes", **{"g&a": "yes", "npi tp/ptp": 15})
    rates = rates_of("mn-2009", FAMILIES, "lead_screening", {2008: (50, 100), 2009: (60, 100)})
    facts = Facts(items, paid(2009, 1_000_000))
    (payout,) = score(basis_of("mn-2009", rates, facts=facts)).payouts
    assert (payout.points_earned, payout.withheld, payout.amount) == (75, 10_000, 7500 + 500)


@pytest.mark.parametrize(("plan", "available"), [("SCHA", 90), ("Medica", 95)])
def test_member_services_were_worth_less_for_county_plans_in_2005(plan, available):
    facts = Facts(attest(2005, plan, ms="yes"))
    (payout,) = score(basis_of("mn-2009", {}, 2005, facts=facts)).payouts
    assert (payout.points_earned, payout.points_available) == (available - 85, available)


def test_rewards_are_capped_for_each_patient():
    facts = Facts(requests=(ClinicRequests("Clinic", 2009, (1, 4, 6)),))
    assert score(basis_of("mn-2009", {}, facts=facts)).payouts[0].amount == 125 + 500 + 500
