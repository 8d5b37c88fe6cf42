"""Whole runs that are killed, starved or started together."""

import os
import resource
import shutil
import subprocess

import pytest

from pipeline.runs.folder import STATE
from tests.support import CASES, WITHHOLD, query, run_record, withhold

pytestmark = pytest.mark.slow


def arguments(program, out):
    return ["run", CASES / f"{program}-members" / "data", "--program", program, "--out", out]


def contents(out):
    return {path.name: path.read_bytes() for path in out.iterdir() if path.is_file()}


@pytest.fixture
def earlier(case_run, tmp_path):
    return shutil.copytree(case_run("mn-2015").out, tmp_path / "out")


def test_a_killed_run_leaves_the_last_result_and_the_next_clears_up(earlier, case_run):
    before = contents(earlier)
    for stage in ("Loading the input", "Building the models", "Writing the reports"):
        command = [WITHHOLD, *arguments("mn-2009", earlier)]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as run:
            assert any(stage in line for line in run.stderr)
            run.kill()
        assert contents(earlier) == before
    withhold(*arguments("mn-2009", earlier))
    assert contents(earlier)["rates.csv"] == contents(case_run("mn-2009").out)["rates.csv"]
    assert sorted(path.name for path in (earlier / STATE).iterdir()) == [
        "landed",
        "lock",
        "run.json",
    ]


@pytest.mark.parametrize("most_bytes", [2_000, 200_000, 1_000_000])
def test_a_run_that_cannot_write_says_so_and_leaves_the_last_result(earlier, most_bytes, tmp_path):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes))

    before = contents(earlier)
    own_history = os.environ | {"DAGSTER_HOME": str(tmp_path)}
    done = withhold(*arguments("mn-2009", earlier), status=1, preexec_fn=limit, env=own_history)
    assert "The disk is full" in done.stderr
    assert "Traceback" not in done.stderr
    assert contents(earlier) == before
    assert not list((earlier / STATE).glob("run-*"))


def test_two_runs_to_one_folder_do_not_mix(case_run, tmp_path):
    runs = [subprocess.Popen([WITHHOLD, *arguments(p, tmp_path)]) for p in ("mn-2009", "mn-2015")]
    assert [run.wait() for run in runs] == [0, 0]
    last = run_record(tmp_path)["options"]["program"]
    for name in ("rates.csv", "points.csv", "payouts.csv", "care_gaps.csv"):
        assert contents(tmp_path)[name] == contents(case_run(last).out)[name]
    assert query(tmp_path, "select distinct program from member_results") == [(last,)]


@pytest.mark.skipif(not shutil.which("strace"), reason="needs strace")
def test_not_even_native_code_opens_a_connection(tmp_path):
    """With a new home, so that dbt's first parse and Dagster's first start are watched too."""
    log = tmp_path / "calls"
    watch = [
        "strace",
        "-f",
        "--seccomp-bpf",
        "-e",
        "trace=connect,sendto,sendmsg,execve",
        "-o",
        log,
    ]
    subprocess.run(
        [*watch, WITHHOLD, *arguments("mn-2009", tmp_path / "out")],
        env=os.environ | {"WITHHOLD_HOME": str(tmp_path / "home")},
        check=True,
    )
    calls = log.read_text().splitlines()
    assert sum("execve" in call for call in calls) > 1
    assert [call for call in calls if "AF_INET" in call] == []
