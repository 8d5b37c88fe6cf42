"""The generator's record against the pipeline's results, person by person."""

import duckdb
import pytest

from tests.support import FIRST_THEN_SLOW

DIFFERENCES = """
    with found as (
        select
            contract, organization, measure, year, person_id,
            sum(numerator) as numerator,
            sum(denominator) as denominator
        from read_parquet($results)
        where numerator > 0 or denominator > 0
        group by all
    )

    select *
    from read_parquet($record) as meant
    full join found using (contract, organization, measure, year, person_id)
    where meant.numerator is distinct from found.numerator
        or meant.denominator is distinct from found.denominator
    order by all
    limit 20
"""


@pytest.mark.parametrize("program", FIRST_THEN_SLOW)
def test_the_pipeline_finds_what_each_person_was_meant_to_add(program, demo_run):
    run = demo_run(program)
    files = {"record": str(run.record), "results": str(run.out / "member_results.parquet")}
    with duckdb.connect() as connection:
        assert connection.execute(DIFFERENCES, files).fetchall() == []
