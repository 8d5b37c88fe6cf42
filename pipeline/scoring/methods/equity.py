"""Stratified measures: narrow each group's gap to the state, or, with no gap, raise the rate."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from pipeline.arithmetic import divided, plain, rounded
from pipeline.findings import Finding
from pipeline.programs.rules import Equity
from pipeline.rates import GROUPS, Rate
from pipeline.scoring.case import (
    NO_COUNTS,
    ZERO,
    Case,
    no_baseline,
    no_members,
    quote,
    value_or_none,
)
from pipeline.scoring.methods import fixed_target
from pipeline.scoring.methods.equity_groups import Group, group_of, is_perfect, score_group
from pipeline.scoring.methods.equity_reference import (
    baseline_reference,
    doubts,
    scored_year_reference,
)
from pipeline.scoring.results import GroupResult, Outcome, Yardstick

NO_STRATA = Finding(
    "no_strata",
    "A stratified measure has no rates by race and ethnicity, so no gap can be seen and it is "
    "scored on its overall rate. Supply race and ethnicity, or rates by stratum.",
)
NO_BASELINE_STRATA = Finding(
    "no_baseline_strata",
    "A stratified measure has no baseline by race and ethnicity, so no group can earn points for "
    "narrowing its gap. Supply the baseline year's strata.",
)


def score(case: Case, rule: Equity) -> Outcome:
    if not (rate := case.at(case.year)):
        return no_members(case)
    then = baseline_reference(case)
    references = (then, scored_year_reference(case, then)) if then else ()
    values = tuple(reference.value for reference in references)
    groups = [
        group_of(name, (case.baseline(name), case.at(case.year, name)), values, case.direction)
        for name in GROUPS
    ]
    outcome = _by_route(case, rule, rate, groups)
    if outcome.is_left_out:
        return outcome
    if not any(group.now for group in groups):
        return replace(outcome, **_rates(case, rate), warnings=(NO_STRATA,))
    return replace(
        outcome,
        **_rates(case, rate),
        steps=(*_reference_words(case, references), *outcome.steps),
        groups=outcome.groups or tuple(group.standing for group in groups),
        yardsticks=references,
        warnings=(*(doubts(then) if then else ()), *outcome.warnings),
    )


def _rates(case: Case, rate: Rate) -> dict[str, Any]:
    return {
        "baseline_rate": value_or_none(case.baseline()),
        "rate": rate.value,
        "earlier_years": (case.baseline_year,),
    }


def _reference_words(case: Case, references: tuple[Yardstick, ...]) -> list[str]:
    if not references:
        return []
    then, now = references
    words = [f"The statewide reference is {then.value} ({then.source})."]
    if now is not then:
        words.append(f"For {case.year} it is {now.value} ({now.source}), which is better.")
    return words


def _by_route(case: Case, rule: Equity, rate: Rate, groups: list[Group]) -> Outcome:
    if rule.has_own_section and case.readings["own_target"] == "always":
        return _achievement(case, rule, rate, "The overall rate is scored, whatever the gaps.")
    if case.readings["perfect_group"] == "measure" and any(g.is_perfect for g in groups):
        return _settled(rule, rule.points, "A group at 100% earns the whole measure.")
    if not any(group.has_gap for group in groups):
        why = f"No group has a gap in {case.year}, so the overall rate is scored for achievement."
        return _achievement(case, rule, rate, why)
    if not (baseline := case.baseline()):
        return no_baseline(case, rate)
    has_dropped = (rate.value - baseline.value) * case.direction < 0
    if has_dropped and case.readings["overall_drop"] == "forfeits":
        worse = f"The overall {quote(rate)} is worse than {case.earlier(case.baseline_year)}"
        return _settled(rule, ZERO, f"{worse}, which forfeits the points for improvement.")
    return _improvement(case, rule, groups)


def _settled(rule: Equity, earned: Decimal, *steps: str) -> Outcome:
    return Outcome(steps=steps, points_earned=rounded(earned), points_available=rule.points)


def _achievement(case: Case, rule: Equity, rate: Rate, why: str) -> Outcome:
    if is_perfect(rate, case.direction):
        return _settled(rule, rule.points, why, "An overall rate of 100% earns every point.")
    outcome = fixed_target.score(case, rule)
    return outcome if outcome.is_left_out else replace(outcome, steps=(why, *outcome.steps))


def _improvement(case: Case, rule: Equity, groups: list[Group]) -> Outcome:
    small, scale_words = _small_groups(case, rule, groups)
    rewards_closing = case.readings["closed_gap"] == "reward"
    results = tuple(
        score_group(group, group.stratum in small and group.has_counts, rewards_closing)
        for group in groups
    )
    earned, arithmetic = _redistribute(rule, results)
    warnings = [] if all(group.has_counts for group in groups) else [NO_COUNTS]
    if not any(group.before for group in groups):
        warnings.append(NO_BASELINE_STRATA)
    return Outcome(
        steps=(
            f"A group has a gap in {case.year}, so the gaps of {case.baseline_year} and "
            f"{case.year} are compared for improvement.",
        ),
        groups=results,
        group_totals=(scale_words, arithmetic),
        points_earned=earned,
        points_available=rule.points,
        warnings=tuple(warnings),
    )


def _small_groups(case: Case, rule: Equity, groups: list[Group]) -> tuple[set[str], str]:
    """The groups that are scored on the discrete scale, and why."""
    limit = rule.small_below
    if case.readings["small_population"] == "group":
        small = {g.stratum for g in groups if min(g.denominators) < limit}
        return small, f"The scale is discrete for a group with under {limit} in either year."
    others = [group for group in groups if group.stratum != "white"]
    if not all(group.has_counts for group in others):
        return set(), "The scale is relative, as the groups' counts were not given."
    before, now = map(sum, zip(*(group.denominators for group in others), strict=True))
    words = f"The non-White denominators add up to {before:,} and then {now:,}"
    if min(before, now) < limit:
        return set(GROUPS), f"{words}; under {limit} in either year, the scale is discrete."
    return set(), f"{words}; with {limit} or more in both years, the scale is relative."


def _redistribute(rule: Equity, results: tuple[GroupResult, ...]) -> tuple[Decimal, str]:
    """The groups that take part share all of the measure's points."""
    earned = sum((result.earned or ZERO for result in results), ZERO)
    available = sum((result.available or ZERO for result in results), ZERO)
    if not available:
        return rounded(0), "No group takes part: 0 points."
    points = divided(rule.points * earned, available)
    return points, (
        f"Points: {plain(rule.points)} x {plain(earned)} earned / {plain(available)} available "
        f"= {points}."
    )
