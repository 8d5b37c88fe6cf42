"""One organization's measure: all that a scoring method may look at."""

from decimal import Decimal
from typing import NamedTuple

from pipeline.findings import Finding
from pipeline.programs import Measure
from pipeline.rates import OVERALL, Rate
from pipeline.scoring.ledger import Cells, Ledger
from pipeline.scoring.results import Outcome
from pipeline.scoring.wording import with_counts

ZERO = Decimal(0)


def value_or_none(rate: Rate | None) -> Decimal | None:
    return rate.value if rate else None


def quote(rate: Rate) -> str:
    return with_counts(rate, rate.value)


class Case(NamedTuple):
    """`organization` is an identity, and `cells` are its rates by year and stratum."""

    ledger: Ledger
    contract: str
    organization: str
    measure_id: str
    measure: Measure
    cells: Cells
    readings: dict[str, str]
    year: int
    baseline_year: int
    # The sign of a change for the better.
    direction: int

    @classmethod
    def of(cls, ledger: Ledger, contract: str, organization: str, measure_id: str) -> "Case":
        measure = ledger.program.measure(contract, measure_id)
        cells = ledger.cells(contract, organization, measure_id)
        years = ledger.year, ledger.program.baseline_year(measure, ledger.year)
        direction = -1 if measure.lower_is_better else 1
        place = contract, organization, measure_id
        return cls(ledger, *place, measure, cells, ledger.readings, *years, direction)

    def at(self, year: int, stratum: str = OVERALL) -> Rate | None:
        """A rate, if anyone is in it."""
        rate = self.cells.get((year, stratum))
        return rate if rate and rate.has_members else None

    def baseline(self, stratum: str = OVERALL) -> Rate | None:
        year = self.baseline_year
        return self.at(year, stratum) if year < self.year else None

    def is_given(self, year: int) -> bool:
        return self.ledger.is_given(self.contract, self.organization, self.measure_id, year)

    def earlier(self, year: int) -> str:
        """An earlier year's overall rate in words, with where it comes from."""
        source = "published " if self.is_given(year) else ""
        return f"the {source}{year} rate of {quote(self.cells[year, OVERALL])}"

    def all_rates(self, year: int, *, with_given: bool = False) -> list[Rate]:
        """Every organization's overall rate, with this one's as this case has it."""
        rates = self.ledger.overall_rates(
            self.contract, self.measure_id, year, with_given=with_given
        )
        if (own := self.at(year)) and (with_given or not self.is_given(year)):
            rates = rates | {self.organization: own}
        return list(rates.values())

    def attested(self, item: str, organization: str | None = None) -> str | Decimal | None:
        who = organization or self.organization
        row = self.ledger.attested(who, item, self.contract, self.measure_id)
        return row.value if row else None

    def attested_number(self, item: str) -> Decimal | None:
        value = self.attested(item)
        return value if isinstance(value, Decimal) else None

    def with_cells(self, changes: Cells) -> "Case":
        return self._replace(cells=self.cells | changes)


MISSING_ATTESTATION = Finding(
    "missing_attestation",
    "An item that is not attested earns nothing. Add it to the attestation table.",
)
NO_COUNTS = Finding(
    "no_counts",
    "A rule that turns on counts could not be applied to a rate alone. "
    "Give the numerator and the denominator.",
)


def no_members(case: Case, *, offers_points: bool = True) -> Outcome:
    """Without members nothing is owed for each, so only lost points make a payout provisional."""
    reason = f"Not scored: no overall {case.year} rate was given, or no member is in it."
    if not offers_points:
        return Outcome(steps=(reason,))
    warning = Finding(
        "no_members",
        "A measure with no members is left out of both totals, and the payout is provisional.",
    )
    return Outcome(steps=(reason,), is_left_out=True, warnings=(warning,))


def no_baseline(case: Case, rate: Rate, years: str = "") -> Outcome:
    wanted = years or str(case.baseline_year)
    warning = Finding(
        "no_baseline",
        "A measure with no baseline is left out, and the payout is provisional. Add the earlier "
        "year to the data, or give baselines in a program file.",
    )
    return Outcome(
        steps=(f"Not scored: there is no {wanted} rate to compare {quote(rate)} with.",),
        rate=rate.value,
        is_left_out=True,
        warnings=(warning,),
    )


def no_counts(rate: Rate) -> Outcome:
    return Outcome(
        steps=(f"Not scored: the payment is for each member, and {quote(rate)} has no counts.",),
        rate=rate.value,
        is_left_out=True,
        warnings=(NO_COUNTS,),
    )
