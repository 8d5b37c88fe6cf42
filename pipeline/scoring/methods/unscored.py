"""A measure that is shown and earns nothing."""

from pipeline.programs.rules import Unscored
from pipeline.scoring.case import Case, value_or_none
from pipeline.scoring.results import Outcome


def score(case: Case, rule: Unscored) -> Outcome:
    return Outcome(
        steps=("For information: the measure carries no points and no payment.",),
        baseline_rate=value_or_none(case.baseline()),
        rate=value_or_none(case.at(case.year)),
        earlier_years=(case.baseline_year,),
    )
