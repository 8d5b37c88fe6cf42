"""Say what is wrong in a program file: the key, and the nearest valid name."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, get_args

from pipeline.errors import nearest
from pipeline.programs import model, rules
from pipeline.programs.catalog import Parameter, Value, catalog
from pipeline.programs.code_lists import code_list_names
from pipeline.programs.documents import published_programs
from pipeline.programs.model import Measure, Program
from pipeline.programs.names import fold_product, spellings
from pipeline.rates import STRATA

METHODS: dict[str, type[rules.Section]] = {
    get_args(rule.model_fields["method"].annotation)[0]: rule
    for rule in get_args(get_args(rules.Rule)[0])
}
SECTIONS: dict[str, type[rules.Section]] = {
    "contracts": model.Contract,
    "measures": model.Measure,
    "population": model.Population,
    "baselines": model.Baseline,
    "references": model.Reference,
    "supplements": rules.Supplement,
    "only_if": rules.Condition,
    **METHODS,
}
NEED_HIGHER_RATES = (rules.GapToGoal, rules.NetworkPercentile, rules.AddedServices)
NEED_LOWER_RATES = (rules.Reduction, rules.FallInRate)


def describe(problem: Mapping[str, Any]) -> str:
    """One of pydantic's findings, in the file's own terms."""
    parts = [str(part) for part in problem["loc"]]
    key = ".".join(part for part in parts if part not in METHODS)
    if problem["type"] == "extra_forbidden":
        sections = [SECTIONS[part] for part in parts[:-1] if part in SECTIONS]
        valid = sections[-1].model_fields if sections else [*Program.model_fields, "extends"]
        return f"{key}: unknown key. {nearest(parts[-1], valid)}"
    if problem["type"] == "union_tag_invalid":
        method = problem["ctx"]["tag"]
        return f"{key}.method: '{method}' is unknown. {nearest(method, METHODS)}"
    if problem["type"] == "union_tag_not_found":
        return f"{key}.method: this key is missing. Choose from: {', '.join(METHODS)}."
    if problem["type"] == "missing":
        return f"{key}: this key is missing. Add it."
    return f"{key}: {problem['msg'].removeprefix('Value error, ')}."


def find_mistakes(program: Program) -> Iterator[str]:
    """What a well-formed file can still get wrong: names that refer to nothing."""
    for name, value in program.readings.items():
        yield from _unknown("readings", name, rules.READINGS)
        yield from _unknown(f"readings.{name}", value, rules.READINGS.get(name, [value]))
    for name, lists in program.code_lists.items():
        for code_list in [name, *lists]:
            yield from _unknown(f"code_lists.{name}", code_list, code_list_names())
    if program.published:
        yield from _unknown("published", program.published, published_programs())
    yield from _product_mistakes(program)
    yield from _baseline_mistakes(program)
    for contract, name, measure in program.measures():
        yield from _measure_mistakes(f"contracts.{contract}.measures.{name}", name, measure)
        for own_name in (contract, name):
            if own_name != own_name.lower():
                yield f"contracts.{contract}: write '{own_name}' in lower case."


def _unknown(key: str, name: object, valid: Iterable[object]) -> Iterator[str]:
    if name not in (choices := list(valid)):
        yield f"{key}: '{name}' is unknown. {nearest(str(name), map(str, choices))}"


def _product_mistakes(program: Program) -> Iterator[str]:
    owners: dict[str, str] = {}
    for name, contract in program.contracts.items():
        for product in contract.products:
            if (owner := owners.setdefault(fold_product(product), name)) != name:
                yield f"contracts.{name}.products: '{product}' is also in {owner}. Keep one."


def _baseline_mistakes(program: Program) -> Iterator[str]:
    for section in ("baselines", "references"):
        for index, row in enumerate(getattr(program, section)):
            yield from _unknown(f"{section}.{index}.contract", row.contract, program.contracts)
            if contract := program.contracts.get(row.contract):
                yield from _unknown(f"{section}.{index}.measure", row.measure, contract.measures)
    percentages = {
        (contract, name)
        for contract, name, measure in program.measures()
        if measure.model in (None, *catalog()) and measure.per == 100
    }
    plans = spellings((row.organization for row in program.baselines), published_plans=True)
    first: dict[tuple[object, ...], int] = {}
    for index, baseline in enumerate(program.baselines):
        key, place = f"baselines.{index}", (baseline.contract, baseline.measure)
        yield from _unknown(f"{key}.stratum", baseline.stratum, STRATA)
        yield from _figure_mistakes(key, baseline, place in percentages)
        cell = *place, plans[baseline.organization], baseline.year, baseline.stratum
        if first.setdefault(cell, index) != index:
            yield f"{key}: this is the same baseline as baselines.{first[cell]}. Keep one."


def _figure_mistakes(key: str, baseline: model.Baseline, is_percentage: bool) -> Iterator[str]:
    numerator, denominator = baseline.numerator, baseline.denominator
    if numerator is not None and denominator is not None:
        if is_percentage and numerator > denominator:
            yield f"{key}.numerator: {numerator} is above the denominator. Check for a swap."
    elif baseline.rate is None:
        yield f"{key}: give numerator and denominator, or rate."
    elif is_percentage and baseline.rate > 100:
        yield f"{key}.rate: {baseline.rate} is above 100. Give a percentage."


def _measure_mistakes(key: str, name: str, measure: Measure) -> Iterator[str]:
    method = measure.scoring.method
    if isinstance(measure.scoring, NEED_LOWER_RATES) and not measure.lower_is_better:
        yield f"{key}: {method} rewards a falling rate. Add 'lower_is_better: true'."
    if isinstance(measure.scoring, NEED_HIGHER_RATES) and measure.lower_is_better:
        yield f"{key}: {method} rewards a rising rate. Choose another method."
    if name == rules.SUPPLEMENTAL:
        yield f"{key}: this name is kept for the supplement's row. Choose another."
    yield from _rule_mistakes(f"{key}.scoring", measure.scoring)
    if measure.model is None:
        if measure.has_rates and "rate_per" not in measure.model_fields_set:
            yield (
                f"{key}: no model is named '{name}'. {nearest(name, catalog())} Name one under "
                "'model', or give 'rate_per' for a measure that is scored from rates only."
            )
    elif measure.model not in catalog():
        yield from _unknown(f"{key}.model", measure.model, catalog())
    else:
        known = catalog()[measure.model].parameters
        for parameter, value in measure.parameters.items():
            yield from _unknown(f"{key}.parameters", parameter, known)
            if parameter in known:
                yield from _value_mistakes(f"{key}.parameters.{parameter}", value, known[parameter])


def _rule_mistakes(key: str, rule: rules.Rule) -> Iterator[str]:
    """Settings that would be passed over in silence, or that contradict each other."""
    if isinstance(rule, rules.Threshold) and (rule.small_target is None) == bool(rule.small_below):
        yield f"{key}: small_target and small_below go together. Give both, or neither."
    if isinstance(rule, rules.GapToGoal) and rule.hold_at > rule.goal:
        yield f"{key}.hold_at: {rule.hold_at} is above the goal, {rule.goal}. Give a lower one."
    if isinstance(rule, rules.Element):
        for year in rule.points_by_plan:
            yield from _unknown(f"{key}.points_by_plan", year, rule.points_by_year)


def _value_mistakes(key: str, value: Value, parameter: Parameter) -> Iterator[str]:
    is_malformed = parameter.pattern and not re.fullmatch(parameter.pattern, str(value))
    if type(value) is not type(parameter.default) or is_malformed:
        yield f"{key}: {value!r} does not fit. Give a value like {parameter.default!r}."
    elif parameter.choices:
        yield from _unknown(key, value, parameter.choices)
    elif parameter.names_code_list:
        yield from _unknown(key, value, code_list_names())
