"""Short ways to state rates and facts, and seeded results for whole programs."""

import random
from decimal import Decimal
from functools import cache
from textwrap import dedent

from pipeline.programs import load_program
from pipeline.programs.documents import published_cells
from pipeline.rates import GROUPS, OVERALL, Rate, RateKey
from pipeline.reporting import Report
from pipeline.scoring import Basis, Facts, next_points, other_readings, score
from pipeline.scoring.facts import Attestation, Benchmark, Capitation
from pipeline.scoring.items import item_uses

PLAN = "Plan A"
RACES = ("white", "black", "native_american", "asian_pacific")

program = cache(load_program)


def program_from(folder, text):
    (folder / "own.yaml").write_text(dedent(text))
    return load_program(str(folder / "own.yaml"))


def rates_of(name, contract, measure, by_year, organization=PLAN):
    """A year maps to a cell, or to cells by stratum. A cell is two counts, or a rate as text."""
    per = program(name).measure(contract, measure).per
    return {
        RateKey(contract, organization, measure, year, stratum): (
            Rate(per=per, stated=Decimal(cell)) if isinstance(cell, str) else Rate(*cell, per)
        )
        for year, cells in by_year.items()
        for stratum, cell in (cells if isinstance(cells, dict) else {OVERALL: cells}).items()
    }


def attest(year, organization=PLAN, contract=None, measure=None, **items):
    return tuple(
        Attestation(organization, year, item, _value(value), contract, measure)
        for item, value in items.items()
    )


def _value(value):
    return value if isinstance(value, str) else Decimal(str(value))


def basis_of(name, rates, year=None, **options):
    return Basis(program(name), year or program(name).year, rates, **options)


def row_of(scores, contract, measure, organization=PLAN):
    (row,) = (
        row
        for row in scores.points
        if (row.contract, row.organization, row.measure) == (contract, organization, measure)
    )
    return row


def scored(name, contract, measure, by_year, others=None, **options):
    """One measure's score."""
    rates = rates_of(name, contract, measure, by_year) | (others or {})
    return row_of(score(basis_of(name, rates, **options)), contract, measure)


def points(*arguments, **options):
    return scored(*arguments, **options).points_earned


def checks(scores):
    return {finding.check for finding in scores.warnings}


def paid(year, amount, contract=None, organization=PLAN):
    return (Capitation(organization, year, Decimal(amount), contract),)


def percentiles(year, measure, by_percentile):
    return tuple(
        Benchmark(measure, year, Decimal(str(percentile)), Decimal(str(rate)))
        for percentile, rate in by_percentile.items()
    )


def report_of(basis, **options):
    return Report(basis, score(basis), [], next_points(basis), other_readings(basis), **options)


def around_published(seed):
    """Minnesota 2025 for every published plan, each group a little off its baseline."""
    rng, mn = random.Random(seed), program("mn-2025")
    rows = {}
    for cell in published_cells("mn-2025"):
        per = mn.measure(cell.key.contract, cell.key.measure).per
        rows.setdefault(cell.key[:3], {})[cell.key.stratum] = cell.baseline(per)
    rates = {}
    for place, row in rows.items():
        per = row[OVERALL].per
        counts = {name: (rate.numerator, rate.denominator) for name, rate in row.items() if rate}
        races = [counts[race] for race in RACES if race in counts]
        rest = [
            max(whole - sum(race[i] for race in races), 0)
            for i, whole in enumerate(counts[OVERALL])
        ]
        moved = {name: _moved(rng, *cell, per) for name, cell in (counts | {"rest": rest}).items()}
        parts = [moved[name] for name in (*RACES, "rest") if name in moved]
        moved[OVERALL] = tuple(map(sum, zip(*parts, strict=True)))
        del moved["rest"]
        rates |= {RateKey(*place, 2025, name): Rate(*cell, per) for name, cell in moved.items()}
        if place[0] == "seniors":
            rates[RateKey(*place[:2], "shra", 2025)] = Rate(rng.randint(340, 380), 400)
    return Basis(mn, 2025, rates, _facts(rng, mn, rates))


def _moved(rng, numerator, denominator, per):
    if not denominator:
        return 0, 0
    size = max(round(denominator * rng.uniform(0.9, 1.1)), 1)
    drift = 0.02 if per == 100 else -0.002
    share = max(numerator / denominator + rng.gauss(drift, abs(drift)), 0)
    return min(round(size * share), size), size


def invented(name, seed, sizes=(12, 60, 300, 4000)):
    """Any program, for one organization of each size, with every earlier year that it reads."""
    rng, own = random.Random(seed), program(name)
    rates = {}
    for contract, measure_id, measure in own.measures(own.year):
        usual = rng.uniform(0.15, 0.85) / (1 if measure.per == 100 else 6)
        years = sorted({own.year, own.year - 1, own.baseline_year(measure, own.year)})
        for number, size in enumerate(sizes if measure.has_rates else ()):
            for year in years:
                size_now = size * (1 if measure.per == 100 else 12)
                for stratum, cell in _cells(rng, size_now, usual).items():
                    if stratum == OVERALL or own.is_stratified(measure):
                        key = RateKey(contract, f"Plan {'ABCDEFGH'[number]}", measure_id, year)
                        rates[key._replace(stratum=stratum)] = Rate(*cell, measure.per)
    return Basis(own, own.year, rates, _facts(rng, own, rates))


def _cells(rng, size, usual):
    def cell(share):
        members = round(size * share * rng.uniform(0.7, 1.3))
        chance = min(max(rng.gauss(usual, usual * (0.08 + 1 / (members + 1) ** 0.5)), 0), 1)
        return round(members * chance), members

    parts = dict(zip((*RACES, "rest"), map(cell, (0.5, 0.2, 0.05, 0.1, 0.15)), strict=True))
    overall = tuple(map(sum, zip(*parts.values(), strict=True)))
    parts["hispanic"] = parts.pop("rest")
    return {OVERALL: overall} | {group: parts[group] for group in GROUPS}


def _facts(rng, own, rates):
    entries = sorted({key[:2] for key in rates})
    values = {"word": ("yes", "yes", "yes", "no"), "points": ("yes", "yes", "no")}
    attestations = {
        (organization, use.item, contract): Attestation(
            organization,
            own.year,
            use.item,
            _value(rng.choice(values.get(use.kind, (1, 2, 4, 4)))),
            contract,
        )
        for contract, organization in entries
        for use in sorted(item_uses(own, own.year), key=lambda use: use.item)
        if use.earns and use.contract == contract
    }
    benchmarks = [
        Benchmark(name, own.year, Decimal(percentile), Decimal(f"{usual + above}.00"), None, True)
        for _, name, measure in own.measures()
        if measure.scoring.method == "tiers"
        for usual in [rng.randint(40, 70)]
        for percentile, above in (("33.33", 0), ("50", 5))
    ]
    capitation = [
        Capitation(organization, own.year, Decimal(rng.randint(20, 900) * 10**6), contract)
        for contract, organization in entries
    ]
    conditions = attest(own.year, "UCare", lead_goal_met="yes") * (own.organization != "plan")
    return Facts((*attestations.values(), *conditions), tuple(capitation), tuple(benchmarks))
