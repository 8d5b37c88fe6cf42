"""All that the checks may look at. It is aggregates, so none of it can name a member."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

import pyarrow.parquet as pq
from duckdb import DuckDBPyConnection

from pipeline.ingest import LandedTable
from pipeline.ingest.landed import LandedFile
from pipeline.quality.reach import Reach
from pipeline.rates import Rates
from pipeline.runs.options import RunOptions
from pipeline.scoring import Score

# Fewer faulty things than this are noise, even where reports hide nothing.
FEW = 6


@dataclass(frozen=True)
class Month:
    """A row of monthly_profile. `number` is 12 * year + month; `filled` is by column."""

    table: str
    number: int
    organization: str | None
    payer: str | None
    records: int
    with_member: int
    latest_date: date | None = None
    filled: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Fault:
    """A row of fault_profile."""

    fault: str
    subject: str
    faulty: int
    total: int


@dataclass(frozen=True)
class File:
    table: str
    name: str
    rows: int
    filled: Mapping[str, int]


@dataclass(frozen=True)
class Profile:
    """`years` are those measured, and `payers` those that eligibility names."""

    options: RunOptions
    years: Sequence[int]
    months: Sequence[Month] = ()
    faults: Sequence[Fault] = ()
    files: Sequence[File] = ()
    payers: Sequence[str] = ()
    rates: Rates = field(default_factory=dict)
    points: Sequence[Score] = ()

    @cached_property
    def reach(self) -> Reach:
        return Reach(self.options)

    def has(self, table: str) -> bool:
        return any(file.rows for file in self.files if file.table == table)

    def measured(self, table: str) -> list[Month]:
        """A table's months in the measured years."""
        return [m for m in self.months if m.table == table and (m.number - 1) // 12 in self.years]

    def share(self, part: int, whole: int) -> int:
        """A whole percentage. A small part counts as none, so that it cannot be worked out."""
        if not part or part < min(max(FEW, self.options.hide_below), whole):
            return 0
        return round(100 * part / whole)


def month_name(number: int) -> str:
    year, month = divmod(number - 1, 12)
    return f"{year}-{month + 1:02}"


def read_profile(
    database: DuckDBPyConnection,
    options: RunOptions,
    years: Sequence[int],
    landed: Mapping[str, LandedTable],
    rates: Rates,
    points: Sequence[Score],
) -> Profile:
    faults = database.execute("from fault_profile order by all").fetchall()
    payers = database.execute("select distinct payer from settings.products").fetchall()
    return Profile(
        options,
        years,
        months=_read_months(database),
        faults=[Fault(*row) for row in faults],
        files=[_read_file(name, file) for name, table in landed.items() for file in table.files],
        payers=[payer for (payer,) in payers],
        rates=rates,
        points=points,
    )


def _read_months(database: DuckDBPyConnection) -> list[Month]:
    fixed = "source_table, month_number, organization, payer, records, with_member, latest_date"
    filled = f"struct_pack(*columns(* exclude ({fixed})))"
    rows = database.execute(
        f"select {fixed}, {filled} from monthly_profile order by all"
    ).fetchall()
    return [Month(*row) for row in rows]


def _read_file(table: str, file: LandedFile) -> File:
    """The Parquet footer has counted the blanks already."""
    footer = pq.read_metadata(file.parquet)
    filled: Counter[str] = Counter()
    for group in map(footer.row_group, range(footer.num_row_groups)):
        for column in map(group.column, range(group.num_columns)):
            filled[column.path_in_schema] += group.num_rows - column.statistics.null_count
    name = f"{file.name}, sheet {file.sheet}" if file.sheet else file.name
    return File(table, name, footer.num_rows if file.rows else 0, filled)
