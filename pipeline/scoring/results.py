"""What scoring gives back."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from pipeline.findings import Finding
from pipeline.rates import Rate

Status = Literal["final", "provisional", "year to date"]


@dataclass(frozen=True)
class Yardstick:
    """A rate that many are held against: a statewide reference, or a percentile.

    `parts` are the organizations' rates that it was computed from, and so could give away.
    """

    value: Decimal
    source: str
    parts: tuple[Rate, ...] = ()


@dataclass(frozen=True)
class GroupResult:
    """One race or ethnicity group in a stratified measure. A gap above 0 is a disparity."""

    stratum: str
    baseline_gap: Decimal | None
    gap: Decimal | None
    explanation: str = ""
    earned: Decimal | None = None
    available: Decimal | None = None


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """What a method makes of one measure.

    The explanation is kept in parts, so that a report can leave out just those that give a small
    group away: `steps` quote no group's figures, and `group_totals` quote sums over the groups.
    """

    steps: tuple[str, ...]
    groups: tuple[GroupResult, ...] = ()
    group_totals: tuple[str, ...] = ()
    points_earned: Decimal | None = None
    points_available: Decimal | None = None
    payment: Decimal | None = None
    baseline_rate: Decimal | None = None
    rate: Decimal | None = None
    target: Decimal | None = None
    # The earlier years that were read, beginning with the one that `baseline_rate` is of.
    earlier_years: tuple[int, ...] = ()
    yardsticks: tuple[Yardstick, ...] = ()
    # Counts that the payment rests on and that are in no rate.
    other_counts: tuple[int, ...] = ()
    percentile_met: Decimal | None = None
    is_left_out: bool = False
    warnings: tuple[Finding, ...] = ()

    @property
    def explanation(self) -> str:
        by_group = (group.explanation for group in self.groups if group.explanation)
        return " ".join((*self.steps, *by_group, *self.group_totals))


@dataclass(frozen=True, kw_only=True)
class Score(Outcome):
    """A row of points.csv. `returned` is the measure's part of the withhold."""

    contract: str
    organization: str
    measure: str
    year: int
    method: str
    returned: Decimal | None = None

    @property
    def amount(self) -> Decimal | None:
        return self.returned if self.payment is None else self.payment


@dataclass(frozen=True)
class Payout:
    """A row of payouts.csv: the withhold that is returned, plus per-member payments."""

    contract: str
    organization: str
    year: int
    points_earned: Decimal | None
    points_available: Decimal | None
    withheld: Decimal | None
    returned: Decimal | None
    payments: Decimal | None
    status: Status
    explanation: str

    @property
    def amount(self) -> Decimal | None:
        if self.returned is None or self.payments is None:
            return self.payments if self.returned is None else self.returned
        return self.returned + self.payments


@dataclass(frozen=True)
class Scores:
    points: list[Score]
    payouts: list[Payout]
    warnings: list[Finding]
