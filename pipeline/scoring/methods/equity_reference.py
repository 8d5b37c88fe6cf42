"""The statewide rate that each group's gap is measured from."""

from pipeline.arithmetic import divided
from pipeline.findings import Finding
from pipeline.rates import Rate
from pipeline.scoring.case import Case
from pipeline.scoring.results import Yardstick

ONE_PLAN = Finding(
    "reference_of_one_plan",
    "The data holds one plan, so the statewide reference is that plan's own rate. Give the "
    "state's rate under 'references' in a program file.",
)
NOT_POOLED = Finding(
    "reference_without_counts",
    "A statewide reference is pooled from counts. Plans without counts were left out of it, or "
    "the rates were averaged if none had any. Give counts, or 'references' in a program file.",
)


def baseline_reference(case: Case) -> Yardstick | None:
    year = case.baseline_year
    key = case.contract, case.measure_id, year
    is_given = case.is_given(year)
    if key in case.ledger.own_references:
        return Yardstick(case.ledger.own_references[key], f"the program file's rate for {year}")
    if is_given and key in case.ledger.printed_references:
        return Yardstick(case.ledger.printed_references[key], f"the published rate for {year}")
    return pooled(case.all_rates(year, with_given=is_given), year) if year < case.year else None


def scored_year_reference(case: Case, baseline: Yardstick) -> Yardstick:
    """The reference never gets worse, so no gap narrows through a falling state average."""
    if case.readings["reference"] == "current":
        current = pooled(case.all_rates(case.year), case.year)
        if current and (current.value - baseline.value) * case.direction > 0:
            return current
    return baseline


def doubts(reference: Yardstick) -> tuple[Finding, ...]:
    if len(reference.parts) == 1:
        return (ONE_PLAN,)
    return () if all(rate.has_counts for rate in reference.parts) else (NOT_POOLED,)


def pooled(rates: list[Rate], year: int) -> Yardstick | None:
    if not rates:
        return None
    if counted := [rate for rate in rates if rate.has_counts]:
        numerator = sum(rate.numerator or 0 for rate in counted)
        value = divided(numerator * rates[0].per, sum(rate.denominator or 0 for rate in counted))
    else:
        value = divided(sum(rate.value for rate in rates), len(rates))
    return Yardstick(value, f"pooled over the plans' {year} rates", tuple(rates))
