"""The shipped programs and the manual's own examples, through the command."""

import os
import re
from decimal import Decimal

import pytest

from pipeline.errors import InputError
from pipeline.programs import load_program, model, shipped_programs
from pipeline.programs.mistakes import METHODS
from tests.scoring.builders import program, program_from
from tests.support import CASES, ROOT, SHIPPED, arguments_of, read_csv, withhold

PAGE = (ROOT / "docs" / "programs.md").read_text()
EXAMPLE, EXTENSION = re.findall(r"```yaml\n(.*?)```", PAGE, re.DOTALL)


def test_programs_lists_what_is_shipped():
    assert shipped_programs().keys() == set(SHIPPED)
    listed = withhold("programs").stdout
    assert all(name in listed for name in SHIPPED)


def test_a_printed_program_scores_as_the_shipped_one_without_the_heavy_libraries(tmp_path):
    case = CASES / "mo-2020-scoring"
    (tmp_path / "mine.yaml").write_text(withhold("programs", "mo-2020").stdout)
    arguments = arguments_of(case)
    arguments[arguments.index("mo-2020")] = tmp_path / "mine.yaml"
    watching = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    done = withhold(*arguments, "--out", tmp_path / "out", cwd=case, env=watching)

    imported = set(re.findall(r"^import time:.*\| +(\w+)", done.stderr, re.MULTILINE))
    assert "pydantic" in imported
    assert not imported & {"dagster", "dagster_dbt", "dbt", "great_expectations"}
    found = {row["organization"]: row for row in read_csv(tmp_path / "out" / "payouts.csv")}
    expected = [
        row for row in read_csv(case / "expected_payouts.csv") if row["amount"][:1].isdigit()
    ]
    assert expected
    for row in expected:
        assert Decimal(found[row["organization"]]["amount"]) == Decimal(row["amount"])


@pytest.mark.parametrize("name", SHIPPED)
def test_a_copy_of_a_shipped_file_is_the_same_program(name, tmp_path):
    copy = program_from(tmp_path, shipped_programs()[name].read_text())
    assert copy.model_copy(update={"name": name}) == program(name)


def test_an_unknown_program_gets_the_nearest_name():
    with pytest.raises(InputError, match="Did you mean 'ucare-2011'"):
        load_program("ucare")


def test_the_manuals_example_scores_as_the_manual_says(tmp_path):
    (tmp_path / "facts").mkdir()
    names = "rates.csv", "facts/attestation.csv", "facts/capitation.csv"
    for name, text in zip(names, re.findall(r"```csv\n(.*?)```", PAGE, re.DOTALL), strict=True):
        (tmp_path / name).write_text(text)
    (tmp_path / "my-state.yaml").write_text(EXAMPLE)
    withhold(*re.search(r"^withhold (score .*)$", PAGE, re.MULTILINE)[1].split(), cwd=tmp_path)
    (payout,) = read_csv(tmp_path / "results" / "payouts.csv")
    figures = [payout[column] for column in ("points_earned", "withheld", "amount", "status")]
    assert figures == ["87.50", "1000000.00", "884000.00", "final"]


def test_the_manuals_error_is_the_real_one(tmp_path):
    with pytest.raises(InputError) as error:
        program_from(tmp_path, EXAMPLE.replace("last_day", "last_days"))
    assert str(error.value).partition("own.yaml")[2] in PAGE


def test_the_manuals_extension_still_offers_100_points(tmp_path):
    measures = program_from(tmp_path, EXTENSION).contracts["snbc"].measures
    assert sum(measure.scoring.points for measure in measures.values()) == 100


@pytest.mark.slow
def test_the_manuals_example_runs_on_claims(demo_run, tmp_path):
    demo = demo_run("mn-2025")
    data = tmp_path / "data"
    data.mkdir()
    for path in demo.data.iterdir():
        if path.stem not in ("attestation", "capitation"):
            (data / path.name).symlink_to(path)
    (tmp_path / "my-state.yaml").write_text(EXAMPLE)
    withhold("run", data, "--program", tmp_path / "my-state.yaml", "--out", tmp_path / "out")

    def totals(out, measure):
        place = "families_children", measure, "2025", "overall"
        rows = [
            row
            for row in read_csv(out / "rates.csv")
            if (row["contract"], row["measure"], row["year"], row["stratum"]) == place
        ]
        return [sum(int(row[column]) for row in rows) for column in ("numerator", "denominator")]

    week, month = totals(demo.out, "fuh_7"), totals(demo.out, "fuh_30")
    fortnight = totals(tmp_path / "out", "fuh_14")
    assert week[0] < fortnight[0] < month[0]
    assert 0 < totals(tmp_path / "out", "teen_visits")[1] < totals(demo.out, "wcv")[1]
    points = read_csv(tmp_path / "out" / "points.csv")
    assert all(row["points_earned"] for row in points if row["measure"] != "adv")


def test_the_manual_names_every_key_and_method():
    sections = model.Program, model.Contract, model.Measure, model.Population, model.Baseline
    assert not [key for each in sections for key in each.model_fields if f"`{key}`" not in PAGE]
    scoring = (ROOT / "docs" / "scoring.md").read_text()
    keys = {key for name, rule in METHODS.items() for key in (name, *rule.model_fields)}
    assert {key for key in keys if f"`{key}`" not in scoring} == {"method"}


def test_no_sql_or_scoring_code_names_a_program():
    folders = ("pipeline/scoring", "pipeline/reporting", "pipeline/warehouse", "measures_sql")
    paths = [
        path
        for folder in (*folders, "dbt_project/models", "dbt_project/macros")
        for path in (ROOT / folder).rglob("*")
        if path.suffix in (".py", ".sql", ".html")
    ]
    named = re.compile(rf"""["']({"|".join(SHIPPED)})["']|program\.name\s*(==|!=|in\b)""")
    assert len(paths) > 50
    assert not [path for path in paths if named.search(path.read_text())]
