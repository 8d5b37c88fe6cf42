"""How rates move after the baseline year: some plans improve, some stall and some slip."""

from dataclasses import dataclass

import numpy as np

from synthetic_claims.arrays import Floats
from synthetic_claims.people import RACES
from synthetic_claims.targets import Target

# By the scored year: the gain in percentage points, and the share of its gap to the statewide
# rate that a lagging group closes. Plans take turns down this list, measure by measure.
COURSES = np.array(
    [(6.5, 0.0), (0.0, 0.0), (2.5, 0.2), (-2.5, 0.0), (4.5, 0.1), (1.2, 0.15), (3.5, 0.0)]
)
LEAD = 0.04  # how far above the statewide rate the best plan lifts every group


@dataclass(frozen=True)
class Outlook:
    """A measure's target in any year. `turn` is where its first plan starts in `COURSES`."""

    baseline: Target
    baseline_year: int
    scored_year: int
    turn: int = 0

    def at(self, year: int) -> Target:
        progress = (year - self.baseline_year) / (self.scored_year - self.baseline_year)
        change = self._final_rates() - self.baseline.rate
        return self.baseline.with_rate(self.baseline.rate + change * min(max(progress, 0), 1))

    def _courses(self) -> tuple[Floats, Floats]:
        plan = np.arange(len(self.baseline.rate)) // RACES
        course = COURSES[(plan + self.turn) % len(COURSES)]
        return course[:, 0] / 100, course[:, 1]

    def _final_rates(self) -> Floats:
        rate, denominator = self.baseline.rate, self.baseline.denominator
        gain, closes = self._courses()
        if not self.baseline.stratified:
            return rate + gain
        statewide = np.average(rate, weights=denominator)
        final = rate + gain + closes * np.maximum(statewide - rate, 0)
        met = (rate * denominator).reshape(-1, RACES).sum(axis=1)
        best = np.argmax(met / np.maximum(self.baseline.totals(), 1))
        leads = np.arange(len(rate)) // RACES == best
        return np.where(leads, np.maximum(final, statewide + LEAD), final)


@dataclass(frozen=True)
class UsageOutlook(Outlook):
    """For rates of use, which move by a share of themselves: `pace` percent for each point."""

    pace: float = -1.0

    def _final_rates(self) -> Floats:
        return self.baseline.rate * (1 + self.pace * self._courses()[0])
