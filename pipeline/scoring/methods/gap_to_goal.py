"""Close a part of the gap to a goal; once the goal is reached, hold on near it."""

from dataclasses import dataclass
from decimal import Decimal

from pipeline.arithmetic import plain, rounded
from pipeline.programs.rules import GapToGoal
from pipeline.rates import OVERALL, Rate
from pipeline.scoring.case import (
    NO_COUNTS,
    ZERO,
    Case,
    no_baseline,
    no_members,
    quote,
    value_or_none,
)
from pipeline.scoring.partial_credit import partial_credit
from pipeline.scoring.results import Outcome
from pipeline.scoring.wording import figure


@dataclass(frozen=True)
class History:
    """`reached_in` is the year that the goal was reached, if the plan has held on since."""

    years: tuple[int, ...]
    baseline_year: int
    reached_in: int | None


def score(case: Case, rule: GapToGoal) -> Outcome:
    if not (rate := case.at(case.year)):
        return no_members(case)
    history = _history(case, rule)
    baseline = case.at(history.baseline_year) if history.baseline_year < case.year else None
    target, steps = _target(case, rule, history, baseline)
    if reason := _earns_all(rule, rate):
        earned, arithmetic = rule.points, f"{reason} earns all {plain(rule.points)} points."
    elif history.reached_in:
        earned = rule.points if rate.value >= rule.hold_at else ZERO
        arithmetic = f"That earns {plain(earned)} of {plain(rule.points)} points."
    elif baseline and target is not None:
        earned, arithmetic = partial_credit(
            rule.points,
            rate.value,
            baseline.value,
            target,
            direction=1,
            share_decimals=rule.share_decimals,
        )
    else:
        return no_baseline(case, rate)
    may_be_small = rule.full_points_up_to and rate.denominator is None and earned < rule.points
    return Outcome(
        steps=(*steps, f"The {case.year} rate is {quote(rate)}.", arithmetic),
        points_earned=rounded(earned),
        points_available=rule.points,
        baseline_rate=value_or_none(baseline),
        rate=rate.value,
        target=target,
        earlier_years=tuple(dict.fromkeys((history.baseline_year, *history.years))),
        warnings=(NO_COUNTS,) if may_be_small else (),
    )


def _history(case: Case, rule: GapToGoal) -> History:
    years = sorted(y for y, stratum in case.cells if stratum == OVERALL and y < case.year)
    rates = {year: rate.value for year in years if (rate := case.at(year))}
    baseline_year, reached_in = case.baseline_year, None
    for year, value in rates.items():
        if value >= rule.goal:
            reached_in = reached_in or year
        elif reached_in and value < rule.hold_at:
            reached_in = None
            # A fall before the program's own baseline year is superseded by that year.
            if year > baseline_year or baseline_year not in rates:
                baseline_year = year
    return History(tuple(rates), baseline_year, reached_in)


def _target(
    case: Case, rule: GapToGoal, history: History, baseline: Rate | None
) -> tuple[Decimal | None, list[str]]:
    goal, hold_at = plain(rule.goal), plain(rule.hold_at)
    if history.reached_in:
        return rule.hold_at, [
            f"The goal of {goal} was reached with {case.earlier(history.reached_in)}, so "
            f"{hold_at} or more earns everything, and less earns nothing."
        ]
    if not baseline:
        return None, []
    steps = []
    if history.baseline_year != case.baseline_year:
        steps.append(
            f"After reaching {goal}, the rate fell below {hold_at} in {history.baseline_year}, "
            "which is the new baseline year."
        )
    start = baseline.value
    target = start + rule.step * (rule.goal - start)
    return target, [
        *steps,
        f"From {case.earlier(history.baseline_year)}, the target is "
        f"{start} + {plain(rule.step * 100)}% of ({goal} - {start}) = {figure(target)}.",
    ]


def _earns_all(rule: GapToGoal, rate: Rate) -> str | None:
    if rate.value >= rule.goal:
        return f"A rate of {plain(rule.goal)} or more"
    if rate.denominator and rate.denominator <= rule.full_points_up_to:
        return f"A denominator of {rule.full_points_up_to} or less"
    return None
