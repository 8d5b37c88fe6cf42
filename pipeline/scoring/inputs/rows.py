"""A row of a user's table, which can say where it is when its meaning is wrong."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from pipeline.errors import InputError, nearest
from pipeline.programs import Program
from pipeline.programs.model import FIRST_YEAR, LAST_YEAR
from pipeline.programs.names import fold
from pipeline.scoring.organizations import reported_as

# No real count, rate or payment comes near it, and arithmetic below it stays exact.
TOO_LARGE = 10**15


@dataclass(frozen=True)
class Row:
    values: Mapping[str, Any]

    @property
    def place(self) -> str:
        return f"{self.values['source_file']}, row {self.values['source_row']}"

    def error(self, column: str, problem: str) -> InputError:
        return InputError(f"{self.place}, column {column}: {problem}")

    def text(self, column: str) -> str:
        value = self.values.get(column)
        return "" if value is None else " ".join(str(value).split())

    def required_text(self, column: str) -> str:
        if not (text := self.text(column)):
            raise self.error(column, "the value is blank. Fill it in.")
        return text

    def number(self, column: str) -> Decimal | None:
        if not (text := self.text(column)):
            return None
        return self.in_range(column, Decimal(text))

    def required_number(self, column: str) -> Decimal:
        return self.in_range(column, Decimal(self.required_text(column)))

    def in_range(self, column: str, number: Decimal) -> Decimal:
        if not number.is_finite() or number >= TOO_LARGE:
            raise self.error(column, f"{number} is too large. Check the value.")
        if number < 0:
            raise self.error(column, f"{number:f} is negative. Give 0 or more.")
        return number

    def year(self) -> int:
        year = self.required_number("year")
        if not FIRST_YEAR <= year <= LAST_YEAR:
            raise self.error("year", f"{year} is not a year. Give one such as 2025.")
        return int(year)

    def choice(self, column: str, names: Mapping[str, str], scope: str) -> str:
        """One of `names`, which maps each folded spelling to an id."""
        text = self.required_text(column)
        if fold(text) not in names:
            valid = nearest(text, set(names.values()))
            raise self.error(column, f"'{text}' is not a {column} of {scope}. {valid}")
        return names[fold(text)]


class Vocabulary:
    """A program's contracts and measures, by id or title, whatever the case and spacing."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._contracts = by_spelling({name: c.title for name, c in program.contracts.items()})
        self._measures: dict[str | None, dict[str, str]] = {
            name: by_spelling(dict.fromkeys(contract.measures, ""))
            for name, contract in program.contracts.items()
        }
        self._measures[None] = {fold(name): name for _, name, _ in program.measures()}
        self._left_out = {tuple(map(fold, name.split(".", 1))) for name in program.left_out}

    def is_left_out(self, row: Row) -> bool:
        """Data made for a whole program also serves one that takes only a part of it."""
        contract, measure = fold(row.text("contract")), fold(row.text("measure"))
        if contract:
            return bool({(contract,), (contract, measure)} & self._left_out)
        is_unused = measure not in self._measures[None]
        return is_unused and any(name[1:] == (measure,) for name in self._left_out)

    def contract(self, row: Row) -> str:
        return row.choice("contract", self._contracts, self._program.name)

    def measure(self, row: Row, contract: str | None) -> str:
        scope = f"{self._program.name}'s contract {contract}" if contract else self._program.name
        return row.choice("measure", self._measures[contract], scope)

    def optional_contract(self, row: Row) -> str | None:
        return self.contract(row) if row.text("contract") else None


def by_spelling(titles: Mapping[str, str]) -> dict[str, str]:
    by_title = {fold(title): name for name, title in titles.items() if title}
    return by_title | {fold(name): name for name in titles}


def reported_names(rows: Iterable[Row], program: Program) -> dict[str, str]:
    return reported_as(program, (row.required_text("organization") for row in rows))


class Unique:
    """Lets a row be repeated, and stops at one that says something else about the same thing."""

    def __init__(self) -> None:
        self._seen: dict[Hashable, tuple[object, Row]] = {}

    def is_new(self, key: Hashable, value: object, row: Row, column: str) -> bool:
        first_value, first = self._seen.setdefault(key, (value, row))
        if first_value != value:
            raise row.error(column, f"this contradicts {first.place}. Keep one of the two rows.")
        return first is row
