"""What holds for every row of every measure, on the cases and on the synthetic data."""

import duckdb
import pytest

from pipeline.programs import load_program
from tests.support import SHIPPED, read_csv

DEMOS = [pytest.param(("demo", name), marks=pytest.mark.slow) for name in SHIPPED]


@pytest.fixture(params=[*(("case", name) for name in SHIPPED), *DEMOS], ids=str)
def results(request):
    kind, program = request.param
    out = request.getfixturevalue(f"{kind}_run")(program).out
    with duckdb.connect() as database:
        database.read_parquet(str(out / "member_results.parquet")).create("results")
        yield load_program(program), database, read_csv(out / "rates.csv")


def test_who_is_left_out_has_a_reason_and_a_numerator_has_evidence(results):
    _, database, _ = results
    wrong = """
        from results
        where (denominator = 0) <> (reason is not null)
            or (numerator > 0 and (evidence is null or reason is not null))"""
    assert database.sql(wrong).fetchall() == []


def test_members_add_up_to_the_overall_rates(results):
    _, database, rates = results
    totals = database.sql(
        """select contract, organization, measure, year, sum(numerator), sum(denominator)
        from results group by all having sum(denominator) > 0"""
    ).fetchall()
    columns = ("contract", "organization", "measure", "year", "numerator", "denominator")
    overall = [row for row in rates if row["stratum"] == "overall" and row["denominator"] != "0"]
    assert totals
    assert {tuple(map(str, row)) for row in totals} == {
        tuple(row[name] for name in columns) for row in overall
    }


def test_a_numerator_is_within_its_denominator(results):
    program, _, rates = results
    shares = [row for row in rates if program.measure(row["contract"], row["measure"]).per == 100]
    assert shares
    assert [row for row in shares if int(row["numerator"]) > int(row["denominator"])] == []
