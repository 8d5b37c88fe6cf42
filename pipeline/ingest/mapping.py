"""Read a mapping file: a warehouse's own files, columns and codes, in terms of our tables."""

import re
from datetime import date
from pathlib import Path
from typing import Any

from pipeline.errors import InputError, nearest
from pipeline.ingest.binding import Expression, Layout, Rule
from pipeline.ingest.expressions import parse_expression
from pipeline.ingest.schema import Table
from pipeline.ingest.tables import TABLES
from pipeline.safe_yaml import read_yaml

SHIPPED = Path(__file__).parent / "mappings"
DATE_ORDERS = {"month-first": False, "day-first": True}
MAX_COPIES = 100


def read_mapping(name_or_path: str) -> dict[str, list[Layout]]:
    """The layouts of each table that the mapping names."""
    return _Reader(mapping_path(name_or_path)).tables()


def mapping_path(name_or_path: str) -> Path:
    shipped = {path.stem: path for path in SHIPPED.glob("*.yaml")}
    path = shipped.get(str(name_or_path), Path(name_or_path))
    if not path.is_file():
        raise InputError(
            f"--mapping {name_or_path} is neither a file nor a shipped mapping. "
            + nearest(str(name_or_path), shipped)
        )
    return path


class _Reader:
    """`at` is always the place in the file, for messages."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def tables(self) -> dict[str, list[Layout]]:
        content = self.keyed(read_yaml(self.path), "the top level", {"description", "tables"})
        return {
            name: [self.layout(TABLES[name], each) for each in _listed(layouts)]
            for name, layouts in self.keyed(content.get("tables"), "tables", set(TABLES)).items()
        }

    def layout(self, table: Table, content: Any) -> Layout:
        at = table.name
        content = self.keyed(content, at, {"files", "columns", "where", "for_each", "dates"})
        order = content.get("dates")
        if order is not None and str(order) not in DATE_ORDERS:
            raise self.mistake(f"{at}.dates", "must be month-first or day-first")
        return Layout(
            files=tuple(self.text(f, f"{at}.files") for f in _listed(content.get("files", []))),
            rules=self.rules(table, content.get("columns", {})),
            where=self.expression(content.get("where"), f"{at}.where"),
            for_each=self.for_each(content.get("for_each"), f"{at}.for_each"),
            day_first=DATE_ORDERS.get(str(order)),
        )

    def rules(self, table: Table, content: Any) -> dict[str, Rule]:
        series = {name[:-1] + "#" for name in table.headers if name.endswith("_1")}
        content = self.keyed(content, f"{table.name}.columns", table.headers | series)
        rules: dict[str, Rule] = {}
        for name in sorted(content, key=lambda name: name not in series):
            at = f"{table.name}.columns.{name}"
            if name in series:
                rules |= self.series(table, name, self.text(content[name], at), at)
            else:
                rules[name] = self.rule(content[name], at)
        return rules

    def series(self, table: Table, name: str, source: str, at: str) -> dict[str, Rule]:
        """`diagnosis_code_#: DX#` maps as many as the file has, and it must have the first."""
        if "#" not in source:
            raise self.mistake(at, "must have a # where the number goes")
        width = source.count("#")
        return {
            target: Rule(source.replace("#" * width, f"{n:0{width}}"), only_if_present=n > 1)
            for n in range(1, len(table.columns))
            if (target := name.replace("#", str(n))) in table.headers
        }

    def rule(self, content: Any, at: str) -> Rule:
        if not isinstance(content, dict):
            return Rule(column=self.text(content, at))
        self.keyed(content, at, {"column", "constant", "sql", "values", "otherwise"})
        if len(content.keys() & {"column", "constant", "sql"}) > 1:
            raise self.mistake(at, "must have only one of column, constant and sql")
        texts = {key: self.text(content[key], at) for key in content.keys() - {"sql", "values"}}
        values = self.keyed(content.get("values", {}), f"{at}.values")
        return Rule(
            column=texts.get("column"),
            constant=texts.get("constant"),
            expression=self.expression(content.get("sql"), at),
            values=tuple((self.text(a, at), self.text(b, at)) for a, b in values.items()),
            otherwise=texts.get("otherwise"),
        )

    def expression(self, content: Any, at: str) -> Expression | None:
        try:
            return None if content is None else parse_expression(self.text(content, at))
        except (ValueError, RecursionError) as error:
            raise self.mistake(at, str(error)) from error

    def for_each(self, content: Any, at: str) -> tuple[str, tuple[int, ...]] | None:
        if content is None:
            return None
        match list(self.keyed(content, at).items()):
            case [(str(name), list(numbers))] if (
                re.fullmatch(r"[A-Za-z]\w*", name)
                and 0 < len(numbers) <= MAX_COPIES
                and all(type(number) is int for number in numbers)
            ):
                return name, tuple(numbers)
        raise self.mistake(at, f"must be one name and up to {MAX_COPIES} numbers, as month: [1, 2]")

    def keyed(self, content: Any, at: str, keys: set[str] | None = None) -> dict[Any, Any]:
        if not isinstance(content, dict):
            raise self.mistake(at, "must hold keys and values")
        for key in content:
            if keys and key not in keys:
                raise InputError(
                    f"{self.path}: '{key}' is not known in {at}. {nearest(str(key), keys)}"
                )
        return content

    def text(self, content: Any, at: str) -> str:
        # YAML reads 010 as 8 and NO as false, so a code must be in quotes.
        if not isinstance(content, str | date):
            raise self.mistake(at, f"has {content!r} where text belongs. Put it in quotes")
        return str(content)

    def mistake(self, at: str, problem: str) -> InputError:
        return InputError(f"{self.path}: {at} {problem}.")


def _listed(content: Any) -> list[Any]:
    return content if isinstance(content, list) else [content]
