"""Materialize the graph for the command line, and keep the run in Dagster's history."""

import logging
from contextlib import redirect_stdout
from io import StringIO

import dagster as dg
from filelock import FileLock

from pipeline.orchestration.graph import JOB, asset_graph
from pipeline.orchestration.instance import use_dagster_home
from pipeline.orchestration.partitions import partition_key, program_years
from pipeline.runs.from_claims import ClaimsRun

QUIET = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}


def materialize(run: ClaimsRun) -> None:
    program, year = run.options.program.name, run.options.year
    resource = dg.ResourceDefinition.hardcoded_resource(run)
    job = asset_graph(program_years([program], year), resource).resolve_job_def(JOB)
    # Two first runs would both try to create Dagster's tables.
    with FileLock(use_dagster_home() / "open.lock"):
        instance = dg.DagsterInstance.get()
    logging.getLogger("dagster").addHandler(logging.NullHandler())
    # dagster-dbt repeats every line of dbt's log; the command shows its own progress.
    with instance, redirect_stdout(StringIO()):
        job.execute_in_process(
            QUIET,
            instance=instance,
            partition_key=partition_key(program, year),
            tags={"started_from": "command line", "results": str(run.folder.path)},
        )
