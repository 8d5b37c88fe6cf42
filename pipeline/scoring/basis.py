"""Everything that a score depends on."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from pipeline.errors import InputError, nearest
from pipeline.programs import Program
from pipeline.programs.rules import READINGS
from pipeline.rates import RateKey, Rates
from pipeline.scoring.facts import Facts


@dataclass(frozen=True)
class Basis:
    """`readings` need only hold those that differ from the program's.

    `product_numerators` splits a numerator by its members' product in December.
    """

    program: Program
    year: int
    rates: Rates
    facts: Facts = field(default_factory=Facts)
    readings: dict[str, str] = field(default_factory=dict)
    baseline: Literal["published", "computed"] | None = None
    product_numerators: dict[RateKey, dict[str, int]] = field(default_factory=dict)
    year_to_date: bool = False

    @property
    def readings_in_force(self) -> dict[str, str]:
        return self.program.default_readings() | self.readings


def choose_readings(program: Program, choices: Iterable[str]) -> dict[str, str]:
    """Every reading in force, after the user's `name=value` choices."""
    defaults = program.default_readings()
    chosen: dict[str, str] = {}
    for choice in choices:
        name, value = _parse(choice)
        if name not in defaults:
            raise InputError(
                f"--reading {choice}: {program.name} has no reading '{name}'. "
                + nearest(name, defaults)
            )
        if value not in READINGS[name]:
            raise InputError(
                f"--reading {choice}: '{value}' is not a value of {name}. "
                f"Choose from: {', '.join(READINGS[name])}."
            )
        if chosen.setdefault(name, value) != value:
            raise InputError(f"--reading {name} is given as {chosen[name]} and {value}. Keep one.")
    return defaults | chosen


def _parse(choice: str) -> tuple[str, str]:
    name, equals, value = choice.lower().replace("-", "_").partition("=")
    if not equals:
        raise InputError(f"--reading {choice}: write NAME=VALUE, such as closed_gap=reward.")
    return name.strip(), value.strip()
