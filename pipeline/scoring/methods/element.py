"""A withhold element, attested as met, as not met, or by the points that it earned."""

from decimal import Decimal

from pipeline.arithmetic import plain, rounded
from pipeline.programs import Program
from pipeline.programs.rules import Element
from pipeline.scoring.case import MISSING_ATTESTATION, ZERO, Case
from pipeline.scoring.facts import YES
from pipeline.scoring.organizations import identity
from pipeline.scoring.results import Outcome


def score(case: Case, rule: Element) -> Outcome:
    available = worth(case.ledger.program, rule, case.organization, case.year)
    value = case.attested(case.measure_id)
    if isinstance(value, Decimal):
        earned, words = min(value, available), f"attested at {plain(value)} points"
    else:
        earned = available if value == YES else ZERO
        words = f"attested as {value}" if value else "not attested"
    return Outcome(
        steps=(
            f"Element {case.measure_id} is {words}: {plain(earned)} of {plain(available)} points.",
        ),
        points_earned=rounded(earned),
        points_available=available,
        warnings=(MISSING_ATTESTATION,) if value is None else (),
    )


def worth(program: Program, rule: Element, organization: str, year: int) -> Decimal:
    """The element's points for one organization, given by its identity."""
    for plan, points in rule.points_by_plan.get(year, {}).items():
        if identity(program, plan) == organization:
            return points
    return rule.points_by_year[year]
