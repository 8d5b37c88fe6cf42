"""The acceptance cases that start from rates, scored in process and read back from the CSVs."""

import argparse
from decimal import Decimal

import pytest

from pipeline.ingest import find_inputs
from pipeline.programs import load_program
from pipeline.reporting import write_payouts, write_points
from pipeline.scoring import (
    FACT_TABLES,
    Basis,
    Facts,
    choose_readings,
    load_facts,
    load_rates,
    score,
)
from tests.support import CASES, arguments_of, read_csv

KEYS = ("contract", "organization", "measure", "year")


def basis_of(case):
    parser = argparse.ArgumentParser()
    for option in ("--program", "--data", "--baseline"):
        parser.add_argument(option)
    parser.add_argument("--year", type=int)
    parser.add_argument("--reading", action="append", default=[])
    _, rates, *rest = arguments_of(case)
    options = parser.parse_args(rest)
    program = load_program(options.program)
    facts = Facts()
    if options.data:
        facts = load_facts(find_inputs(case / options.data, tables=FACT_TABLES), program)
    return Basis(
        program,
        options.year or program.year,
        load_rates(case / rates, program),
        facts,
        choose_readings(program, options.reading),
        options.baseline,
    )


def rows_by_key(path):
    return {tuple(map(row.get, KEYS)): row for row in read_csv(path)}


def number(text):
    return None if text in ("", "blank") else Decimal(text)


@pytest.mark.parametrize(
    "expected",
    sorted(CASES.glob("*scoring*/expected_*.csv")),
    ids=lambda path: f"{path.parent.name}/{path.stem}",
)
def test_case(expected, tmp_path):
    basis = basis_of(expected.parent)
    write = write_points if expected.stem == "expected_points" else write_payouts
    write(tmp_path / "found.csv", basis, score(basis))
    found = rows_by_key(tmp_path / "found.csv")
    for key, row in rows_by_key(expected).items():
        checked = [column for column in row if row[column] and column not in (*KEYS, "why")]
        assert {column: number(found[key][column]) for column in checked} == {
            column: number(row[column]) for column in checked
        }, row["why"]
