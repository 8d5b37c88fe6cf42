"""Score a basis: points for every measure, then a payout for every organization and contract."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from pipeline.findings import Finding
from pipeline.programs.rules import SUPPLEMENTAL
from pipeline.rates import RateKey, Rates
from pipeline.scoring.basis import Basis
from pipeline.scoring.ledger import Ledger
from pipeline.scoring.results import Score, Scores
from pipeline.scoring.roster import Roster
from pipeline.scoring.scorecard import scorecards
from pipeline.scoring.wording import some_of


def score(basis: Basis) -> Scores:
    return pay(basis, score_points(basis))


def score_points(basis: Basis) -> list[Score]:
    """Points and per-member payments. A withhold's dollars are left to `pay`."""
    return [
        Score(
            contract=card.account.contract,
            organization=card.account.organization,
            measure=name,
            year=basis.year,
            method=card.cases[name].measure.scoring.method if name in card.cases else SUPPLEMENTAL,
            **vars(outcome),
        )
        for card in scorecards(Ledger(basis))
        for name, outcome in card.outcomes().items()
    ]


def pay(basis: Basis, points: list[Score]) -> Scores:
    ledger = Ledger(basis)
    roster = Roster(ledger)
    rows = defaultdict(list)
    for row in points:
        rows[row.contract, row.organization].append(row)
    paid, payouts, unpaid = [], [], []
    for card in scorecards(ledger, roster):
        account = card.account
        own = rows[account.contract, account.organization]
        payout = account.payout(own)
        payouts.append(payout)
        paid += [replace(row, returned=account.worth(row.points_earned, payout)) for row in own]
        if payout.points_available and account.capitation is None:
            unpaid.append(f"{account.organization} ({account.contract})")
    warnings = [
        *basis.facts.warnings,
        *roster.warnings,
        *_gathered(points),
        *_about_the_whole(basis, points, unpaid),
    ]
    return Scores(paid, payouts, warnings)


def baseline_rates(basis: Basis) -> Rates:
    """The earlier years' rates that the scores were measured against, published or computed."""
    return {
        RateKey(case.contract, card.account.organization, name, year, stratum): rate
        for card in scorecards(Ledger(basis))
        for outcomes in [card.outcomes()]
        for name, case in card.cases.items()
        for (year, stratum), rate in sorted(case.cells.items())
        if year in outcomes[name].earlier_years and year < basis.year
    }


def _gathered(points: list[Score]) -> Iterator[Finding]:
    """One finding for each cause, however many plans and measures it touches."""
    touched = defaultdict(list)
    for row in points:
        for warning in row.warnings:
            touched[warning].append(row)
    for warning, rows in touched.items():
        organizations = some_of(sorted({row.organization for row in rows}))
        measures = tuple(dict.fromkeys(row.measure for row in rows))
        yield Finding(warning.check, f"{warning.message} For: {organizations}.", measures)


def _about_the_whole(basis: Basis, points: list[Score], unpaid: list[str]) -> Iterator[Finding]:
    if not points:
        years = ", ".join(map(str, sorted({key.year for key in basis.rates}))) or "no year"
        yield Finding(
            "nothing_to_score",
            f"Nothing was scored for {basis.year}: there are rates for {years}. Check --year.",
        )
    if unpaid and basis.facts.capitation:
        yield Finding(
            "no_capitation",
            f"The capitation table has no {basis.year} row for {some_of(unpaid)}, so those "
            "withholds have no dollars.",
        )
    if any(benchmark.is_invented for benchmark in basis.facts.benchmarks):
        yield Finding(
            "invented_benchmarks",
            "The percentiles in the benchmark table are invented, for demonstration. Replace "
            "them with the real ones before relying on any figure.",
        )
