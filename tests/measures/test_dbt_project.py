"""The dbt unit tests, and that what the YAML files declare is true of the SQL."""

import re
import shutil

import pytest

from pipeline.database import connect
from pipeline.ingest import LandedTable
from pipeline.paths import MEASURES_SQL
from pipeline.programs.catalog import catalog
from pipeline.programs.code_lists import code_list_names
from pipeline.runs.from_claims import CLAIM_TABLES
from pipeline.warehouse import project
from pipeline.warehouse.code_lists import STAY_VALUE_SETS
from pipeline.warehouse.database import WAREHOUSE, attach_input
from pipeline.warehouse.dbt_process import command, dbt_process
from tests.support import ROOT, read_csv


def test_dbt_unit_tests(case_run, tmp_path):
    """They take their column types from a built warehouse."""
    folder = project.copy_project(tmp_path)
    shutil.copyfile(case_run("mn-2025").out / WAREHOUSE, folder / WAREHOUSE)
    with connect(folder / WAREHOUSE) as database:
        attach_input(database, [LandedTable(name, []) for name in CLAIM_TABLES])
    with dbt_process() as dbt:
        command(dbt, folder, ["test", "--select=test_type:unit", "--profiles-dir=."], {})
        printed = dbt.stdout.read().decode()
    # dbt counts the hooks at the start and the end of a run as passes.
    assert f"PASS={len(project.manifest()['unit_tests']) + 2} WARN=0 ERROR=0" in printed, printed


def test_member_results_reads_every_measure():
    read = {ref["name"] for ref in project.buildable()["member_results"]["refs"]}
    assert {file.stem for file in MEASURES_SQL.glob("*.sql")} == set(catalog()) <= read


@pytest.mark.parametrize("model", catalog())
def test_a_measure_declares_the_code_lists_that_it_names(model):
    """A run matches only declared lists, so an undeclared one would silently find nothing."""
    sql = (MEASURES_SQL / f"{model}.sql").read_text()
    named = set(re.findall(r"""["'](\w+)["']""", sql)) & set(code_list_names()) - set(catalog())
    assert named <= {*catalog()[model].value_sets, *STAY_VALUE_SETS}


def test_every_model_has_a_description():
    assert [name for name, node in project.buildable().items() if not node["description"]] == []


@pytest.mark.parametrize("seed", ["value_sets", "drug_rules"])
def test_each_code_list_says_where_it_is_from_and_whether_it_was_checked(seed):
    rows = read_csv(ROOT / "dbt_project" / "seeds" / f"{seed}.csv")
    assert all(row["source"] and row["checked"] in ("yes", "partly", "no") for row in rows)
