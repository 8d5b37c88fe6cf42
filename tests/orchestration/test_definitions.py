"""The graph that Dagster loads, and what a run from the command line leaves in its history."""

import os

import dagster as dg
import pytest

from pipeline.orchestration.graph import JOB
from pipeline.orchestration.resources import RunConfig, config_from_environment
from pipeline.paths import home
from pipeline.programs.catalog import catalog
from tests.support import read_csv


@pytest.fixture(scope="module")
def graph():
    from pipeline.definitions import defs

    dg.Definitions.validate_loadable(defs)
    return defs.resolve_asset_graph()


def ancestors(graph, key):
    found, pending = set(), [dg.AssetKey(key)]
    while pending:
        parents = graph.get(pending.pop()).parent_keys - found
        found |= parents
        pending += parents
    return {parent.to_user_string() for parent in found}


def test_lineage_runs_from_the_inputs_through_every_measure_to_payouts(graph):
    before_payouts = ancestors(graph, "payouts")
    assert set(catalog()) <= before_payouts
    inputs = {key.to_user_string() for key in graph.asset_keys_for_group("inputs")}
    assert {"landed/eligibility", "landed/capitation"} < inputs <= before_payouts
    assert {"landed/medical_claim", "landed/eligibility", "value_sets"} <= ancestors(graph, "wcv")


def test_every_asset_is_described_grouped_and_materializable(graph):
    for node in graph.asset_nodes:
        assert node.description and node.group_name != "default", node.key
        assert node.is_materializable, node.key


def test_a_model_links_to_its_sql_and_its_tests_are_checks(graph):
    wcv = graph.get(dg.AssetKey("wcv"))
    [link] = wcv.metadata["dagster/code_references"].code_references
    assert link.file_path.endswith("measures_sql/wcv.sql")
    assert any("measure_shape" in check.name for check in wcv.check_keys)


def test_a_run_from_the_command_line_is_in_the_history(case_run):
    out = case_run("mn-2015").out
    with dg.DagsterInstance.from_config(os.fspath(home() / "dagster")) as instance:
        run, *_ = instance.get_runs(dg.RunsFilter(job_name=JOB, tags={"results": str(out)}))
        events = instance.all_logs(run.run_id)
    assert (run.is_success, run.tags["dagster/partition"]) == (True, "mn-2015|2015")
    built = {
        event.asset_materialization.asset_key.to_user_string(): event.asset_materialization.metadata
        for event in events
        if event.asset_materialization
    }
    people = {row["person_id"] for row in read_csv(out / "care_gaps.csv")}
    assert built["rates"]["dagster/row_count"].value == len(read_csv(out / "rates.csv"))
    assert built["points"]["preview"].records
    assert built["care_gaps"]["dagster/row_count"].value == len(read_csv(out / "care_gaps.csv"))
    assert "person_id" in [c.name for c in built["stays"]["dagster/column_schema"].schema.columns]
    logged = str(events)
    assert [person for person in people if person in logged] == []


def test_each_partition_has_its_own_folder(tmp_path):
    config = RunConfig(data="in", out="all", as_of="2025-06-30", readings={"closed_gap": "reward"})
    options = config.options("mn-2025", 2024, tmp_path)
    assert options.out.parts == ("all", "mn-2025", "2024")
    assert (options.year, str(options.as_of)) == (2024, "2025-06-30")
    assert options.readings["closed_gap"] == "reward"


def test_the_environment_gives_the_defaults(monkeypatch):
    monkeypatch.setenv("WITHHOLD_HIDE_BELOW", "11")
    monkeypatch.setenv("WITHHOLD_READINGS", "a=1,b=2")
    assert config_from_environment() == {"hide_below": 11, "readings": {"a": "1", "b": "2"}}
