"""Points on top, for a plan with enough measures at a national percentile."""

from collections.abc import Sequence
from decimal import Decimal

from pipeline.programs.rules import Supplement
from pipeline.scoring.case import ZERO
from pipeline.scoring.results import Outcome
from pipeline.scoring.wording import figure, ordinal


def supplement(rules: Sequence[Supplement], measures: Sequence[Outcome]) -> Outcome:
    """The first supplement that the plan meets, if its measures leave something to earn."""
    earned = sum((measure.points_earned or ZERO for measure in measures), ZERO)
    available = sum((measure.points_available or ZERO for measure in measures), ZERO)
    steps = [f"The measures earn {figure(earned)} of {figure(available)}."]
    if earned >= available:
        return _outcome(ZERO, *steps, "That leaves nothing for a supplement to add.")
    ranks = [measure.percentile_met for measure in measures if measure.percentile_met is not None]
    for rule in rules:
        count = sum(rank >= rule.percentile for rank in ranks)
        steps.append(
            f"Measures at or above the {ordinal(rule.percentile)} percentile: {count}, with "
            f"{rule.measures} needed."
        )
        if count >= rule.measures:
            return _outcome(rule.points, *steps, f"That adds {figure(rule.points)}.")
    return _outcome(ZERO, *steps, "No supplement is earned.")


def _outcome(points: Decimal, *steps: str) -> Outcome:
    return Outcome(steps=steps, points_earned=points, points_available=ZERO)
