"""A share of a measure's weight: the best tier met, by improvement or by national percentile."""

from decimal import Decimal

from pipeline.arithmetic import plain
from pipeline.findings import Finding
from pipeline.programs.rules import Tiers
from pipeline.scoring.case import ZERO, Case, quote, value_or_none
from pipeline.scoring.results import Outcome
from pipeline.scoring.wording import figure, ordinal

NOT_REPORTED = Finding("not_reported", "A measure that is not reported earns 0 of its weight.")
NO_PREVIOUS_YEAR = Finding(
    "no_previous_year",
    "Without the baseline year's rate only a percentile can pay. Add that year's rates.",
)
NO_BENCHMARK = Finding(
    "no_benchmark",
    "Without the scored year's percentiles only improvement can pay. Add them to the benchmark "
    "table.",
)


def score(case: Case, rule: Tiers) -> Outcome:
    if not (rate := case.at(case.year)):
        return Outcome(
            steps=(f"Not reported for {case.year}: 0 of {figure(rule.points)}.",),
            points_earned=ZERO,
            points_available=rule.points,
            warnings=(NOT_REPORTED,),
        )
    value, baseline = rate.value, value_or_none(case.baseline())
    benchmarks = _benchmarks(case, case.year)
    for_change, change_words = _by_change(case, rule, value, baseline)
    for_rank, rank_words = _by_percentile(case, rule, value, benchmarks)
    share = max(for_change, for_rank)
    earned = rule.points * share
    # The baseline year's percentiles stand in for the supplement alone.
    for_supplement = benchmarks or _benchmarks(case, case.baseline_year)
    lacks_benchmark = not benchmarks.keys() >= rule.by_percentile.keys()
    return Outcome(
        steps=(
            f"The {case.year} rate is {quote(rate)}.",
            change_words,
            *rank_words,
            f"The best tier pays {figure(rule.points)} x {_percent(share)} = {figure(earned)}.",
        ),
        points_earned=earned,
        points_available=rule.points,
        baseline_rate=baseline,
        rate=value,
        target=_full_pay_rate(case, rule, baseline, benchmarks),
        earlier_years=(case.baseline_year,),
        percentile_met=max(_met(case, value, for_supplement), default=None),
        warnings=(NO_PREVIOUS_YEAR,) * (baseline is None) + (NO_BENCHMARK,) * lacks_benchmark,
    )


def _percent(share: Decimal) -> str:
    return f"{plain(share * 100)}%"


def _benchmarks(case: Case, year: int) -> dict[Decimal, Decimal]:
    rows = case.ledger.benchmarks(case.contract, case.measure_id, year)
    return {percentile: row.rate for percentile, row in rows.items()}


def _met(case: Case, value: Decimal, benchmarks: dict[Decimal, Decimal]) -> list[Decimal]:
    return [rank for rank, rate in benchmarks.items() if (value - rate) * case.direction >= 0]


def _by_change(
    case: Case, rule: Tiers, value: Decimal, baseline: Decimal | None
) -> tuple[Decimal, str]:
    if baseline is None:
        return ZERO, f"There is no {case.baseline_year} rate to improve on."
    gain = (value - baseline) * case.direction
    share = max((share for least, share in rule.by_rise.items() if gain >= least), default=ZERO)
    return share, (
        f"The change from {case.earlier(case.baseline_year)} is {value - baseline:+}, "
        f"which pays {_percent(share)}."
    )


def _by_percentile(
    case: Case, rule: Tiers, value: Decimal, benchmarks: dict[Decimal, Decimal]
) -> tuple[Decimal, list[str]]:
    met = _met(case, value, benchmarks)
    for rank in sorted(rule.by_percentile, reverse=True):
        # Whoever reaches a higher percentile has passed this one, given or not.
        if passed := [higher for higher in met if higher >= rank]:
            share = rule.by_percentile[rank]
            reached = f"the {ordinal(min(passed))} percentile, {benchmarks[min(passed)]}"
            return share, [f"The rate reaches {reached}, which pays {_percent(share)}."]
    if given := sorted(rule.by_percentile.keys() & benchmarks.keys()):
        return ZERO, [f"It misses the {ordinal(given[0])} percentile, {benchmarks[given[0]]}."]
    return ZERO, [f"No {case.year} percentile was given."] if rule.by_percentile else []


def _full_pay_rate(
    case: Case, rule: Tiers, baseline: Decimal | None, benchmarks: dict[Decimal, Decimal]
) -> Decimal | None:
    """The nearest rate that pays the whole weight."""
    rates = [
        benchmarks[rank]
        for rank, share in rule.by_percentile.items()
        if share >= 1 and rank in benchmarks
    ]
    if baseline is not None:
        rates += [
            baseline + least * case.direction for least, share in rule.by_rise.items() if share >= 1
        ]
    return min(rates, key=lambda rate: rate * case.direction, default=None)
