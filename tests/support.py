"""What several test modules need: the command, and the files that it writes."""

import csv
import json
import shlex
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

ROOT = Path(__file__).resolve().parents[1]
CASES = ROOT / "tests" / "cases"
# Other people's claims files. They are not part of the project, so their tests may be skipped.
SAMPLES = ROOT.parent / "shared" / "samples"
WITHHOLD = Path(sys.executable).with_name("withhold")
SHIPPED = ("mn-2025", "mn-2015", "mo-2020", "ucare-2011", "mn-2009")
# For a test that needs one more whole run of each: `make test` has time for the first only.
FIRST_THEN_SLOW = [SHIPPED[0], *(pytest.param(p, marks=pytest.mark.slow) for p in SHIPPED[1:])]


def withhold(*arguments, status=0, **options):
    done = subprocess.run(
        [WITHHOLD, *map(str, arguments)], capture_output=True, text=True, **options
    )
    assert done.returncode == status, done.stderr[-4000:]
    return done


def arguments_of(case):
    """What a case in tests/cases gives the command, with paths relative to its own folder."""
    return shlex.split((case / "command").read_text())


def read_csv(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write_csv(path, rows):
    columns = list(dict.fromkeys(name for row in rows for name in row))
    with Path(path).open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, columns)
        writer.writeheader()
        writer.writerows(rows)


def run_record(out):
    return json.loads((out / "run.json").read_text())


def member_results(out):
    """Every row of member_results.parquet, in the file's order."""
    with duckdb.connect() as database:
        return database.read_parquet(str(out / "member_results.parquet")).fetchall()


def query(out, sql, *parameters):
    """Rows from a results folder's warehouse."""
    with duckdb.connect(str(out / "warehouse.duckdb"), read_only=True) as database:
        return database.execute(sql, parameters).fetchall()


def member_counts(out, person, measure, year):
    """What one member adds to a measure's numerator and denominator."""
    totals = """select sum(numerator), sum(denominator) from member_results
        where person_id = ? and measure = ? and year = ?"""
    [counts] = query(out, totals, person, measure, year)
    return counts
