"""Report the rows that were set aside."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from pipeline.database import connect, inert, literal
from pipeline.errors import InputError
from pipeline.findings import Finding
from pipeline.ingest.landed import LandedFile, LandedTable, stored_sql
from pipeline.ingest.store import scratch_folder
from pipeline.ingest.tables import TABLES

HEADER = ("table", "file", "row", "column", "value", "reason")
REASONS_SHOWN = 3
VALUE_LENGTH = 200


class TooManyRejected(InputError):
    """So much of a table is rejected that rates from the rest would mislead."""

    def __init__(self, landed: LandedTable, max_share: float) -> None:
        super().__init__(landed, max_share)
        self.landed, self.max_share = landed, max_share

    def __str__(self) -> str:
        landed = self.landed
        return (
            f"{landed.name}: {landed.rejected:,} of {landed.rows:,} rows are rejected, which is "
            f"over the limit of {self.max_share * 100:g}%. {_commonest(landed.files)} "
            "Correct the files, or raise the limit with --max-rejected."
        )


def too_many(rejected: int, rows: int, max_share: float) -> bool:
    """One bad row is never too many, unless none at all is allowed."""
    return rejected > max(rows * max_share, 1 if max_share else 0)


def problem_text(file: str, row: int, column: str, reason: str) -> str:
    return f"{file}, row {row}{f': {column}' if column else ''} {reason}."


def rejection_findings(landed: LandedTable, max_share: float) -> list[Finding]:
    """One for the table, and one for each file that a larger table's share would hide."""
    parts: list[tuple[str, str, LandedTable | LandedFile, list[LandedFile]]] = []
    if landed.rejected:
        parts.append(("rejected_rows", landed.name, landed, landed.files))
    for file in landed.files if len(landed.files) > 1 else ():
        if too_many(file.rejected, file.rows, max_share):
            parts.append(("rejected_file", file.name, file, [file]))
    return [
        Finding(
            check,
            f"{name}: {part.rejected:,} of {part.rows:,} rows are rejected, and listed in "
            f"rejected_rows.csv. {_commonest(files)}",
        )
        for check, name, part, files in parts
    ]


def _commonest(files: list[LandedFile]) -> str:
    counts: Counter[tuple[str, str]] = Counter()
    first: dict[tuple[str, str], str] = {}
    for file in files:
        for column, reason, count, row in file.content.rejections:
            counts[column, reason] += count
            first.setdefault((column, reason), problem_text(file.name, row, column, reason))
    return " ".join(
        first[key] if count == 1 else f"{count:,} are like {first[key]}"
        for key, count in counts.most_common(REASONS_SHOWN)
    )


def write_rejected_rows(tables: Iterable[LandedTable], path: Path) -> None:
    """Write `rejected_rows.csv`, by table, file and row, for its owner's eyes only."""
    queries = [_rejected_sql(table) for table in tables if table.rejected]
    with scratch_folder(path.parent) as scratch:
        draft = scratch / "rejected.csv"
        if queries:
            rows = f"from ({' union all '.join(queries)}) order by all"
            with connect(spill_folder=scratch / "spill") as connection:
                connection.execute(f"copy ({rows}) to {literal(draft)} (format csv, header)")
        else:
            draft.write_text(",".join(HEADER) + "\n", newline="")
        draft.chmod(0o600)
        draft.replace(path)


def _rejected_sql(table: LandedTable) -> str:
    files = [file for file in table.files if file.rejected]
    value = f"left(regexp_replace(problem, '^[^|]*[|][^|]*[|]', ''), {VALUE_LENGTH})"
    fields = (
        literal(table.name),
        inert("source_file"),
        "source_row",
        "nullif(split_part(problem, '|', 1), '')",
        f"nullif({inert(value)}, '')",
        "split_part(problem, '|', 2)",
    )
    columns = ", ".join(f'{sql} as "{name}"' for sql, name in zip(fields, HEADER, strict=True))
    return (
        f"select {columns} from ({stored_sql(TABLES[table.name], files)}) where problem like '%|%'"
    )
