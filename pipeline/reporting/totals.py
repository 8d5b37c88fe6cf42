"""An organization's payout as a report may show it.

A total less its shown parts is the hidden part. So where a measure's earnings are hidden, the
total is given as the range that the shown measures leave open, which tells nothing more.
"""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import TypeVar

from pipeline.programs import rules
from pipeline.reporting.hiding import Screen
from pipeline.reporting.shown import ShownMeasure, ShownPayout, Span
from pipeline.scoring import NextPoints, OtherReading, Payout, Score
from pipeline.scoring.case import ZERO
from pipeline.scoring.results import Outcome
from pipeline.scoring.scorecard import Scorecard

TOP_PERCENTILE = Decimal(100)
MAY_BE_DROPPED = "A hidden measure may have been dropped. Its points are counted as available here."
Place = tuple[str, str, str]
Row = TypeVar("Row", Score, ShownMeasure)


def shown_payout(
    card: Scorecard,
    payout: Payout,
    scores: list[Score],
    next_points: Mapping[Place, NextPoints],
    other_readings: Mapping[Place, list[OtherReading]],
    limit: int,
) -> ShownPayout:
    measured = [score for score in scores if score.measure in card.cases]
    measures = [
        Screen(card.cases[score.measure], score, card.cases.values(), limit).shown()
        for score in measured
    ]
    hidden = [score for score, shown in zip(measured, measures, strict=True) if shown.is_hidden]
    droppable = {s.measure: full for s in hidden if (full := _if_not_dropped(card, s)) is not None}
    if droppable:
        # Whether a measure was dropped shows in the points available, and in each point's worth.
        hidden = [_with_available(score, droppable) for score in hidden]
        measures = [_without_worth(_with_available(each, droppable)) for each in measures]
    # Under a cap, what one measure would gain depends on the total, and so tells it.
    elif not (hidden and _has_cap(card)):
        measures = [_with_what_ifs(each, payout, next_points, other_readings) for each in measures]
    measures += [_supplement(s, bool(hidden)) for s in scores if s.measure not in card.cases]
    least = most = payout
    if hidden:
        least = card.payout({score.measure: _at_least(score) for score in hidden})
        most = card.payout({score.measure: _at_most(card, score) for score in hidden})
    is_open = any(score.payment is not None for score in hidden)
    return ShownPayout(
        organization=payout.organization,
        status=payout.status,
        points_earned=_span(least.points_earned, most.points_earned),
        points_available=least.points_available,
        withheld=payout.withheld,
        returned=_span(least.returned, most.returned),
        payments=_span(least.payments, None if is_open else most.payments),
        amount=_span(least.amount, None if is_open else most.amount),
        explanation=MAY_BE_DROPPED if droppable else "" if hidden else payout.explanation,
        measures=tuple(measures),
    )


def _if_not_dropped(card: Scorecard, score: Score) -> Decimal | None:
    """The points of a measure that is dropped when it misses with a small numerator."""
    rule = card.cases[score.measure].measure.scoring
    return rule.points if isinstance(rule, rules.Reduction) and rule.dropped_below else None


def _with_available(row: Row, available: Mapping[str, Decimal]) -> Row:
    return replace(row, points_available=available.get(row.measure, row.points_available))


def _without_worth(measure: ShownMeasure) -> ShownMeasure:
    return measure if measure.points_available is None else replace(measure, amount=None)


def _has_cap(card: Scorecard) -> bool:
    program = card.account.program
    if program.supplements or program.loss_cap_percent_of(card.account.contract) is not None:
        return True
    return any(isinstance(case.measure.scoring, rules.Tiers) for case in card.cases.values())


def _with_what_ifs(
    measure: ShownMeasure,
    payout: Payout,
    next_points: Mapping[Place, NextPoints],
    other_readings: Mapping[Place, list[OtherReading]],
) -> ShownMeasure:
    """How a score would move says much about the cells that it rests on."""
    if measure.rests_on_hidden:
        return measure
    place = payout.contract, payout.organization, measure.measure
    readings = tuple(other_readings.get(place, ()))
    return replace(measure, next_points=next_points.get(place), other_readings=readings)


def _supplement(score: Score, is_hidden: bool) -> ShownMeasure:
    return ShownMeasure(
        measure=score.measure,
        title="Supplemental payout",
        method=score.method,
        per=100,
        lower_is_better=False,
        points_earned=None if is_hidden else score.points_earned,
        points_available=score.points_available,
        amount=None if is_hidden else score.amount,
        steps=() if is_hidden else score.steps,
        rests_on_hidden=is_hidden,
        is_hidden=is_hidden,
    )


def _at_least(score: Score) -> Outcome:
    if score.payment is not None:
        return Outcome(steps=(), payment=ZERO)
    return Outcome(steps=(), points_earned=ZERO, points_available=score.points_available)


def _at_most(card: Scorecard, score: Score) -> Outcome:
    rule = card.cases[score.measure].measure.scoring
    if not isinstance(rule, rules.Tiers):
        return replace(_at_least(score), points_earned=score.points_available)
    return replace(
        _at_least(score), points_earned=rule.points * rule.top_share, percentile_met=TOP_PERCENTILE
    )


def _span(least: Decimal | None, most: Decimal | None) -> Span | None:
    return None if least is None else Span(least, most)
