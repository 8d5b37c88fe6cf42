"""What the rows of rates and facts mean, and which are refused."""

from decimal import Decimal as D

import pytest

from pipeline.errors import InputError
from pipeline.rates import Rate, RateKey
from pipeline.scoring import score
from pipeline.scoring.inputs.fact_rows import facts_from_rows
from pipeline.scoring.inputs.rate_rows import rates_from_rows
from tests.scoring.builders import basis_of, checks, program, rates_of

RATE = {"contract": "snbc", "organization": "Medica", "measure": "adv", "year": 2025}
COUNTS = RATE | {"numerator": 4, "denominator": 10}
PLACE = {"organization": "Medica", "year": 2025}


def numbered(rows):
    return [{"source_file": "in.csv", "source_row": n, **row} for n, row in enumerate(rows, 2)]


def rates(*rows):
    return rates_from_rows(numbered(rows), program("mn-2025"))


def facts(table, *rows, name="mn-2025"):
    return facts_from_rows({table: numbered(rows)}, program(name))


def test_names_match_however_they_are_spelled_and_counts_outrank_a_rate():
    row = COUNTS | {"organization": "prime west", "contract": "SNBC", "measure": "ADV", "rate": 99}
    assert rates(row, row) == {RateKey("snbc", "PrimeWest Health", "adv", 2025): Rate(4, 10)}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"measure": "advv"}, "column measure.*Did you mean 'adv'"),
        ({"measure": "wcv"}, "not a measure of mn-2025's contract snbc"),
        ({"measure": "stakeholder_group"}, "attestation table"),
        ({"contract": "senior"}, "Did you mean 'seniors'"),
        ({"stratum": "blak"}, "Did you mean 'black'"),
        ({"stratum": "black", "year": 2023}, "none overall"),
        ({"numerator": 11}, "above the denominator"),
        ({"numerator": -1}, "negative"),
        ({"numerator": 4.5}, "not a whole number"),
        ({"denominator": None}, "column denominator: the value is blank"),
        ({"numerator": None, "denominator": None, "rate": 101}, "above 100"),
        ({"year": 25}, "not a year"),
        ({"numerator": 5}, "contradicts in.csv, row 2"),
    ],
)
def test_a_wrong_rate_names_its_row(change, words):
    with pytest.raises(InputError, match=f"in.csv, row 3.*{words}"):
        rates(COUNTS, COUNTS | change)


@pytest.mark.parametrize(
    ("table", "row", "words"),
    [
        ("attestation", {"item": "care_plan_audit", "value": "maybe"}, "Give yes or no"),
        ("attestation", {"item": "stakeholder_meetings", "value": "two"}, "whole number"),
        ("capitation", {"amount": 10, "excluded_amount": 11}, "above the amount"),
        ("benchmark", {"measure": "adv", "percentile": 500, "rate": 5}, "above 100"),
    ],
)
def test_a_wrong_fact_names_its_row(table, row, words):
    with pytest.raises(InputError, match=f"in.csv, row 2.*{words}"):
        facts(table, PLACE | row)


def test_an_unknown_item_is_warned_of():
    (warning,) = facts("attestation", PLACE | {"item": "careplan_audits", "value": "yes"}).warnings
    assert "Did you mean 'care_plan_audit'" in warning.message


def test_capitation_adds_up_net_of_what_is_excluded():
    paid = facts(
        "capitation", PLACE | {"amount": 1000, "excluded_amount": 100}, PLACE | {"amount": 500}
    )
    assert score(basis_of("mn-2025", rates(COUNTS), facts=paid)).payouts[0].withheld == D("70.00")


def test_capitation_that_could_be_for_either_contract_is_not_guessed_at():
    both = rates(COUNTS) | rates_of("mn-2025", "seniors", "adv", {2025: "40"}, "Medica")
    scores = score(basis_of("mn-2025", both, facts=facts("capitation", PLACE | {"amount": 1000})))
    assert [payout.withheld for payout in scores.payouts] == [None, None]
    assert "ambiguous_capitation" in checks(scores)


def test_rates_for_another_year_score_nothing_and_say_so():
    assert checks(score(basis_of("mn-2025", rates(COUNTS), 2024))) == {"nothing_to_score"}
