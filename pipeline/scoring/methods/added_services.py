"""A price for each service beyond those that the earlier year's rate would have given."""

from fractions import Fraction
from math import floor

from pipeline.arithmetic import dollars, rounded
from pipeline.programs.rules import AddedServices
from pipeline.scoring.case import Case, no_baseline, no_counts, no_members
from pipeline.scoring.results import Outcome
from pipeline.scoring.wording import about


def score(case: Case, rule: AddedServices) -> Outcome:
    if not (rate := case.at(case.year)):
        return no_members(case, offers_points=False)
    if not (baseline := case.baseline()):
        return no_baseline(case, rate)
    if rate.numerator is None or rate.denominator is None:
        return no_counts(rate)
    expected = baseline.exact * Fraction(rate.denominator, rate.per)
    added = max(floor(rate.numerator - expected), 0)
    payment = rounded(added * rule.price)
    return Outcome(
        steps=(
            f"At {case.earlier(case.baseline_year)}, unrounded, the {case.year} denominator of "
            f"{rate.denominator:,} would give {about(expected, 2)} services.",
            f"There were {rate.numerator:,}, so {added:,} whole services were added.",
            f"Payment: {added:,} x {dollars(rule.price)} = {dollars(payment)}.",
        ),
        payment=payment,
        baseline_rate=baseline.value,
        rate=rate.value,
        earlier_years=(case.baseline_year,),
    )
