"""A partition for each program and scored year, so that a baseline year is a backfill."""

import os
from collections.abc import Iterable
from datetime import date

import dagster as dg

from pipeline.programs import load_program, shipped_programs

FIRST_YEAR = 2003


def known_programs() -> dict[str, str]:
    """Each program's name, and what loads it: those shipped, and those in WITHHOLD_PROGRAMS."""
    files = filter(None, os.environ.get("WITHHOLD_PROGRAMS", "").split(os.pathsep))
    own = {load_program(file).name: file for file in files}
    return {name: name for name in shipped_programs()} | own


def program_years(programs: Iterable[str], also_year: int | None = None) -> dg.PartitionsDefinition:
    years = {*range(FIRST_YEAR, date.today().year + 2), also_year or FIRST_YEAR}
    return dg.MultiPartitionsDefinition(
        {
            "program": dg.StaticPartitionsDefinition(sorted(set(programs))),
            "year": dg.StaticPartitionsDefinition([str(year) for year in sorted(years)]),
        }
    )


def partition_key(program: str, year: int) -> dg.MultiPartitionKey:
    return dg.MultiPartitionKey({"program": program, "year": str(year)})
