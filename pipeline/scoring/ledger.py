"""A basis, indexed once, so that a measure can be scored many times over at little cost."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from pipeline.rates import OVERALL, Rate, RateKey
from pipeline.scoring.baselines import given_baselines, own_references, printed_references
from pipeline.scoring.basis import Basis
from pipeline.scoring.facts import Attestation, Benchmark
from pipeline.scoring.organizations import identity, reported_as

Cells = dict[tuple[int, str], Rate]
Place = tuple[str, str, str]


class Ledger:
    """Organizations are filed by identity; `names` gives the spelling they are reported under."""

    def __init__(self, basis: Basis) -> None:
        self.basis = basis
        self.program = program = basis.program
        self.year = basis.year
        self.readings = basis.readings_in_force
        self.names = self._names()
        self.own_references = {} if basis.baseline == "computed" else own_references(program)
        self.printed_references = printed_references(program)

        self._measured: dict[Place, Cells] = defaultdict(dict)
        self._overall: dict[tuple[str, str, int], dict[str, Rate]] = defaultdict(dict)
        for key, rate in sorted(basis.rates.items()):
            organization = identity(program, key.organization)
            self._measured[key.contract, organization, key.measure][key.year, key.stratum] = rate
            if key.stratum == OVERALL and rate.has_members:
                self._overall[key.contract, key.measure, key.year][organization] = rate

        self._given: dict[Place, Cells] = defaultdict(dict)
        self._given_overall: dict[tuple[str, str, int], dict[str, Rate]] = defaultdict(dict)
        given = {} if basis.baseline == "computed" else given_baselines(program)
        for key, rate in given.items():
            if key.year < self.year:
                self._given[key[:3]][key.year, key.stratum] = rate
                if key.stratum == OVERALL and rate.has_members:
                    self._given_overall[key.contract, key.measure, key.year][key[1]] = rate

        self._attested: dict[tuple[str, str], list[Attestation]] = defaultdict(list)
        for row in basis.facts.attestations:
            if row.year == self.year:
                self._attested[identity(program, row.organization), row.item].append(row)

        self._benchmarks: dict[tuple[str, int], list[Benchmark]] = defaultdict(list)
        for benchmark in basis.facts.benchmarks:
            self._benchmarks[benchmark.measure, benchmark.year].append(benchmark)

    def cells(self, contract: str, organization: str, measure: str) -> Cells:
        """An organization's rates by year and stratum, with the baselines that are in force."""
        place = contract, organization, measure
        given = self._given.get(place, {})
        years = {year for year, stratum in given if stratum == OVERALL}
        # A published table is taken whole: a group that it lacks has no baseline.
        whole = years & {year for year, stratum in given if stratum != OVERALL}
        if self.basis.baseline == "published":
            whole.add(
                self.program.baseline_year(self.program.measure(contract, measure), self.year)
            )
        kept = {
            (year, stratum): rate
            for (year, stratum), rate in self._measured.get(place, {}).items()
            if year == self.year or (year < self.year and year not in whole)
        }
        return kept | given

    def is_given(self, contract: str, organization: str, measure: str, year: int) -> bool:
        return (year, OVERALL) in self._given.get((contract, organization, measure), {})

    def overall_rates(
        self, contract: str, measure: str, year: int, *, with_given: bool
    ) -> dict[str, Rate]:
        """Every organization's overall rate, by its identity."""
        measured = self._overall.get((contract, measure, year), {})
        given = self._given_overall.get((contract, measure, year), {})
        return measured | given if with_given else measured

    def attested(
        self, organization: str, item: str, contract: str, measure: str
    ) -> Attestation | None:
        """The most specific attestation that covers a contract's measure."""
        covering = [
            row
            for row in self._attested.get((organization, item), ())
            if row.contract in (None, contract) and row.measure in (None, measure)
        ]
        return max(covering, key=lambda row: (bool(row.measure), bool(row.contract)), default=None)

    def benchmarks(self, contract: str, measure: str, year: int) -> dict[Decimal, Benchmark]:
        """By percentile. A contract's own benchmark outranks one given for all."""
        rows = self._benchmarks.get((measure, year), ())
        return {
            row.percentile: row
            for scope in (None, contract)
            for row in rows
            if row.contract == scope
        }

    def scored_keys(self) -> Iterator[RateKey]:
        return (key for key in self.basis.rates if key.year == self.year)

    def _names(self) -> dict[str, str]:
        facts = self.basis.facts
        in_facts = [
            row.organization
            for table in (facts.attestations, facts.capitation, facts.requests)
            for row in table
        ]
        in_rates = {key.organization for key in self.basis.rates}
        # The rates' spelling comes last, and wins, so that all output files agree.
        chosen = reported_as(self.program, in_facts).values()
        return {identity(self.program, name): name for name in (*chosen, *sorted(in_rates))}
