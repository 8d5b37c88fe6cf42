"""Improve on the baseline by a fixed amount, with partial credit."""

from pipeline.arithmetic import plain
from pipeline.programs.rules import Equity, FixedTarget
from pipeline.scoring.case import Case, no_baseline, no_members, quote
from pipeline.scoring.partial_credit import partial_credit
from pipeline.scoring.results import Outcome


def score(case: Case, rule: FixedTarget | Equity) -> Outcome:
    if not (rate := case.at(case.year)):
        return no_members(case)
    if not (baseline := case.baseline()):
        return no_baseline(case, rate)
    target = baseline.value + rule.change * case.direction
    earned, arithmetic = partial_credit(
        rule.points,
        rate.value,
        baseline.value,
        target,
        direction=case.direction,
        share_decimals=rule.share_decimals,
    )
    change = f"{'plus' if case.direction > 0 else 'less'} {plain(rule.change)}"
    return Outcome(
        steps=(
            f"The target is {case.earlier(case.baseline_year)} {change}: {target}.",
            f"The {case.year} rate is {quote(rate)}.",
            arithmetic,
        ),
        points_earned=earned,
        points_available=rule.points,
        baseline_rate=baseline.value,
        rate=rate.value,
        target=target,
        earlier_years=(case.baseline_year,),
    )
