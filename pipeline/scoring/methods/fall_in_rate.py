"""A price for each member, paid only if a rate of poor results has fallen."""

from fractions import Fraction
from math import floor

from pipeline.arithmetic import dollars, rounded
from pipeline.programs.rules import FallInRate
from pipeline.scoring.case import Case, no_baseline, no_counts, no_members, quote
from pipeline.scoring.results import Outcome
from pipeline.scoring.wording import about


def score(case: Case, rule: FallInRate) -> Outcome:
    if not (rate := case.at(case.year)):
        return no_members(case, offers_points=False)
    if not (baseline := case.baseline()):
        return no_baseline(case, rate)
    if rate.numerator is None or rate.denominator is None:
        return no_counts(rate)
    if rate.value >= baseline.value:
        members, words = 0, "It did not fall, so no member is paid for."
    elif case.readings["poor_control"] == "members_controlled":
        members = max(rate.denominator - rate.numerator, 0)
        words = f"It fell, so each of the {members:,} members outside the numerator is paid for."
    else:
        moved = (baseline.exact - rate.exact) * Fraction(rate.denominator, rate.per)
        members = floor(moved)
        words = (
            f"The unrounded fall, over {rate.denominator:,} members, comes to {about(moved, 2)}; "
            "whole members are paid for."
        )
    payment = rounded(members * rule.price)
    return Outcome(
        steps=(
            f"The {case.year} rate is {quote(rate)}, against {case.earlier(case.baseline_year)}.",
            words,
            f"Payment: {members:,} x {dollars(rule.price)} = {dollars(payment)}.",
        ),
        payment=payment,
        baseline_rate=baseline.value,
        rate=rate.value,
        earlier_years=(case.baseline_year,),
    )
