"""What scoring needs besides rates: attestations, capitation, benchmarks and reward requests."""

from dataclasses import dataclass
from decimal import Decimal

from pipeline.findings import Finding
from pipeline.programs.names import fold

RISK_FACTOR = "risk_factor"
SPECIFICATION_CHANGED = "specification_changed"
TRANSITION_DAYS = "shra_transition_days"
YES, NO = "yes", "no"


@dataclass(frozen=True)
class Attestation:
    """A word or a number. Without a contract or a measure, it holds for all."""

    organization: str
    year: int
    item: str
    value: str | Decimal
    contract: str | None = None
    measure: str | None = None


@dataclass(frozen=True)
class Capitation:
    """A payment to a plan, net of the amounts that are not withheld from."""

    organization: str
    year: int
    net_amount: Decimal
    contract: str | None = None


@dataclass(frozen=True)
class Benchmark:
    measure: str
    year: int
    percentile: Decimal
    rate: Decimal
    contract: str | None = None
    is_invented: bool = False


@dataclass(frozen=True)
class ClinicRequests:
    """A clinic's reward requests in a year: how many valid ones each patient has, without ids."""

    organization: str
    year: int
    valid_by_patient: tuple[int, ...]


@dataclass(frozen=True)
class Facts:
    attestations: tuple[Attestation, ...] = ()
    capitation: tuple[Capitation, ...] = ()
    benchmarks: tuple[Benchmark, ...] = ()
    requests: tuple[ClinicRequests, ...] = ()
    warnings: tuple[Finding, ...] = ()

    def transition_days(self) -> list[tuple[str, str | None, int, int]]:
        """Folded organization, contract, year and the days approved for an initial assessment."""
        return [
            (fold(row.organization), row.contract, row.year, int(row.value))
            for row in self.attestations
            if row.item == TRANSITION_DAYS
        ]
