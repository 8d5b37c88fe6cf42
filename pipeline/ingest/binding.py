"""Match a file's header to a table's columns, through a mapping if there is one."""

import re
from dataclasses import dataclass, field
from difflib import get_close_matches

from pipeline.database import literal
from pipeline.errors import InputError
from pipeline.ingest.schema import Column, Table
from pipeline.ingest.text_sql import tidy


def header_key(name: str) -> str:
    """Headers match whatever their case, spacing or punctuation."""
    return re.sub(r"[\W_]+", "", name.lower())


def field_name(position: int) -> str:
    """Queries know a file's columns by position, so that no header ever becomes SQL."""
    return f"field__{position}"


@dataclass(frozen=True)
class Expression:
    sql: str
    columns: tuple[str, ...]


@dataclass(frozen=True)
class Rule:
    """Where a mapping gets one column: from a column, a constant or an expression."""

    column: str | None = None
    constant: str | None = None
    expression: Expression | None = None
    values: tuple[tuple[str, str], ...] = ()
    otherwise: str | None = None
    only_if_present: bool = False


@dataclass(frozen=True)
class Layout:
    """How one group of files maps onto a table. The default changes nothing."""

    files: tuple[str, ...] = ()
    rules: dict[str, Rule] = field(default_factory=dict)
    where: Expression | None = None
    for_each: tuple[str, tuple[int, ...]] | None = None
    day_first: bool | None = None

    @property
    def copies(self) -> int:
        """How many rows each row of the file becomes."""
        return len(self.for_each[1]) if self.for_each else 1

    def expression_columns(self) -> list[str]:
        expressions = [self.where, *(rule.expression for rule in self.rules.values())]
        names = {name.lower() for each in expressions if each for name in each.columns}
        return sorted(names - {self.for_each[0].lower()} if self.for_each else names)

    def known_headers(self, table: Table) -> set[str]:
        mapped = [rule.column for rule in self.rules.values() if rule.column]
        return {header_key(name) for name in (*table.headers, *mapped, *self.expression_columns())}


@dataclass
class Binding:
    """SQL over a file's fields. `labels` name each column as the user knows it."""

    texts: dict[str, str] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)
    scope: list[str] = field(default_factory=list)
    where: str | None = None
    positions: set[int] = field(default_factory=set)


class Binder:
    def __init__(self, table: Table, layout: Layout, file_name: str, header: tuple[str, ...]):
        self.table, self.layout, self.file_name, self.header = table, layout, file_name, header
        self.keys = [header_key(name) for name in header]
        self.binding = Binding()

    def bind(self) -> Binding:
        for column in self.table.columns:
            self._bind_column(column)
        if self.binding.labels.get("drg_code") == "ms_drg_code":
            self.binding.texts["drg_code_type"] = "'ms-drg'"
            self.binding.labels["drg_code_type"] = "ms_drg_code"
        self._bind_scope()
        return self.binding

    def near_misses(self) -> dict[str, str]:
        """Headers that are not loaded, each with the absent column that it nearly spells."""
        absent = {
            header_key(name): name
            for column in self.table.columns
            if column.name not in self.binding.texts
            for name in column.headers
        }
        return {
            name: absent[close[0]]
            for name in self._spare_headers()
            if (close := get_close_matches(header_key(name), absent, n=1, cutoff=0.87))
        }

    def _bind_column(self, column: Column) -> None:
        names = [name for name in (column.name, *column.also) if self._has(name)]
        names = names or [name for name in column.instead if self._has(name)][:1]
        if not names:
            if column.required:
                raise self._missing(" or ".join(column.also or [column.name]), column.headers)
            return
        texts = [self._text(name) for name in names]
        first_filled = f"coalesce({', '.join(map(tidy, texts))})"
        self.binding.texts[column.name] = texts[0] if len(texts) == 1 else first_filled
        self.binding.labels[column.name] = names[0]

    def _bind_scope(self) -> None:
        for name in self.layout.expression_columns():
            quoted = name.replace('"', '""')
            self.binding.scope.append(f'{tidy(self._field(name))} as "{quoted}"')
        if self.layout.for_each:
            name, numbers = self.layout.for_each
            self.binding.scope.append(f'unnest({list(numbers)}) as "{name}"')
        self.binding.where = self.layout.where.sql if self.layout.where else None

    def _has(self, name: str) -> bool:
        rule = self.layout.rules.get(name)
        if rule and not rule.only_if_present:
            return True
        return header_key(rule.column or name if rule else name) in self.keys

    def _text(self, name: str) -> str:
        rule = self.layout.rules.get(name, Rule())
        if rule.constant is not None:
            return literal(rule.constant)
        if rule.expression:
            text = f"cast({rule.expression.sql} as varchar)"
        else:
            text = self._field(rule.column or name)
        if not rule.values:
            return text
        cases = " ".join(f"when {literal(a.upper())} then {literal(b)}" for a, b in rule.values)
        otherwise = text if rule.otherwise is None else literal(rule.otherwise)
        return f"case upper(coalesce({tidy(text)}, '')) {cases} else {otherwise} end"

    def _field(self, name: str) -> str:
        wanted = header_key(name)
        positions = [at for at, key in enumerate(self.keys) if key == wanted]
        if not positions:
            raise self._missing(name, (name,))
        if len(positions) > 1:
            raise InputError(
                f"{self.file_name} has the column {name} twice, as columns {positions[0] + 1} "
                f"and {positions[1] + 1}. Keep one."
            )
        self.binding.positions.add(positions[0])
        return field_name(positions[0])

    def _spare_headers(self) -> list[str]:
        known = self.layout.known_headers(self.table)
        return [name for name in self.header if header_key(name) not in known]

    def _missing(self, label: str, names: tuple[str, ...]) -> InputError:
        # With no header, the first row is a member's: show only what looks like the name.
        spare = {header_key(name): name.strip() for name in self._spare_headers()}
        close = [
            spare[key]
            for name in names
            for key in get_close_matches(header_key(name), spare, n=1, cutoff=0.55)
        ]
        remedy = f"Did you mean '{close[0]}'? Rename it" if close else "Add it to the header row"
        return InputError(
            f"{self.file_name} has no column {label}, which {self.table.name} needs. "
            f"{remedy}, or name its source in a --mapping file."
        )
