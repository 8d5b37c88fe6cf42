"""One organization's measures in one contract, ready to be scored as they are or as if."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from pipeline.findings import Finding
from pipeline.programs.rules import SUPPLEMENTAL
from pipeline.scoring.case import Case, value_or_none
from pipeline.scoring.facts import SPECIFICATION_CHANGED, YES
from pipeline.scoring.items import can_be_left_out
from pipeline.scoring.ledger import Ledger
from pipeline.scoring.methods import METHODS
from pipeline.scoring.payouts import Account
from pipeline.scoring.results import Outcome, Payout
from pipeline.scoring.roster import Roster
from pipeline.scoring.supplement import supplement

CHANGED = Finding(
    "specification_changed",
    "A measure whose specification changed is left out of both totals, and the payout is "
    "provisional.",
)


def score_case(case: Case) -> Outcome:
    if _has_changed(case):
        return Outcome(
            steps=("Not scored: the specification changed, so the years cannot be compared.",),
            rate=value_or_none(case.at(case.year)),
            is_left_out=True,
            warnings=(CHANGED,),
        )
    return METHODS[case.measure.scoring.method](case, case.measure.scoring)


def _has_changed(case: Case) -> bool:
    row = case.ledger.attested(
        case.organization, SPECIFICATION_CHANGED, case.contract, case.measure_id
    )
    if not (row and row.value == YES and can_be_left_out(case.ledger.program)):
        return False
    # Attested for all measures, it still leaves compliance, which compares no years.
    return case.measure.has_rates or row.measure is not None


@dataclass(frozen=True)
class Scorecard:
    account: Account
    cases: dict[str, Case]

    @cached_property
    def _measured(self) -> dict[str, Outcome]:
        return {measure: score_case(case) for measure, case in self.cases.items()}

    def outcomes(self, changes: Mapping[str, Outcome] | None = None) -> dict[str, Outcome]:
        """Each measure's outcome, or the one given in its place, and then the supplement."""
        outcomes = {**self._measured, **(changes or {})}
        if rules := self.account.program.supplements:
            outcomes[SUPPLEMENTAL] = supplement(rules, list(outcomes.values()))
        return outcomes

    def payout(self, changes: Mapping[str, Outcome] | None = None) -> Payout:
        return self.account.payout(list(self.outcomes(changes).values()))


def scorecards(ledger: Ledger, roster: Roster | None = None) -> list[Scorecard]:
    roster = roster or Roster(ledger)
    cards = []
    for contract, organization in roster.entries:
        cases = {
            name: Case.of(ledger, contract, organization, name)
            for name, measure in ledger.program.contracts[contract].measures.items()
            if measure.applies_in(ledger.year)
        }
        capitation = roster.capitation.get((contract, organization))
        account = Account(ledger.basis, contract, ledger.names[organization], capitation)
        if cases:
            cards.append(Scorecard(account, cases))
    return cards
