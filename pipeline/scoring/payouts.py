"""From an organization's points to its dollars."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from pipeline.arithmetic import divided, dollars, plain
from pipeline.programs import Program
from pipeline.scoring.basis import Basis
from pipeline.scoring.case import ZERO
from pipeline.scoring.results import Outcome, Payout, Status
from pipeline.scoring.wording import figure


@dataclass(frozen=True)
class Account:
    """One organization in one contract. `capitation` is net of excluded amounts."""

    basis: Basis
    contract: str
    organization: str
    capitation: Decimal | None

    @property
    def program(self) -> Program:
        return self.basis.program

    def payout(self, outcomes: Sequence[Outcome]) -> Payout:
        available = _total(outcome.points_available for outcome in outcomes)
        total = _total(outcome.points_earned for outcome in outcomes)
        payments = _total(outcome.payment for outcome in outcomes)
        earned = withheld = returned = None
        steps = []
        if total is not None and available is not None:
            earned = min(total, available)
            if earned < total:
                steps.append(f"Points of {figure(total)} are capped at {figure(available)}.")
        if self._has_withhold:
            withheld, returned, words = self._withhold(earned, available)
            steps += words
        if payments is not None:
            steps.append(f"Payments for members and services add up to {dollars(payments)}.")
        lacks_withhold = bool(available) and returned is None and payments is not None
        status = self._status(outcomes, lacks_withhold)
        return Payout(
            self.contract,
            self.organization,
            self.basis.year,
            earned,
            available,
            withheld,
            returned,
            payments,
            status,
            " ".join(steps),
        )

    def worth(self, points: Decimal | None, payout: Payout) -> Decimal | None:
        """The dollars that some points return, before any cap."""
        if points is None:
            return None
        return self._worth(points, payout.points_available, payout.withheld)

    def _worth(
        self, points: Decimal, available: Decimal | None, withheld: Decimal | None
    ) -> Decimal | None:
        if self.capitation is None or withheld is None or not available:
            return None
        if self.program.points_are == "percent_of_capitation":
            return divided(self.capitation * points, 100)
        return divided(withheld * points, available)

    @cached_property
    def _has_withhold(self) -> bool:
        measures = self.program.contracts[self.contract].measures.values()
        return any(m.offers_points and m.applies_in(self.basis.year) for m in measures)

    def _withhold(
        self, earned: Decimal | None, available: Decimal | None
    ) -> tuple[Decimal | None, Decimal | None, list[str]]:
        is_direct = self.program.points_are == "percent_of_capitation"
        percent = self.program.withhold_percent_of(self.contract)
        if percent is None and is_direct:
            percent = available
        if percent is None:
            return None, None, ["The program file gives no withhold_percent, so no dollars."]
        if self.capitation is None:
            return None, None, ["No capitation was given, so the withhold has no dollars."]
        withheld = divided(self.capitation * percent, 100)
        net = dollars(self.capitation)
        steps = [f"Withheld: {plain(percent)}% of {net} = {dollars(withheld)}."]
        returned = None if earned is None else self._worth(earned, available, withheld)
        if returned is None or earned is None or available is None:
            return withheld, None, [*steps, "No points are available to return it by."]
        if is_direct:
            steps.append(f"Returned: {figure(earned)}% of {net} = {dollars(returned)}.")
        else:
            share = f"{figure(earned)} / {plain(available)}"
            steps.append(f"Returned: {dollars(withheld)} x {share} = {dollars(returned)}.")
        returned, limits = self._within_limits(returned, withheld)
        return withheld, returned, steps + limits

    def _within_limits(self, returned: Decimal, withheld: Decimal) -> tuple[Decimal, list[str]]:
        if returned > withheld:
            return withheld, ["No more than the withhold is returned."]
        cap = self.program.loss_cap_percent_of(self.contract)
        if cap is not None and returned < (least := divided(withheld * (100 - cap), 100)):
            return least, [f"The loss is capped at {plain(cap)}%, so {dollars(least)} is returned."]
        return returned, []

    def _status(self, outcomes: Sequence[Outcome], lacks_withhold: bool) -> Status:
        if self.basis.year_to_date:
            return "year to date"
        is_partial = lacks_withhold or any(outcome.is_left_out for outcome in outcomes)
        return "provisional" if is_partial else "final"


def _total(values: Iterable[Decimal | None]) -> Decimal | None:
    given = [value for value in values if value is not None]
    return sum(given, ZERO) if given else None
