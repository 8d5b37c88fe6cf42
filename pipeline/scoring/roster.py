"""Who is scored in which contract, and on how much capitation."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from difflib import get_close_matches

from pipeline.findings import Finding
from pipeline.programs import rules
from pipeline.scoring.items import item_uses
from pipeline.scoring.ledger import Ledger
from pipeline.scoring.organizations import identity

Entry = tuple[str, str]


class Roster:
    """`entries` are pairs of contract and organization identity, in the order of the output."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._with_rates = {
            (key.contract, self._identity(key.organization)) for key in ledger.scored_keys()
        }
        known = self._with_rates | set(self._with_requests())
        known |= self._with_attestations(known)
        order = list(ledger.program.contracts)
        self.entries: list[Entry] = sorted(
            (entry for entry in known if entry[0] in order),
            key=lambda entry: (order.index(entry[0]), ledger.names[entry[1]].casefold(), entry[1]),
        )
        self.capitation: dict[Entry, Decimal] = {}
        self.warnings = [*self._assign_capitation(), *self._unmatched_attestations()]

    def _identity(self, name: str) -> str:
        return identity(self._ledger.program, name)

    def _with_requests(self) -> Iterator[Entry]:
        ledger = self._ledger
        for contract, _, measure in ledger.program.measures(ledger.year):
            if isinstance(measure.scoring, rules.Requests):
                for clinic in ledger.basis.facts.requests:
                    if clinic.year == ledger.year:
                        yield contract, self._identity(clinic.organization)

    def _with_attestations(self, known: set[Entry]) -> set[Entry]:
        """An item of several contracts, attested for all, does not invent a plan's contracts."""
        ledger = self._ledger
        uses = [use for use in item_uses(ledger.program, ledger.year) if use.earns]
        certain: set[Entry] = set()
        possible: set[Entry] = set()
        for row in ledger.basis.facts.attestations:
            entries = {
                (use.contract, self._identity(row.organization))
                for use in uses
                if (row.year, row.item) == (ledger.year, use.item)
                and row.contract in (None, use.contract)
                and row.measure in (None, use.measure_id)
            }
            (certain if len(entries) == 1 else possible).update(entries)
        paid = {
            (row.contract, self._identity(row.organization))
            for row in ledger.basis.facts.capitation
            if row.year == ledger.year
        }
        certain |= {entry for entry in possible if entry in paid}
        placed = {organization for _, organization in known | certain}
        return certain | {entry for entry in possible if entry[1] not in placed}

    def _assign_capitation(self) -> list[Finding]:
        contracts = defaultdict(list)
        for contract, organization in self.entries:
            contracts[organization].append(contract)
        warnings = set()
        for row in self._ledger.basis.facts.capitation:
            if row.year != self._ledger.year:
                continue
            organization = self._identity(row.organization)
            fits = [name for name in contracts[organization] if row.contract in (None, name)]
            if len(fits) == 1:
                entry = fits[0], organization
                self.capitation[entry] = self.capitation.get(entry, Decimal(0)) + row.net_amount
            else:
                warnings.add(self._unused_capitation(organization, row.contract, fits))
        return sorted(warnings, key=str)

    def _unused_capitation(
        self, organization: str, contract: str | None, fits: list[str]
    ) -> Finding:
        start = f"Capitation for '{self._ledger.names[organization]}' was not used"
        if fits:
            return Finding(
                "ambiguous_capitation",
                f"{start}: it names no contract, and could be for {' or '.join(fits)}. "
                "Fill in the contract column.",
            )
        scored = {entry[1] for entry in self.entries}
        if organization in scored:
            return Finding("unused_capitation", f"{start}: it is not scored in {contract}.")
        return Finding(
            "unknown_organization",
            f"{start}: nobody of that name is scored. {self._nearest(organization, scored)}",
        )

    def _unmatched_attestations(self) -> Iterator[Finding]:
        ledger = self._ledger
        with_rates = {organization for _, organization in self._with_rates}
        conditions = {
            self._identity(measure.scoring.only_if.organization)
            for _, _, measure in ledger.program.measures()
            if isinstance(measure.scoring, rules.NetworkPercentile) and measure.scoring.only_if
        }
        attesting = {
            self._identity(row.organization)
            for row in ledger.basis.facts.attestations
            if row.year == ledger.year
        }
        for organization in sorted(attesting - with_rates - conditions) if with_rates else ():
            yield Finding(
                "unknown_organization",
                f"'{ledger.names[organization]}' has attestations for {ledger.year} and no rates. "
                + self._nearest(organization, with_rates),
            )

    def _nearest(self, organization: str, others: set[str]) -> str:
        names = self._ledger.names
        lowered = {names[other].lower(): names[other] for other in others}
        if close := get_close_matches(names[organization].lower(), lowered, n=1):
            return f"Did you mean '{lowered[close[0]]}'?"
        return "Check the spelling."
