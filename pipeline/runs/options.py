"""What a user chose for a run, checked before any work starts."""

import re
from dataclasses import dataclass, field, fields
from datetime import date
from pathlib import Path
from typing import Any, Literal

from pipeline import defaults
from pipeline.errors import InputError, nearest
from pipeline.programs import Program
from pipeline.programs.model import FIRST_YEAR, LAST_YEAR

MEMORY_SIZE = re.compile(r"(\d+(?:\.\d+)?) ?([MGT])i?B", re.IGNORECASE)
LEAST_MEGABYTES = 100


@dataclass(frozen=True, kw_only=True)
class ScoreOptions:
    program: Program
    year: int
    out: Path
    data: Path | None = None
    mapping: str | None = None
    baseline: Literal["published", "computed"] | None = None
    readings: dict[str, str] = field(default_factory=dict)
    hide_below: int = defaults.HIDE_BELOW

    def __post_init__(self) -> None:
        if not FIRST_YEAR <= self.year <= LAST_YEAR:
            raise InputError(f"--year {self.year}: give a year from {FIRST_YEAR} to {LAST_YEAR}.")
        if self.hide_below < 0:
            raise InputError(f"--hide-below {self.hide_below}: give 0 or more.")

    def as_record(self) -> dict[str, Any]:
        """The options as run.json holds them. The readings have their own section."""
        chosen = {each.name: getattr(self, each.name) for each in fields(self)}
        del chosen["readings"], chosen["out"]
        return chosen | {"program": self.program.name}


@dataclass(frozen=True, kw_only=True)
class RunOptions(ScoreOptions):
    data: Path
    as_of: date | None = None
    contract: str | None = None
    value_sets: Path | None = None
    max_rejected: float = defaults.MAX_REJECTED_PERCENT
    memory_limit: str | None = None
    engine: Literal["duckdb", "spark"] = "duckdb"
    spark_master: str | None = None
    dbt_profile: str | None = None
    synthetic: bool = False
    only_years: tuple[int, ...] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.contract is not None and self.contract not in self.program.contracts:
            raise InputError(
                f"--contract {self.contract}: {self.program.name} has no such contract. "
                + nearest(self.contract, self.program.contracts)
            )
        if self.as_of and self.as_of.year < self.year:
            raise InputError(
                f"--as-of {self.as_of} is before {self.year} began. Give a later date, or --year."
            )
        if not 0 <= self.max_rejected <= 100:
            raise InputError(f"--max-rejected {self.max_rejected}: give a percentage, 0 to 100.")
        if self.memory_limit is not None and self.megabytes < LEAST_MEGABYTES:
            raise InputError(
                f"--memory-limit {self.memory_limit}: give a size of at least "
                f"{LEAST_MEGABYTES}MB, such as 4GB."
            )
        if (self.spark_master or self.dbt_profile) and self.engine != "spark":
            raise InputError("--spark-master and --dbt-profile need --engine spark.")
        if self.spark_master and self.dbt_profile:
            raise InputError("Give --spark-master or --dbt-profile, not both.")

    @property
    def megabytes(self) -> int:
        """The memory limit; 0 if there is none that can be read."""
        size = MEMORY_SIZE.fullmatch(self.memory_limit or "")
        return int(float(size[1]) * 1000 ** "MGT".index(size[2].upper())) if size else 0

    @property
    def measured_years(self) -> list[int]:
        return list(self.only_years or self.program.measured_years(self.year))

    @property
    def year_to_date(self) -> bool:
        return self.as_of is not None and self.as_of.year == self.year

    def cut_off(self, year: int) -> date:
        """The last day on which a record of a measured year may be received."""
        if year == self.year and self.as_of:
            return self.as_of
        return self.program.cut_off_date(year)
