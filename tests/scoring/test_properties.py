"""What holds for any results, and what the what-ifs promise."""

import random
from collections import defaultdict
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pipeline.arithmetic import divided
from pipeline.programs.rules import READINGS
from pipeline.rates import GROUPS, OVERALL, Rate, RateKey
from pipeline.scoring import Facts, next_points, other_readings, score
from tests.scoring.builders import around_published, invented, row_of
from tests.support import SHIPPED

CENT = Decimal("0.01")


@settings(derandomize=True, deadline=None, database=None)
@given(st.integers(-(10**9), 10**9), st.integers(1, 2000))
def test_division_rounds_half_up(dividend, divisor):
    expected = (Decimal(dividend) / divisor).quantize(CENT, ROUND_HALF_UP)
    assert divided(dividend, divisor) == expected


@pytest.mark.parametrize("name", SHIPPED)
@pytest.mark.parametrize("seed", range(6))
def test_points_and_dollars_stay_within_what_is_available(name, seed):
    basis, rng = invented(name, seed), random.Random(seed)
    readings = {reading: rng.choice(READINGS[reading]) for reading in basis.readings_in_force}
    scores = score(replace(basis, readings=readings))
    most = Decimal("1.5") if basis.program.supplements else 1
    for row in scores.points:
        assert row.explanation
        assert (row.amount or 0) >= 0
        if row.points_available:
            assert 0 <= row.points_earned <= row.points_available * most
    for payout in scores.payouts:
        if payout.points_available:
            assert 0 <= payout.points_earned <= payout.points_available
            assert 0 <= payout.returned <= payout.withheld


def test_each_2025_contract_offers_100_to_every_published_plan():
    payouts = score(around_published(1)).payouts
    assert {payout.contract for payout in payouts} == {"families_children", "snbc", "seniors"}
    assert {(payout.points_available, payout.status) for payout in payouts} == {(100, "final")}


@pytest.mark.parametrize("name", SHIPPED)
def test_row_order_changes_nothing(name):
    basis, rng = invented(name, 7), random.Random(7)

    def shuffled(rows):
        return tuple(rng.sample(list(rows), len(rows)))

    facts = Facts(*map(shuffled, vars(basis.facts).values()))
    other = replace(basis, rates=dict(shuffled(basis.rates.items())), facts=facts)
    assert score(other) == score(basis)
    assert next_points(other) == next_points(basis)


def after_closing(basis, row, members, stratum=None):
    """The plan's score and payout, from scratch, once some members have closed their gaps."""
    lower_is_better = basis.program.measure(row.contract, row.measure).lower_is_better
    rates = {key: rate for key, rate in basis.rates.items() if key.contract == row.contract}
    for name in {OVERALL, stratum or row.stratum}:
        key = RateKey(row.contract, row.organization, row.measure, basis.year, name)
        numerator = rates[key].numerator + (-members if lower_is_better else members)
        if not 0 <= numerator <= rates[key].denominator:
            return None
        rates[key] = Rate(numerator, rates[key].denominator, rates[key].per)
    return payout_of(score(replace(basis, rates=rates)), row)


def payout_of(scores, row):
    place = row.contract, row.organization
    return next(each for each in scores.payouts if (each.contract, each.organization) == place)


def gain(now, then):
    return (then.points_earned or 0) - (now.points_earned or 0), then.amount - now.amount


@pytest.mark.parametrize(
    ("name", "readings"),
    [
        *((name, {}) for name in SHIPPED),
        ("mn-2025", {"reference": "current", "closed_gap": "reward", "overall_drop": "forfeits"}),
    ],
)
def test_closing_that_many_gaps_earns_exactly_that_and_one_fewer_does_not(name, readings):
    basis = replace(invented(name, 3, sizes=(60, 900)), readings=readings)
    scores, rows = score(basis), next_points(basis)
    assert len(rows) >= 4
    for row in rows:
        now = payout_of(scores, row)
        promised = row.points_gained or 0, row.dollars_gained
        assert gain(now, after_closing(basis, row, row.members_needed)) == promised
        assert max(promised) > 0
        if row.members_needed > 1:
            points, dollars = gain(now, after_closing(basis, row, row.members_needed - 1))
            assert (points if row.points_gained else dollars) <= 0


@pytest.mark.parametrize("seed", range(12))
def test_no_group_earns_more_with_fewer_members(seed):
    basis = invented("mn-2025", seed, sizes=(40, 70))
    rates = {key: rate for key, rate in basis.rates.items() if key.measure == "wcv"}
    basis = replace(basis, rates=rates, facts=Facts())
    scores = score(basis)
    needed = {row.organization: row.members_needed for row in next_points(basis)}
    for row in (row for row in scores.points if row.measure == "wcv"):
        now = payout_of(scores, row).points_earned
        for stratum in (OVERALL, *GROUPS):
            for members in range(1, needed.get(row.organization, 15)):
                then = after_closing(basis, row, members, stratum)
                assert not then or then.points_earned <= now


@pytest.mark.parametrize("name", ["mn-2025", "mn-2015", "ucare-2011"])
def test_other_readings_equal_really_rescoring(name):
    basis = invented(name, 5)
    scores, rows = score(basis), other_readings(basis)
    assert rows
    for reading in basis.readings_in_force:
        value = READINGS[reading][1]
        rescored = score(replace(basis, readings={reading: value}))
        listed = [row for row in rows if (row.reading, row.value) == (reading, value)]
        moved = {
            (new.contract, new.organization, new.measure)
            for old, new in zip(scores.points, rescored.points, strict=True)
            if (old.points_earned, old.payment) != (new.points_earned, new.payment)
        }
        assert {(row.contract, row.organization, row.measure) for row in listed} == moved
        by_payout = defaultdict(list)
        for row in listed:
            old, new = (
                row_of(s, row.contract, row.measure, row.organization) for s in (scores, rescored)
            )
            assert (row.points_change or 0) == (new.points_earned or 0) - (old.points_earned or 0)
            by_payout[row.contract, row.organization].append(row)
        for own in by_payout.values():
            _, dollars = gain(payout_of(scores, own[0]), payout_of(rescored, own[0]))
            # Each row is rounded to cents by itself.
            assert (
                abs(sum(row.dollars_change for row in own) - dollars) <= CENT * (len(own) - 1) * 2
            )
