"""Accept a mapping's SQL only if it computes one value from one row."""

import json
from collections.abc import Iterator
from typing import Any

from pipeline.ingest.binding import Expression
from pipeline.ingest.connections import small_database

# No subquery, so no table function, so no other file; and no window, star or parameter.
ALLOWED = {
    "BETWEEN",
    "CASE",
    "CAST",
    "COLUMN_REF",
    "COMPARISON",
    "CONJUNCTION",
    "CONSTANT",
    "FUNCTION",
    "OPERATOR",
    "TYPE",
}
# These would change the number of rows, or make a result depend on more than the file.
FORBIDDEN = (
    "unnest",
    "unlist",
    "generate_subscripts",
    "regexp_split_to_table",
    "current_",
    "get",
    "gen_random",
    "localtime",
    "now",
    "today",
    "transaction_",
    "random",
    "uuid",
    "sleep",
    "write_log",
)
CLAUSES = ("where_clause", "group_expressions", "having", "qualify", "sample", "modifiers")


def parse_expression(text: str) -> Expression:
    """Raises ValueError. DuckDB itself parses, so that what is checked is what will run."""
    sql = f"({text}\n)"
    with small_database() as connection:
        tree = connection.execute("select json_serialize_sql(?::varchar)", [f"select {sql}"])
        parsed = json.loads(tree.fetchall()[0][0])
    if parsed["error"]:
        raise ValueError(f"is not a SQL expression: {parsed['error_message']}")
    nodes = list(_nodes(_only_expression(parsed["statements"])))
    if any(node["class"] not in ALLOWED for node in nodes):
        raise ValueError("may use only its own row: no subquery, window, lambda or *")
    for node in nodes:
        if (name := node.get("function_name", "").lower()).startswith(FORBIDDEN):
            raise ValueError(f"may not call {name}(): its value must follow from the row")
    columns = [node["column_names"][-1] for node in nodes if node["class"] == "COLUMN_REF"]
    return Expression(sql, tuple(columns))


def _only_expression(statements: list[dict[str, Any]]) -> dict[str, Any]:
    node = statements[0]["node"]
    if (
        len(statements) > 1
        or node["type"] != "SELECT_NODE"
        or node["from_table"]["type"] != "EMPTY"
        or len(node["select_list"]) > 1
        or any(node.get(clause) for clause in CLAUSES)
    ):
        raise ValueError("must be one expression, not a query")
    return node["select_list"][0]


def _nodes(tree: Any) -> Iterator[dict[str, Any]]:
    if isinstance(tree, dict) and "class" in tree:
        yield tree
    children = tree.values() if isinstance(tree, dict) else tree if isinstance(tree, list) else ()
    for child in children:
        yield from _nodes(child)
