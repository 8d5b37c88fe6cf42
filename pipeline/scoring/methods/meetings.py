"""Points for each meeting that was held, and for each that met a further condition."""

from decimal import Decimal

from pipeline.arithmetic import plain, rounded
from pipeline.programs.rules import Meetings
from pipeline.scoring.case import MISSING_ATTESTATION, ZERO, Case
from pipeline.scoring.results import Outcome


def score(case: Case, rule: Meetings) -> Outcome:
    counts = {item: case.attested_number(item) for item in (rule.held, *rule.points_each)}
    most = min(counts[rule.held] or ZERO, Decimal(rule.most))
    steps = [f"Each item counts for at most {rule.most} meetings, and at most those held."]
    total = ZERO
    for item, each in rule.points_each.items():
        count = counts[item]
        counted = min(count or ZERO, most)
        total += counted * each
        attested = "not attested" if count is None else plain(count)
        product = f"{plain(counted)} x {plain(each)} = {plain(counted * each)}"
        steps.append(f"Item {item} is {attested}: {product}.")
    earned = rounded(min(total, rule.points))
    return Outcome(
        steps=(*steps, f"Together: {earned} of {plain(rule.points)} points."),
        points_earned=earned,
        points_available=rule.points,
        warnings=(MISSING_ATTESTATION,) if None in counts.values() else (),
    )
