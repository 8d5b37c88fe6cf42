"""The one query that turns a file's text into typed, checked rows.

It filters nothing, so a row's place in the result gives its place in the file. A row that is
not to be loaded says why in its `problem` column.
"""

from collections.abc import Collection, Mapping

from pipeline.database import literal
from pipeline.ingest import rules, values
from pipeline.ingest.binding import Binding
from pipeline.ingest.dates import DateStyle
from pipeline.ingest.schema import Column, Table
from pipeline.ingest.text_sql import trimmed

# A problem is one of these two words, or "column|reason|value" for a rejected row.
EMPTY = "empty"
LEFT_OUT = "left out"
ALL_BLANK = "|has every required column blank. Fill it in or remove it|"

# Rows that agree in these are few, and only those are compared whole in the search for repeats.
KEY_COLUMNS = {
    "medical_claim": ("claim_id", "claim_line_number", "hcpcs_code", "received_date"),
}


def stored_columns(table: Table, binding: Binding) -> list[str]:
    """Columns that the file lacks are not stored: even nulls take time to write."""
    filled = binding.labels.keys() | rules.defaults(table).keys()
    return [column.name for column in table.columns if column.name in filled]


def text_rows_sql(binding: Binding, relation: str) -> str:
    """Each of the table's columns as text, named `text_` and the column's name."""
    if binding.scope:
        relation = f"(select *, {', '.join(binding.scope)} from {relation})"
    problem = "line_problem"
    if binding.where:
        problem = f"coalesce(line_problem, if({binding.where}, null, '{LEFT_OUT}'))"
    texts = ", ".join(f"{sql} as text_{name}" for name, sql in binding.texts.items())
    return f"select {texts}, {problem} as line_problem from {relation}"


def rows_sql(
    table: Table,
    binding: Binding,
    relation: str,
    *,
    file_name: str,
    styles: Mapping[str, DateStyle],
    semicolons: bool,
    trusted: Collection[str] = (),
) -> str:
    """The `trusted` columns are neither repaired nor checked; a date that is none raises."""
    stored = stored_columns(table, binding)
    given = [column for column in table.columns if column.name in binding.texts]
    defaults = rules.defaults(table)
    read = ", ".join(
        f"{_as_written(c)} as value_{c.name}"
        if c.name in trusted
        else values.value_sql(c, f"text_{c.name}", styles.get(c.name, DateStyle()))
        + f" as value_{c.name}"
        for c in given
    )
    named = ", ".join(f'{_value(c, binding, trusted)} as "{c.name}"' for c in table.columns)
    checked = [column for column in given if column.name not in trusted]
    final = ", ".join(f"""{defaults.get(name, f'"{name}"')} as "{name}\"""" for name in stored)
    # Defaults are applied first, so that a blank and its default hash alike.
    key = KEY_COLUMNS.get(table.name) or [column.name for column in table.columns]
    hashed = ", ".join(defaults.get(name, f'"{name}"') for name in key)
    return f"""
        with texts as ({text_rows_sql(binding, relation)}),
        typed as (select *, {read} from texts),
        named as (select *, {named} from typed)
        select {final}, {literal(file_name)} as source_file, hash({hashed}) as row_key,
            {_problem(table, checked, binding, semicolons)} as problem
        from named"""


def _as_written(column: Column) -> str:
    text = f"text_{column.name}"
    return f"strptime({text}, '%Y-%m-%d')::date" if column.sql_type == "DATE" else text


def _value(column: Column, binding: Binding, trusted: Collection[str]) -> str:
    if column.name not in binding.texts:
        return f"null::{column.sql_type}"
    value = f"value_{column.name}"
    return value if column.name in trusted else value_unless_blank(column, value)


def value_unless_blank(column: Column, value: str) -> str:
    if blank := values.stands_for_no_date(column, value):
        return f"case when {blank} then null else {value} end"
    return value


def _problem(table: Table, checked: list[Column], binding: Binding, semicolons: bool) -> str:
    """The row's first problem. Dates come first: their failures decide a column's style."""
    checks = [
        (column.name, condition, reason)
        for column in sorted(checked, key=lambda column: column.sql_type != "DATE")
        for condition, reason in values.checks(
            column, f"text_{column.name}", f"value_{column.name}", semicolons=semicolons
        )
    ]
    branches = "\n".join(
        f"when {condition} then concat({literal(f'{binding.labels.get(name, name)}|{reason}|')}, "
        f"{f'text_{name}' if name in binding.texts else 'null'})"
        for name, condition, reason in checks + rules.ROW_CHECKS.get(table.name, [])
    )
    required = [c.name for c in table.columns if c.required and c.name in binding.texts]
    no_values = " and ".join(f"value_{name} is null" for name in required)
    no_text = " and ".join(f"{trimmed(f'text_{name}')} is null" for name in required)
    return f"""case when line_problem is not null then line_problem
        when case when {no_values} then {no_text} end then {literal(ALL_BLANK)}
        {branches} end"""
