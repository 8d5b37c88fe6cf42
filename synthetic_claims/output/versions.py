"""The records that each fate of a claim leaves in the feed: originals, replacements and voids."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from synthetic_claims.arrays import Ints, Random, draw, expand
from synthetic_claims.output.columns import dates, ids, labels
from synthetic_claims.output.ledger import Ledger
from synthetic_claims.services import Fate

MISTAKE = 0
"""The number, in any list of services, of one that no measure counts."""

STATUSES = ["paid", "denied", "rejected"]
PAID, DENIED, REJECTED = range(3)
FREQUENCIES = [None, "7", "8"]
ORIGINAL, REPLACES, VOIDS = range(3)
IN_TURN, ON_DEADLINE, DAY_AFTER_DEADLINE = range(3)
IDS_PER_CLAIM = 3
FIRST_CLAIM_ID = 10_000_000_000


class Version(NamedTuple):
    real: bool = True  # else it bills the mistake
    claim: int = 0  # which of the claim's ids; a replacement or void refers to the one before
    turn: int = 0  # order of arrival
    action: int = ORIGINAL
    status: int = PAID
    arrives: int = IN_TURN


WRONG = Version(real=False)
VERSIONS = {
    Fate.PAID: [Version()],
    Fate.CORRECTED: [WRONG, Version(True, 1, 1, REPLACES)],
    Fate.CORRECTED_TWICE: [WRONG, Version(False, 1, 1, REPLACES), Version(True, 2, 2, REPLACES)],
    Fate.RESENT: [WRONG, Version(turn=1)],
    Fate.REPEATED: [Version(), Version()],
    Fate.DENIED: [Version(status=DENIED)],
    Fate.REJECTED: [Version(status=REJECTED)],
    Fate.VOIDED: [Version(), Version(True, 1, 1, VOIDS)],
    Fate.REPLACED: [Version(), Version(False, 1, 1, REPLACES)],
    Fate.OVERWRITTEN: [Version(), Version(False, turn=1)],
    Fate.JUST_IN_TIME: [Version(arrives=ON_DEADLINE)],
    Fate.LATE: [Version(arrives=DAY_AFTER_DEADLINE)],
    Fate.VOIDED_LATE: [Version(), Version(True, 1, 1, VOIDS, arrives=DAY_AFTER_DEADLINE)],
}
_COUNTS = np.array([len(VERSIONS[fate]) for fate in Fate])
_TABLE = np.array([version for fate in Fate for version in VERSIONS[fate]], np.int64)

# What befalls a claim whose story does not care.
HARMLESS = {Fate.PAID: 96, Fate.CORRECTED: 2.5, Fate.RESENT: 1, Fate.REPEATED: 0.5}


@dataclass(frozen=True)
class Records:
    """One row for each version received; `source` is its row in the ledger."""

    source: Ints
    service: Ints
    claim_id: pa.Array
    status: dict[str, pa.Array]


def draw_fates(rng: Random, odds: dict[Fate, float], size: int) -> Ints:
    return np.array(list(odds), np.int64)[draw(rng, list(odds.values()), size)]


def records(ledger: Ledger, rng: Random, claims_before: int, extracted: int) -> Records:
    fate = np.where(ledger.fate == Fate.PAID, draw_fates(rng, HARMLESS, len(ledger)), ledger.fate)
    source, number = expand(_COUNTS[fate])
    versions = _TABLE[(np.cumsum(_COUNTS) - _COUNTS)[fate[source]] + number]
    real, claim, turn, action, status, arrives = versions.T
    lag = np.minimum(4 + rng.exponential(16, len(ledger)), 75).astype(np.int64)
    received = np.where(
        arrives == IN_TURN,
        (ledger.day + lag)[source] + 17 * turn,
        ledger.deadline[source] + (arrives == DAY_AFTER_DEADLINE),
    )
    claim_id = FIRST_CLAIM_ID + (claims_before + source) * IDS_PER_CLAIM + claim
    sent = received <= extracted
    return Records(
        source[sent],
        np.where(real, ledger.service[source], MISTAKE)[sent],
        ids(claim_id[sent]),
        {
            "claim_status": labels(STATUSES, status[sent]),
            "claim_frequency_code": labels(FREQUENCIES, action[sent]),
            "original_claim_id": ids(claim_id[sent] - 1, action[sent] != ORIGINAL),
            "received_date": dates(received[sent]),
        },
    )
