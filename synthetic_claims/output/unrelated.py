"""Everyday care that no measure looks at, to give the files the bulk of a real feed."""

import numpy as np

from synthetic_claims.arrays import Ints, Mask, Random, draw, round_together
from synthetic_claims.dates import month_end, month_start
from synthetic_claims.output.ledger import Ledger
from synthetic_claims.output.roster import Roster
from synthetic_claims.output.versions import draw_fates
from synthetic_claims.services import BELLY_PAIN, COLD, SPRAIN, Claim, Fate, lab, outpatient, visit

COMPLAINTS = [
    COLD,
    SPRAIN,
    BELLY_PAIN,
    "J02.9|462",
    "H66.90|382.9",
    "L30.9|692.9",
    "N39.0|599.0",
    "M54.2|723.1 M79.1|729.1",
    "K21.9|530.81 E66.9|278.00",
    "E78.5|272.4 E03.9|244.9 G47.00|780.52",
    "J30.9|477.9 H10.9|372.30",
    "M25.561|719.46",
]


def _ways_to_treat(complaint: str) -> dict[Claim, float]:
    return {
        visit("99213", complaint): 24,
        visit("99212", complaint, "nurse"): 6,
        visit("99214", complaint): 14,
        visit("99214 36415 85025", complaint): 8,
        visit("99213 87880", complaint, "nurse", "20"): 6,
        visit("99215 93000", complaint): 2,
        lab("80053 85025 84443", complaint): 9,
        lab("81001 87086", complaint): 4,
        visit("76705-26", complaint, "radiology", "22"): 5,
        visit("97110-GP 97140-GP 97530-GP", complaint, "therapy"): 7,
        outpatient("0300:80048 0300:85027 0402:76536 0250:", complaint): 4,
    }


CARE = {claim: odds for c in COMPLAINTS for claim, odds in _ways_to_treat(c).items()}
FATES = {Fate.PAID: 94, Fate.DENIED: 4, Fate.REJECTED: 0.7, Fate.VOIDED: 1.3}
_LINES = np.array([len(claim.lines) for claim in CARE])
MOST_DRAWS = 20


class Unrelated:
    """Spreads the lines over months by enrollment, and over people with a long tail.

    An office visit can be follow-up care, so none is put where a story has taken the diary.
    """

    def __init__(
        self,
        roster: Roster,
        rng: Random,
        months: Ints,
        lines_per_member: int,
        services: list[Claim],
    ) -> None:
        self.roster, self.rng = roster, rng
        self.numbers = np.array([services.index(claim) for claim in CARE])
        self.need = rng.lognormal(0, 1.1, len(roster.people))
        enrolled = np.array([self._enrolled(month).sum() for month in months])
        lines = round_together(enrolled / enrolled.sum() * lines_per_member * len(roster.people))
        self.lines = dict(zip(months.tolist(), lines.tolist(), strict=True))

    def _enrolled(self, month: int) -> Mask:
        people, this = self.roster.people, np.array(month)
        return (people.start <= month_end(this)) & (people.end >= month_start(this))

    def in_month(self, month: int) -> Ledger:
        parts, wanted = [], self.lines.get(month, 0)
        for _ in range(MOST_DRAWS):
            if wanted <= 0:
                break
            rows, days = self._appointments(month, wanted * 3 // 4 + 20)
            care = draw(self.rng, list(CARE.values()), len(rows))
            needed = np.cumsum(_LINES[care]) - _LINES[care] < wanted
            rows, days, care = rows[needed], days[needed], care[needed]
            fates = draw_fates(self.rng, FATES, len(rows))
            parts.append(Ledger(rows, days, self.numbers[care], fates, np.zeros_like(rows)))
            wanted -= _LINES[care].sum()
        return Ledger.join(parts)

    def _appointments(self, month: int, size: int) -> tuple[Ints, Ints]:
        weights = self.need * self._enrolled(month)
        rows = np.repeat(np.arange(len(weights)), self.rng.poisson(weights * size / weights.sum()))
        this = np.array(month)
        days = self.rng.integers(month_start(this), month_end(this) + 1, len(rows))
        cast = self.roster.people.take(rows)
        possible = cast.covered(days, days) & (days <= cast.last_day())
        kept = self.rng.permutation(
            np.flatnonzero(possible & self.roster.diary.free(rows, days, days))
        )
        return rows[kept], days[kept]
