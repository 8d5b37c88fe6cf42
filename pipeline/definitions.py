"""The Dagster entry point. workspace.yaml names this module."""

import dagster as dg

from pipeline.orchestration import schedules
from pipeline.orchestration.graph import asset_graph
from pipeline.orchestration.partitions import known_programs, program_years
from pipeline.orchestration.resources import RunConfig, config_from_environment

config = config_from_environment()
deployed = schedules.deployment(config)

defs = dg.Definitions.merge(
    asset_graph(program_years(known_programs()), RunConfig(**config)),
    dg.Definitions(
        schedules=[schedules.monthly_schedule(deployed), schedules.final_schedule(deployed)],
        sensors=[schedules.new_files_sensor(deployed)],
    ),
)
