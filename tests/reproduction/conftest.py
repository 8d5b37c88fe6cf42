"""The full-size reproductions, which are made once and cut down to a few plans afterwards."""

import shutil
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pytest

from tests.support import withhold

# A plan's cells depend on its own members alone, so these keep their full published counts.
SMALL_PLANS = ("Hennepin Health", "PrimeWest Health")


@dataclass(frozen=True)
class Reproduced:
    out: Path
    printed: str
    small_plans_data: Path
    small_plans = SMALL_PLANS


@pytest.fixture(scope="session")
def full_size(once):
    def of(program):
        def make(folder):
            out = folder / "out"
            done = withhold("reproduce", "--program", program, "--out", out)
            (folder / "printed.txt").write_text(done.stdout)
            keep_small_plans(out / "data", folder / "small-plans")
            for bulky in ("data", ".withhold"):
                shutil.rmtree(out / bulky)
            for bulky in ("warehouse.duckdb", "member_results.parquet", "care_gaps.csv"):
                (out / bulky).unlink()

        folder = once(f"full-size-{program}", make)
        printed = (folder / "printed.txt").read_text()
        return Reproduced(folder / "out", printed, folder / "small-plans")

    return of


def keep_small_plans(data, target):
    """Every record of everyone who was ever in one of the plans, under either of their ids."""
    target.mkdir()
    with duckdb.connect() as database:
        database.execute(
            """
            create table people as
            with enrolled as (select person_id from read_parquet($spans) where payer in $plans)
            from enrolled
            union
            select unnest([alias_id, person_id]) from read_parquet($aliases)
            where alias_id in (from enrolled) or person_id in (from enrolled)
            """,
            {
                "spans": str(data / "eligibility.parquet"),
                "aliases": str(data / "person_alias.parquet"),
                "plans": list(SMALL_PLANS),
            },
        )
        for entry in data.glob("[a-z]*"):
            table = database.read_parquet(str(entry / "*" if entry.is_dir() else entry))
            if "person_id" in table.columns:
                table = table.filter("person_id in (from people)")
            table.write_parquet(str(target / f"{entry.stem}.parquet"))
