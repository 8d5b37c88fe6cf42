"""The one asset graph that the command, the UI and the schedules all materialize."""

import dagster as dg

from pipeline.orchestration.assets import input_assets, scoring_assets, settings_assets
from pipeline.orchestration.checks import quality_checks
from pipeline.orchestration.dbt import model_assets

JOB = "withhold"


def asset_graph(partitions: dg.PartitionsDefinition, run_resource: object) -> dg.Definitions:
    return dg.Definitions(
        assets=[
            input_assets(partitions),
            settings_assets(partitions),
            model_assets(partitions),
            *scoring_assets(partitions),
        ],
        asset_checks=quality_checks(),
        jobs=[dg.define_asset_job(JOB, description="From the input tables to the reports.")],
        # The assets hand nothing to each other through Dagster, so no member data is stored by it.
        resources={"run": run_resource, "io_manager": dg.mem_io_manager},
        # The steps share one DuckDB file, which allows one process.
        executor=dg.in_process_executor,
    )
