"""Stratified measures: narrow each group's gap to the state, or, with no gap, raise the rate."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from pipeline.arithmetic import plain, rounded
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
    value_of,
    value_or_none,
)
from pipeline.scoring.methods import fixed_target
from pipeline.scoring.methods.equity_groups import Group, is_perfect, score_group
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
    now = scored_year_reference(case, then) if then else None
    groups = [_group(case, stratum, then, now) for stratum in GROUPS]
    outcome = _by_route(case, rule, rate, groups)
    if outcome.is_left_out:
        return outcome
    has_strata = any(group.now for group in groups)
    references = (then, now) if then and now and has_strata else ()
    warnings = doubts(references[0]) if references else () if has_strata else (NO_STRATA,)
    # Where no group earns points of its own, their standing is still set out.
    standings = () if outcome.groups or not has_strata else tuple(g.result() for g in groups)
    return replace(
        outcome,
        steps=(*_reference_words(case, references), *outcome.steps),
        groups=outcome.groups or standings,
        baseline_rate=value_or_none(case.baseline()),
        rate=value_of(rate),
        earlier_years=(case.baseline_year,),
        yardsticks=references,
        warnings=(*warnings, *outcome.warnings),
    )


def _group(case: Case, stratum: str, then: Yardstick | None, now: Yardstick | None) -> Group:
    before, rate = case.baseline(stratum), case.at(case.year, stratum)
    gaps = _gap(case, then, before), _gap(case, now, rate)
    return Group(stratum, before, rate, *gaps, case.direction)


def _gap(case: Case, reference: Yardstick | None, rate: Rate | None) -> Decimal | None:
    if not (reference and rate):
        return None
    if case.direction > 0:
        return reference.value - value_of(rate)
    return value_of(rate) - reference.value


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
    has_dropped = (value_of(rate) - value_of(baseline)) * case.direction < 0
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
    results = tuple(
        score_group(
            group,
            is_discrete=group.stratum in small and group.has_counts,
            rewards_closing=case.readings["closed_gap"] == "reward",
        )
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
        small = {g.stratum for g in groups if min(_members(g.before), _members(g.now)) < limit}
        return small, f"The scale is discrete for a group with under {limit} in either year."
    others = [group for group in groups if group.stratum != "white"]
    if not all(group.has_counts for group in others):
        return set(), "The scale is relative, as the groups' counts were not given."
    before = sum(_members(group.before) for group in others)
    now = sum(_members(group.now) for group in others)
    words = f"The non-White denominators add up to {before:,} and then {now:,}"
    if min(before, now) < limit:
        return set(GROUPS), f"{words}; under {limit} in either year, the scale is discrete."
    return set(), f"{words}; with {limit} or more in both years, the scale is relative."


def _members(rate: Rate | None) -> int:
    return (rate.denominator or 0) if rate else 0


def _redistribute(rule: Equity, results: tuple[GroupResult, ...]) -> tuple[Decimal, str]:
    """The groups that take part share all of the measure's points."""
    earned = sum((result.earned or ZERO for result in results), ZERO)
    available = sum((result.available or ZERO for result in results), ZERO)
    if not available:
        return rounded(0), "No group takes part: 0 points."
    points = rounded(Fraction(rule.points * earned) / Fraction(available))
    return points, (
        f"Points: {plain(rule.points)} x {plain(earned)} earned / {plain(available)} available "
        f"= {points}."
    )
