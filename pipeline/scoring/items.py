"""The attestation items that a program asks for, and what kind of value each takes."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from pipeline.programs import Measure, Program, rules
from pipeline.scoring.facts import RISK_FACTOR, SPECIFICATION_CHANGED, TRANSITION_DAYS

Kind = Literal["word", "count", "factor", "points"]


@dataclass(frozen=True)
class Use:
    """A measure's use of an item. One that `earns` is reason enough to score the contract."""

    item: str
    kind: Kind
    contract: str
    measure_id: str
    measure: Measure
    earns: bool


def item_uses(program: Program, year: int | None = None) -> list[Use]:
    return [
        Use(item, kind, contract, measure_id, measure, earns)
        for contract, measure_id, measure in program.measures(year)
        for item, kind, earns in _items(program, measure_id, measure)
    ]


def _items(program: Program, measure_id: str, measure: Measure) -> Iterator[tuple[str, Kind, bool]]:
    match rule := measure.scoring:
        case rules.Attested() if rule.at_least:
            yield from ((item, "count", True) for item in rule.at_least)
        case rules.Attested():
            yield measure_id, "word", True
        case rules.Meetings():
            yield from ((item, "count", True) for item in {rule.held, *rule.points_each})
        case rules.Element():
            yield measure_id, "points", True
        case rules.FlatPrice():
            yield from ((item, "count", True) for item in rule.extras)
        case rules.NetworkPercentile() if rule.only_if:
            yield rule.only_if.item, "word", False
        case rules.Reduction():
            yield RISK_FACTOR, "factor", False
    if measure.model:
        yield TRANSITION_DAYS, "count", False
    if can_be_left_out(program):
        yield SPECIFICATION_CHANGED, "word", False


def can_be_left_out(program: Program) -> bool:
    """Fixed percentages of capitation cannot be spread over the other measures."""
    return program.points_are == "shares_of_withhold"
