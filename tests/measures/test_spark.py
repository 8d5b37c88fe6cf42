"""The same models give the same results on Spark."""

import os

import pytest
import yaml

from tests.support import SHIPPED, member_results, withhold

pytest.importorskip("dbt.adapters.spark")
pytestmark = pytest.mark.slow


@pytest.fixture(autouse=True)
def quick_java(monkeypatch):
    """On so few rows, Java's optimizing compiler costs more than it saves."""
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")


def assert_same_on_spark(run, program, out, *options, **more):
    withhold(
        "run", run.data, "--program", program, "--out", out, "--engine=spark", *options, **more
    )
    for name in ("rates.csv", "points.csv", "care_gaps.csv"):
        assert (out / name).read_text() == (run.out / name).read_text(), name
    assert member_results(out) == member_results(run.out)


@pytest.mark.parametrize("program", SHIPPED)
def test_a_local_session(program, case_run, tmp_path):
    assert_same_on_spark(case_run(program), program, tmp_path)


def test_a_cluster_of_two_executors(case_run, tmp_path):
    master = "--spark-master=local-cluster[2,1,1024]"
    assert_same_on_spark(case_run("mn-2009"), "mn-2009", tmp_path, master)


def test_a_users_own_profile(case_run, tmp_path):
    session = {
        "spark.master": "local[2]",
        "spark.sql.catalogImplementation": "in-memory",
        "spark.sql.shuffle.partitions": "2",
        "spark.driver.host": "127.0.0.1",
        "spark.ui.enabled": "false",
    }
    output = {"type": "spark", "method": "session", "host": "unused", "schema": "quality"}
    profile = {"target": "it", "outputs": {"it": output | {"server_side_parameters": session}}}
    (tmp_path / "profiles.yml").write_text(yaml.safe_dump({"mine": profile}))
    own = os.environ | {"DBT_PROFILES_DIR": str(tmp_path), "SPARK_LOCAL_IP": "127.0.0.1"}
    run = case_run("mn-2009")
    assert_same_on_spark(run, "mn-2009", tmp_path / "out", "--dbt-profile=mine", env=own)


def test_without_java_it_says_what_to_install(tmp_path):
    arguments = ["run", tmp_path, "--program=mn-2009", "--out", tmp_path, "--engine=spark"]
    done = withhold(*arguments, status=2, env={"PATH": str(tmp_path)})
    assert "needs Java 17" in done.stderr
