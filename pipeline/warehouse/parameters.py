"""A program as rows: one for each contract, measure and year, so one dbt build serves them all."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from pipeline.programs import Measure
from pipeline.programs.catalog import catalog
from pipeline.programs.rules import NetworkPercentile
from pipeline.runs.options import RunOptions


def measure_parameters(options: RunOptions, years: list[int]) -> list[dict[str, Any]]:
    """Every row has every model's parameters; those of other models are null."""
    unset = {name: None for model in catalog().values() for name in model.parameters}
    snapshots: dict[tuple[int, bool], int] = {}
    rows: list[dict[str, Any]] = []
    for year, contract, name, measure in _measured(options, years):
        snapshot = year, measure.population.count_denied_claims
        identity = {
            "measure_id": len(rows) + 1,
            "snapshot_id": snapshots.setdefault(snapshot, len(snapshots) + 1),
            "program": options.program.name,
            "contract": contract,
            "measure": name,
            "model": measure.model,
            "year": year,
            "year_start": date(year, 1, 1),
            "year_end": date(year, 12, 31),
            "cut_off": options.cut_off(year),
            "by_care_system": options.program.organization == "care_system",
            "is_priced_by_product": isinstance(measure.scoring, NetworkPercentile)
            and bool(measure.scoring.price_by_product),
        }
        rows.append(identity | _population(measure) | unset | own_parameters(measure))
    return rows


def own_parameters(measure: Measure) -> dict[str, Any]:
    known = catalog()[str(measure.model)].parameters
    return {name: parameter.default for name, parameter in known.items()} | measure.parameters


def parameter_examples() -> dict[str, Any]:
    """A value of each parameter's type."""
    return {
        name: parameter.default
        for model in catalog().values()
        for name, parameter in model.parameters.items()
    }


def _measured(options: RunOptions, years: list[int]) -> Iterator[tuple[int, str, str, Measure]]:
    for year in years:
        for contract, name, measure in options.program.measures():
            applies = measure.applies_in(year) or measure.applies_in(options.year)
            if measure.model and applies and options.contract in (None, contract):
                yield year, contract, name, measure


def _population(measure: Measure) -> dict[str, Any]:
    population = measure.population.model_dump()
    min_age, max_age = population.pop("ages")
    return {"min_age": min_age, "max_age": max_age, "only_sex": population.pop("sex")} | population
