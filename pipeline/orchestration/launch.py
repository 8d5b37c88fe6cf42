"""Materialize the graph for the command line, and keep the run in Dagster's history."""

import gc
import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from io import StringIO

from pipeline.runs.from_claims import ClaimsRun

QUIET = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}


def materialize(run: ClaimsRun) -> None:
    with _quick_imports():
        import dagster as dg

        from pipeline.orchestration.graph import JOB, asset_graph
        from pipeline.orchestration.history import open_instance
        from pipeline.orchestration.partitions import partition_key, program_years

    program, year = run.options.program.name, run.options.year
    resource = dg.ResourceDefinition.hardcoded_resource(run)
    job = asset_graph(program_years([program], year), resource).resolve_job_def(JOB)
    logging.getLogger("dagster").addHandler(logging.NullHandler())
    # dagster-dbt repeats every line of dbt's log; the command shows its own progress.
    with open_instance() as instance, redirect_stdout(StringIO()):
        job.execute_in_process(
            QUIET,
            instance=instance,
            partition_key=partition_key(program, year),
            tags={"started_from": "command line", "results": str(run.folder.path)},
        )


@contextmanager
def _quick_imports() -> Iterator[None]:
    """dbt runs in its own process, and dagster-dbt works without it: hide it, and save seconds."""
    hidden = "dbt.version" not in sys.modules
    if hidden:
        sys.modules["dbt.version"] = None  # type: ignore[assignment]
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
        if hidden:
            del sys.modules["dbt.version"]
