"""What a report is made from, and the one place where that is turned into what it may show."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from pipeline import defaults
from pipeline.findings import Finding
from pipeline.reporting.shown import ShownContract, ShownMeasure, ShownPayout
from pipeline.reporting.totals import shown_payout
from pipeline.scoring import Basis, NextPoints, OtherReading, Scores
from pipeline.scoring.ledger import Ledger
from pipeline.scoring.scorecard import scorecards

COUNT_OF_PEOPLE = re.compile(
    r"(?<![\w,.$-])(\d+)((?: of (?:the )?[\d,]+)?) (?:members?|people|persons?|patients?)\b"
)


@dataclass(frozen=True)
class Report:
    """`findings` are about the data; the scores' own warnings are added to them."""

    basis: Basis
    scores: Scores
    findings: Sequence[Finding] = ()
    next_points: Sequence[NextPoints] = ()
    other_readings: Sequence[OtherReading] = ()
    as_of: date | None = None
    hide_below: int = defaults.HIDE_BELOW
    synthetic: bool = False

    @property
    def title(self) -> str:
        return self.basis.program.title or self.basis.program.name

    @property
    def who(self) -> str:
        return "Plan" if self.basis.program.organization == "plan" else "Care system"

    @property
    def marks(self) -> list[str]:
        """What a reader must know before any figure."""
        has_invented = any(benchmark.is_invented for benchmark in self.basis.facts.benchmarks)
        is_provisional = any(payout.status == "provisional" for payout in self.scores.payouts)
        marks = {
            "Synthetic data: no real members or results": self.synthetic,
            "Year to date": self.basis.year_to_date,
            "Some payouts are provisional": is_provisional,
            "Percentiles are invented": has_invented,
            self.basis.program.notice: bool(self.basis.program.notice),
        }
        return [mark for mark, applies in marks.items() if applies]

    @cached_property
    def shown_findings(self) -> list[Finding]:
        return [
            replace(finding, message=COUNT_OF_PEOPLE.sub(self._vague_if_small, finding.message))
            for finding in dict.fromkeys((*self.findings, *self.scores.warnings))
        ]

    @cached_property
    def contracts(self) -> list[ShownContract]:
        cards = {
            (card.account.contract, card.account.organization): card
            for card in scorecards(Ledger(self.basis))
        }
        scores, readings, payouts = defaultdict(list), defaultdict(list), defaultdict(list)
        for score in self.scores.points:
            scores[score.contract, score.organization].append(score)
        for row in self.other_readings:
            readings[row.contract, row.organization, row.measure].append(row)
        nearest = {(row.contract, row.organization, row.measure): row for row in self.next_points}
        for payout in self.scores.payouts:
            key = payout.contract, payout.organization
            shown = shown_payout(
                cards[key], payout, scores[key], nearest, readings, self.hide_below
            )
            payouts[payout.contract].append(shown)
        return [
            ShownContract(name, contract.title or name, tuple(payouts[name]))
            for name, contract in self.basis.program.contracts.items()
            if name in payouts
        ]

    def measures(self) -> Iterator[tuple[ShownContract, ShownPayout, ShownMeasure]]:
        for contract in self.contracts:
            for payout in contract.payouts:
                for measure in payout.measures:
                    yield contract, payout, measure

    @property
    def has_hidden_cells(self) -> bool:
        return any(measure.rests_on_hidden for _, _, measure in self.measures())

    @property
    def has_hidden_earnings(self) -> bool:
        return any(measure.is_hidden for _, _, measure in self.measures())

    def _vague_if_small(self, match: re.Match[str]) -> str:
        if 0 < int(match[1]) < self.hide_below:
            return f"fewer than {self.hide_below}{match[2]} members"
        return match[0]
