"""Lower a rate by a share each year, until it is a set share below its baseline."""

from decimal import Decimal
from fractions import Fraction

from pipeline.arithmetic import plain, rounded
from pipeline.programs.rules import Reduction
from pipeline.rates import Rate
from pipeline.scoring.case import (
    NO_COUNTS,
    ZERO,
    Case,
    no_baseline,
    no_members,
    quote,
    value_or_none,
)
from pipeline.scoring.facts import RISK_FACTOR
from pipeline.scoring.partial_credit import partial_credit
from pipeline.scoring.results import Outcome
from pipeline.scoring.wording import figure


def score(case: Case, rule: Reduction) -> Outcome:
    if not (rate := case.at(case.year)):
        return no_members(case)
    previous = case.at(case.year - 1)
    if not (targets := _targets(case, rule)):
        return no_baseline(case, rate, f"{case.baseline_year} or {case.year - 1}")
    value, adjustment = _adjusted(case, rate)
    easiest = max(target for target, _ in targets)
    available = rule.points
    if value <= easiest:
        earned = rule.points
        arithmetic = f"That meets {figure(easiest)}, and earns all {plain(earned)} points."
    elif rate.numerator is not None and rate.numerator < rule.dropped_below:
        earned = available = ZERO
        arithmetic = (
            f"That meets no target, and with a numerator under {rule.dropped_below} the measure "
            "is dropped: 0 of 0 points."
        )
    elif previous:
        earned, arithmetic = partial_credit(
            rule.points,
            value,
            previous.value,
            targets[0][0],
            direction=-1,
            cut_to_tenths=case.readings["share"] == "tenths",
        )
    else:
        earned = ZERO
        arithmetic = f"That misses it, and partial credit needs a {case.year - 1} rate: 0 points."
    may_be_dropped = rule.dropped_below and rate.numerator is None and value > easiest
    years = (case.year - 1, case.baseline_year) if previous else (case.baseline_year,)
    return Outcome(
        steps=(*(words for _, words in targets), adjustment, arithmetic),
        points_earned=rounded(earned),
        points_available=available,
        baseline_rate=value_or_none(previous or case.baseline()),
        rate=value,
        target=easiest if value <= easiest else targets[0][0],
        earlier_years=tuple(dict.fromkeys(years)),
        warnings=(NO_COUNTS,) if may_be_dropped else (),
    )


def final_target(baseline: Rate, rule: Reduction) -> Decimal:
    return rounded(baseline.exact * Fraction(1 - rule.final))


def _targets(case: Case, rule: Reduction) -> list[tuple[Decimal, str]]:
    """The yearly target and the final one, as far as the earlier years are at hand."""
    targets = []
    if previous := case.at(case.year - 1):
        yearly = previous.value * (1 - rule.yearly)
        start = f"{case.earlier(case.year - 1)} less {plain(rule.yearly * 100)}%"
        targets.append((yearly, f"The yearly target is {start}: {figure(yearly)}."))
    if baseline := case.baseline():
        final = final_target(baseline, rule)
        start = f"{case.earlier(case.baseline_year)}, unrounded, less {plain(rule.final * 100)}%"
        targets.append((final, f"The final target is {start}: {final}."))
    return targets


def _adjusted(case: Case, rate: Rate) -> tuple[Decimal, str]:
    words = f"The {case.year} rate is {quote(rate)}"
    if (factor := case.attested_number(RISK_FACTOR)) is None:
        return rate.value, f"{words}."
    value = rounded(rate.value * factor)
    return value, f"{words}, or {value} after the agreed risk factor of {plain(factor)}."
