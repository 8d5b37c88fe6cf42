"""All or nothing, against a fixed rate."""

from pipeline.arithmetic import plain, rounded
from pipeline.programs.rules import Threshold
from pipeline.scoring.case import NO_COUNTS, ZERO, Case, no_members
from pipeline.scoring.results import Outcome
from pipeline.scoring.wording import with_counts


def score(case: Case, rule: Threshold) -> Outcome:
    if not (rate := case.at(case.year)):
        return no_members(case)
    value = rounded(rate.exact, rule.rate_decimals)
    target, why, may_be_small = rule.target, "", False
    if rule.small_target is not None:
        if rate.denominator is None:
            may_be_small = (value - rule.small_target) * case.direction >= 0
        elif rate.denominator < rule.small_below:
            target, why = rule.small_target, f", as the denominator is under {rule.small_below}"
    is_met = (value - target) * case.direction >= 0
    return Outcome(
        steps=(
            f"The target is {plain(target)}{why}.",
            f"The {case.year} rate is {with_counts(rate, value)}.",
            f"That meets the target, and earns all {plain(rule.points)} points."
            if is_met
            else "That misses the target, and there is no partial credit: 0 points.",
        ),
        points_earned=rounded(rule.points if is_met else ZERO),
        points_available=rule.points,
        rate=value,
        target=target,
        warnings=(NO_COUNTS,) if may_be_small and not is_met else (),
    )
