"""The acceptance cases that start from claims. Their expected results are model-labelled."""

import duckdb
import pytest

from tests.support import CASES, SAMPLES, SHIPPED, arguments_of, read_csv, withhold

KEYS = ("person_id", "contract", "organization", "measure", "year", "stratum")


def member_totals(out):
    with duckdb.connect() as database:
        totals = database.sql(
            """select person_id, contract, organization, measure, year,
                sum(numerator) as numerator, sum(denominator) as denominator
            from read_parquet(?) group by all""",
            params=[str(out / "member_results.parquet")],
        )
        return [dict(zip(totals.columns, map(str, row), strict=True)) for row in totals.fetchall()]


def differences(case, out):
    """A blank expectation is not checked, and a row that is absent has 0 of 0."""
    readers = {"members": member_totals, "rates": lambda out: read_csv(out / "rates.csv")}
    files = sorted(case.glob("expected_*.csv"))
    assert files
    for file in files:
        expected = read_csv(file)
        keys = [key for key in KEYS if key in expected[0]]
        read = readers[file.stem.removeprefix("expected_")]
        found = {tuple(map(row.get, keys)): row for row in read(out)}
        for row in expected:
            got = found.get(tuple(map(row.get, keys)), {"numerator": "0", "denominator": "0"})
            for name in row.keys() - {*keys, "why"}:
                if row[name] and float(row[name]) != float(got.get(name) or "nan"):
                    yield row, name, got.get(name)


@pytest.mark.parametrize("program", SHIPPED)
def test_member_cases(program, case_run):
    assert list(differences(CASES / f"{program}-members", case_run(program).out)) == []


@pytest.mark.slow
@pytest.mark.parametrize("case", sorted(SAMPLES.glob("expected/*")), ids=lambda case: case.name)
def test_other_peoples_claims(case, tmp_path):
    withhold(*arguments_of(case), "--out", tmp_path, cwd=case)
    assert list(differences(case, tmp_path)) == []
