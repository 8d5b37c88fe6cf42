"""A price for each valid reward request, up to a yearly limit for each patient."""

from pipeline.arithmetic import dollars, rounded
from pipeline.programs.rules import Requests
from pipeline.scoring.case import ZERO, Case
from pipeline.scoring.organizations import identity
from pipeline.scoring.results import Outcome


def score(case: Case, rule: Requests) -> Outcome:
    by_patient = [
        count
        for clinic in case.ledger.basis.facts.requests
        if clinic.year == case.year
        and identity(case.ledger.program, clinic.organization) == case.organization
        for count in clinic.valid_by_patient
    ]
    uncapped = sum(by_patient) * rule.price
    payment = rounded(sum((min(n * rule.price, rule.most_per_patient) for n in by_patient), ZERO))
    steps = [f"Valid requests: {sum(by_patient):,} x {dollars(rule.price)} = {dollars(uncapped)}."]
    if payment < uncapped:
        limit = dollars(rule.most_per_patient)
        steps.append(f"With at most {limit} a patient a year, {dollars(payment)} is paid.")
    return Outcome(
        steps=tuple(steps), payment=payment, other_counts=(sum(by_patient), len(by_patient))
    )
